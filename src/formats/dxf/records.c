#include "formats/dxf/records.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

#include "formats/number.h"

/* In bytes. AutoCAD itself writes no more than 2049. */
enum { MAX_LINE = 65536 };

static bool is_blank(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
}

static Text next_line(Groups *groups) {
    const char *start = groups->next;
    const char *end = memchr(start, groups->line_break, (size_t)(groups->end - start));
    groups->next = end = end ? end + 1 : groups->end;
    groups->line++;
    while (start < end && is_blank(*start))
        start++;
    while (start < end && is_blank(end[-1]))
        end--;
    return (Text){start, (size_t)(end - start)};
}

static int code_of(Text text) {
    int code = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (!isdigit((unsigned char)text.at[i]) || i >= 4)
            return NO_CODE;
        code = 10 * code + text.at[i] - '0';
    }
    return text.length > 0 ? code : NO_CODE;
}

bool next_group(Groups *groups, Group *group) {
    const char *start = groups->next;
    if (start == groups->end)
        return false;
    Text code = next_line(groups);
    group->code = code_of(code);
    group->line = groups->line;
    group->value = group->code == NO_CODE ? code : next_line(groups);
    group->whole = (Text){start, (size_t)(groups->next - start)};
    return true;
}

static char line_break_of(const DxfFile *file) {
    return file->line_end[file->line_end[1] != '\0'];
}

Groups groups_of(const DxfFile *file, size_t record) {
    const Record *at = &file->records.at[record];
    return (Groups){file->bytes.at + at[0].offset, file->bytes.at + at[1].offset, at->line,
                    line_break_of(file)};
}

Text value_in(const DxfFile *file, size_t record, int code) {
    Group group;
    for (Groups groups = groups_of(file, record); next_group(&groups, &group);)
        if (group.code == code)
            return group.value;
    return text_of("");
}

size_t end_of_entity(const DxfFile *file, size_t record) {
    bool is_polyline = record_is(file, record, "POLYLINE");
    size_t end = record + 1;
    if (!is_polyline && !record_is(file, record, "INSERT"))
        return end;
    while (record_is(file, end, is_polyline ? "VERTEX" : "ATTRIB"))
        end++;
    return end + record_is(file, end, "SEQEND");
}

bool group_number(const DxfFile *file, const Group *group, double *value, Problem *problem) {
    Text text = group->value;
    if (text.length == 0 || scan_decimal(text.at, value) != text.at + text.length) {
        char copy[400];
        snprintf(copy, sizeof copy, "%.*s", (int)text.length, text.at);
        if (text.length >= sizeof copy || !parse_number(copy, value))
            *value = NAN;
    }
    return fabs(*value) <= MAX_MAGNITUDE ||
           fail(problem, (Place){file->name, group->line}, "group %d takes a number%s, not '%.*s'",
                group->code,
                !isnan(*value)                      ? " up to 1e100"
                : memchr(text.at, ',', text.length) ? " with a decimal point"
                                                    : "",
                SHOWN(text));
}

bool group_integer(const DxfFile *file, const Group *group, int *value, Problem *problem) {
    double number = 0;
    if (!group_number(file, group, &number, problem) || number != trunc(number) ||
        fabs(number) > INT32_MAX)
        return fail(problem, (Place){file->name, group->line},
                    "group %d takes an integer, not '%.*s'", group->code, SHOWN(group->value));
    *value = (int)number;
    return true;
}

uint64_t handle_of(Text text) {
    uint64_t handle = 0;
    for (size_t i = 0; i < text.length; i++) {
        int digit = toupper((unsigned char)text.at[i]);
        if (!isxdigit(digit) || handle >> 60)
            return 0;
        handle = 16 * handle + (uint64_t)(digit <= '9' ? digit - '0' : digit - 'A' + 10);
    }
    return handle;
}

