/* Passes over a whole table before it is read, to learn how its rows make curves. */
#ifndef SMAP_FORMATS_TABLE_SURVEY_H
#define SMAP_FORMATS_TABLE_SURVEY_H

#include "formats/table/table.h"

typedef struct IdSurvey {
    size_t rows, runs; /* a run is a stretch of rows with one id */
    bool is_interleaved;
} IdSurvey;

/* The counts are complete only if the ids are not interleaved. */
bool survey_ids(const Table *table, IdSurvey *survey);

/* How the cells of one column follow each other. */
typedef struct Pattern {
    size_t changes, repeats; /* a repeat equals the cell above it, or the first */
    bool has_gaps, has_fractions;
} Pattern;

/* Fills a zeroed pattern for each column that is not read. */
bool survey_patterns(const Table *table, Pattern *patterns);

#endif
