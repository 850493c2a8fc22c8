/* A DXF file in memory. It is a list of groups, each a line with a code and a line with a value.
 * A record is a group of code 0, which names its type, and all groups up to the next such. */
#ifndef SMAP_FORMATS_DXF_RECORDS_H
#define SMAP_FORMATS_DXF_RECORDS_H

#include "formats/dxf/symbols.h"
#include "formats/source.h"

enum { CODE_XDATA = 1000, CODE_COMMENT = 999, CODE_BRACE = 102, NO_CODE = -1000 };

typedef struct Group {
    int code;    /* NO_CODE if its line holds none */
    Text value;  /* without the blanks around it */
    Text whole;  /* both lines with their ends */
    size_t line; /* of the value */
} Group;

/* A place between groups, and how far to go from there. */
typedef struct Groups {
    const char *next, *end;
    size_t line; /* of `next` */
    char line_break;
} Groups;

bool next_group(Groups *groups, Group *group);

typedef struct Record {
    size_t offset, line;
    Text type;
} Record;

typedef struct DxfFile {
    const char *name;
    ARRAY(char) bytes;     /* a zero follows them */
    ARRAY(Record) records; /* the last is EOF, or stands in for it */
    const char *line_end;
} DxfFile;

/* Checks the codes, and that every section ends. Free the file also after a failure. */
bool dxf_load(DxfFile *file, Source *source);
void dxf_free(DxfFile *file);

/* Of any record but the last, starting with its type. */
Groups groups_of(const DxfFile *file, size_t record);

/* The first with this code, or else an empty text. */
Text value_in(const DxfFile *file, size_t record, int code);

static inline bool record_is(const DxfFile *file, size_t record, const char *type) {
    return text_is(file->records.at[record].type, type);
}

static inline Place place_of_record(const DxfFile *file, size_t record) {
    return (Place){file->name, file->records.at[record].line + 1};
}

/* The record after the entity that starts with this one, and after its vertices or attributes. */
size_t end_of_entity(const DxfFile *file, size_t record);

bool group_number(const DxfFile *file, const Group *group, double *value, Problem *problem);
bool group_integer(const DxfFile *file, const Group *group, int *value, Problem *problem);

/* 0 if it is none. */
uint64_t handle_of(Text text);

#endif
