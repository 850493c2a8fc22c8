#include "gdal/protobuf.h"

enum { VARINT = 0, FIXED_64 = 1, DELIMITED = 2, FIXED_32 = 5 };

uint64_t wire_unsigned(Wire *wire) {
    uint64_t value = 0;
    for (unsigned shift = 0; shift < 64 && wire->size > 0; shift += 7) {
        unsigned char byte = *wire->at++;
        wire->size--;
        value |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80)
            return value;
    }
    *wire->is_damaged = true;
    return 0;
}

bool wire_next(Wire *message, WireField *field) {
    if (message->size == 0 || *message->is_damaged)
        return false;
    uint64_t key = wire_unsigned(message), type = key & 7;
    uint64_t value = type == VARINT || type == DELIMITED ? wire_unsigned(message) : 0;
    uint64_t size = type == DELIMITED ? value : type == FIXED_64 ? 8 : type == FIXED_32 ? 4 : 0;
    if (size > message->size || (type > DELIMITED && type != FIXED_32))
        *message->is_damaged = true;
    if (*message->is_damaged)
        return false;
    *field = (WireField){key >> 3, value, {message->at, size, message->is_damaged}};
    message->at += size;
    message->size -= size;
    return true;
}

void wire_fields(Wire message, WireField *fields, size_t count) {
    for (size_t i = 0; i < count; i++)
        fields[i] = (WireField){.content.is_damaged = message.is_damaged};
    for (WireField field; wire_next(&message, &field);)
        if (field.number < count)
            fields[field.number] = field;
}
