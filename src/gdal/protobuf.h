/* Reads the wire format of Protocol Buffers, as far as OpenStreetMap's PBF uses it. */
#ifndef SMAP_GDAL_PROTOBUF_H
#define SMAP_GDAL_PROTOBUF_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A message or a packed list. Reading past its end gives zeros, and raises the flag. */
typedef struct Wire {
    const unsigned char *at;
    size_t size;
    bool *is_damaged;
} Wire;

typedef struct WireField {
    uint64_t number, value;
    Wire content; /* empty for a plain value */
} WireField;

uint64_t wire_unsigned(Wire *wire);

/* Undoes the zigzag code, but stays unsigned so that sums of deltas may wrap. */
static inline uint64_t unzigzag(uint64_t value) {
    return (value >> 1) ^ (0 - (value & 1));
}

/* False at the end of the message, and after damage. */
bool wire_next(Wire *message, WireField *field);

/* Sorts the message's fields by their numbers. One that is missing is zero and empty. */
void wire_fields(Wire message, WireField *fields, size_t count);

#endif
