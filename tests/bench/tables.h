/* The benchmark on a folder of point tables. */
#ifndef SMAP_TESTS_BENCH_TABLES_H
#define SMAP_TESTS_BENCH_TABLES_H

#include "formats/problem.h"

/* `tolerances` is a number, for every .csv in the folder, or the path of a tab-separated list
 * with the columns table and tolerance. A table that is listed twice is raced once. */
bool race_tables(const char *folder, const char *tolerances, Problem *problem);

#endif