static bool check_kind(const Source *source) {
    const char *start = (const char *)source->buffer;
    const char *kind = strncmp(start, "AutoCAD Binary DXF", 18) == 0 ? "binary DXF"
                       : strncmp(start, "AC10", 4) == 0              ? "DWG"
                       : strncmp(start, "\xFF\xFE", 2) == 0 || strncmp(start, "\xFE\xFF", 2) == 0
                           ? "UTF-16"
                           : NULL;
    return !kind || fail(source->problem, (Place){source->name, 0},
                         "%s cannot be read; save the drawing as ASCII DXF", kind);
}

/* Line ends are CR LF, LF or CR, and the limit holds for all of them. */
static bool check_lines(const Source *source, size_t *length, size_t *line) {
    for (size_t i = 0; i < source->end; i++) {
        unsigned char byte = source->buffer[i];
        *length = byte == '\n' || byte == '\r' ? 0 : *length + 1;
        *line += byte == '\n';
        if (*length > MAX_LINE)
            return fail(source->problem, (Place){source->name, *line},
                        "the line is longer than the limit of %d bytes", MAX_LINE);
    }
    return true;
}

/* Takes whole buffers, and so also the byte-order mark that the source has skipped. */
static bool read_bytes(DxfFile *file, Source *source) {
    for (size_t length = 0, line = 1; source_peek(source) != EOF; source->next = source->end) {
        if (!(file->bytes.count > 0 || check_kind(source)) || !check_lines(source, &length, &line))
            return false;
        if (!ARRAY_RESERVE(file->bytes, file->bytes.count + source->end + 1))
            return fail_for_memory(source->problem);
        memcpy(file->bytes.at + file->bytes.count, source->buffer, source->end + 1);
        file->bytes.count += source->end;
    }
    return file->bytes.count > 0 ||
           fail(source->problem, (Place){source->name, 0}, "the file is empty");
}

static Groups first_groups(DxfFile *file) {
    const char *start = file->bytes.at, *first_end = start + strcspn(start, "\r\n");
    file->line_end = *first_end != '\r'                           ? "\n"
                     : first_end[strspn(first_end, "\r")] == '\n' ? "\r\n"
                                                                  : "\r";
    Groups groups = {start + (strncmp(start, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0),
                     start + file->bytes.count, 1, line_break_of(file)};
    for (Groups ahead = groups; ahead.next < ahead.end && next_line(&ahead).length == 0;)
        groups = ahead;
    /* Old files end with the Ctrl-Z of DOS. */
    while (groups.end > groups.next && (is_blank(groups.end[-1]) || groups.end[-1] == 0x1A))
        groups.end--;
    return groups;
}

static bool list_records(DxfFile *file, Problem *problem) {
    Groups groups = first_groups(file);
    size_t section = 0; /* the line of the one that is open */
    Record last = {file->bytes.count, 0, text_of("EOF")};
    for (Group group; next_group(&groups, &group);) {
        Place place = {file->name, group.line};
        if (group.code == NO_CODE)
            return fail(problem, (Place){file->name, group.line - 1},
                        "expected a DXF group code, not '%.*s'", SHOWN(group.value));
        if (group.code == CODE_COMMENT || (section && group.code != 0))
            continue;
        Record record = {(size_t)(group.whole.at - file->bytes.at), group.line - 1, group.value};
        bool opens = group.code == 0 && text_is(group.value, "SECTION");
        if (text_is(group.value, "EOF") || (section && opens)) {
            last = record;
            break;
        }
        if (!section && !opens)
            return fail(problem, place, "expected SECTION, not '%.*s'", SHOWN(group.value));
        section = opens ? group.line : text_is(group.value, "ENDSEC") ? 0 : section;
        if (!ARRAY_PUSH(file->records, record))
            return fail_for_memory(problem);
    }
    if (section)
        return fail(problem, (Place){file->name, section},
                    "the section has no ENDSEC; is the file cut off?");
    return ARRAY_PUSH(file->records, last) || fail_for_memory(problem);
}

bool dxf_load(DxfFile *file, Source *source) {
    file->name = source->name;
    return read_bytes(file, source) && list_records(file, source->problem);
}

void dxf_free(DxfFile *file) {
    free(file->bytes.at);
    free(file->records.at);
}
