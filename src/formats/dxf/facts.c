#include "formats/dxf/facts.h"

#include <iconv.h>
#include <stdlib.h>
#include <strings.h>

#include "formats/dxf/units.h"
#include "formats/text.h"

static bool read_header(Facts *facts, const DxfFile *file, size_t record, Problem *problem) {
    Text variable = text_of("");
    Group group;
    for (Groups groups = groups_of(file, record); next_group(&groups, &group);) {
        int code = 0;
        if (group.code == 9)
            variable = group.value;
        else if (group.code == 1 && text_is(variable, "$ACADVER"))
            facts->knows_lwpolyline |=
                group.value.length == 6 && strncmp(group.value.at, "AC1015", 6) >= 0;
        else if (group.code == 3 && text_is(variable, "$DWGCODEPAGE"))
            facts->code_page = group.value;
        else if (group.code == 5 && text_is(variable, "$HANDSEED"))
            facts->handle_seed = group.value;
        else if (group.code == 70 && text_is(variable, "$INSUNITS")) {
            if (!group_integer(file, &group, &code, problem))
                return false;
            facts->unit = unit_of_insunits(code);
        }
    }
    return true;
}

static bool is_pointer(int code) {
    return (code >= 320 && code < 370) || (code >= 390 && code < 400) || code == 480 ||
           code == 481 || code == 1005;
}

/* A polyline's own records point to it, but they go when it goes. */
static bool gather_handles(Facts *facts, const DxfFile *file, size_t record) {
    bool is_part = record_is(file, record, "VERTEX") || record_is(file, record, "SEQEND");
    Group group;
    for (Groups groups = groups_of(file, record); next_group(&groups, &group);) {
        bool points = is_pointer(group.code) && !(is_part && group.code == 330);
        uint64_t handle =
            points || group.code == 5 || group.code == 105 ? handle_of(group.value) : 0;
        if (handle > 0 && group.value.at == facts->handle_seed.at)
            handle--;
        if (handle > facts->last_handle)
            facts->last_handle = handle;
        size_t count = facts->referenced.count;
        bool is_new = points && handle > 0 && (!count || facts->referenced.at[count - 1] != handle);
        if (is_new && !ARRAY_PUSH(facts->referenced, handle))
            return false;
    }
    return true;
}

static int compare_handles(const void *one, const void *other) {
    uint64_t a = *(const uint64_t *)one, b = *(const uint64_t *)other;
    return (a > b) - (a < b);
}

bool find_facts(Facts *facts, const DxfFile *file, Problem *problem) {
    for (size_t record = 0; record + 1 < file->records.count; record++) {
        if (record_is(file, record, "SECTION") && !read_header(facts, file, record, problem))
            return false;
        facts->knows_lwpolyline |= record_is(file, record, "LWPOLYLINE");
        if (!gather_handles(facts, file, record))
            return fail_for_memory(problem);
    }
    if (facts->referenced.count > 0)
        qsort(facts->referenced.at, facts->referenced.count, sizeof(uint64_t), compare_handles);
    return true;
}

bool is_referenced(const Facts *facts, Text handle) {
    uint64_t key = handle_of(handle);
    return facts->referenced.count > 0 &&
           bsearch(&key, facts->referenced.at, facts->referenced.count, sizeof key,
                   compare_handles);
}

/* ANSI_1252 and DOS850 are CP1252 and CP850 to iconv. False if the name is not in the code page. */
static bool recode(Text code_page, char *name, char *utf8, size_t room) {
    char encoding[16] = "CP1252";
    size_t digits = 0;
    while (digits < code_page.length &&
           strchr("0123456789", code_page.at[code_page.length - digits - 1]))
        digits++;
    if (digits > 0 && digits < 6)
        snprintf(encoding, sizeof encoding, "CP%.*s", (int)digits,
                 code_page.at + code_page.length - digits);
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    size_t left = strlen(name) + 1;
    bool ok = iconv(converter, &name, &left, &utf8, &room) != (size_t)-1;
    iconv_close(converter);
    return ok;
}

/* Before 2007, a character beyond the code page is written as \U+20AC. */
static void resolve_escapes(char *name) {
    char *out = name;
    for (const char *in = name; *in;) {
        bool is_escape = strncasecmp(in, "\\U+", 3) == 0 && strnlen(in, 7) == 7;
        uint32_t character = is_escape ? (uint32_t)handle_of((Text){in + 3, 4}) : 0;
        if (character > 0 && !is_surrogate(character)) {
            out += utf8_encode(character, out);
            in += 7;
        } else {
            *out++ = *in++;
        }
    }
    *out = '\0';
}

/* Many programs write UTF-8 whatever the header says, and no code page passes for it by chance.
 * Bytes that are not of the code page either are taken for Latin-1, which keeps names apart. */
char *decoded_name(const Facts *facts, Text name) {
    size_t room = UTF8_MAX_LENGTH * (name.length + 1);
    char *utf8 = calloc(room + name.length + 1, 1);
    if (!utf8)
        return NULL;
    char *bytes = memcpy(utf8 + room, name.at, name.length);
    if (is_utf8(bytes)) {
        memcpy(utf8, name.at, name.length);
    } else if (!recode(facts->code_page, bytes, utf8, room)) {
        memset(utf8, 0, room);
        for (char *out = utf8; *bytes; bytes++)
            out += utf8_encode((unsigned char)*bytes, out);
    }
    resolve_escapes(utf8);
    return utf8;
}
