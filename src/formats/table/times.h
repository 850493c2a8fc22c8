/* Dates and times in cells, as seconds since 1970. A time without a zone counts as UTC. */
#ifndef SMAP_FORMATS_TABLE_TIMES_H
#define SMAP_FORMATS_TABLE_TIMES_H

#include "formats/table/numerals.h"

typedef enum DateOrder { ORDER_UNKNOWN, ORDER_DAY_FIRST, ORDER_MONTH_FIRST } DateOrder;

/* What is known of a table's times. Zeroed, nothing is. */
typedef struct Calendar {
    DateOrder order; /* of dates like 01/02/2024 */
    double unit;     /* of bare numbers, in seconds */
    double latest;   /* of the times of day that came without a date, to notice midnight */
} Calendar;

/* Takes up the order that a date like 13/02/2024 proves. */
void calendar_learn(Calendar *calendar, const char *cell);

/* In seconds, or 0 if the name is not that of a unit of time. */
double time_unit_by_name(const char *name);

/* NaN if the cell is not a time, or is ambiguous. `date` is the cell of another column, or null. */
double parse_time(Calendar *calendar, Notation notation, const char *cell, const char *date);

#endif
