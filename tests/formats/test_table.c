/* What a table's reader hands on besides the points. The times were worked out with GNU date. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/csv.h"
#include "formats/table/times.h"
#include "suites.h"

static void times_are_seconds_since_1970(void) {
    static const struct {
        const char *cell, *date;
        double seconds;
    } CASES[] = {{"2024-03-01T10:00:00Z", NULL, 1709287200},
                 {"2024-03-01 15:30:00.25+05:30", NULL, 1709287200.25},
                 {"2024-03-01T05:00-0500", NULL, 1709287200},
                 {"01.03.2024 10:00", NULL, 1709287200},
                 {"2/29/2024 12:30 AM", NULL, 1709166600},
                 {"10:00:00", "2024/03/01", 1709287200},
                 {"1900-03-01", NULL, -2203891200},
                 {"1709287200500", NULL, 1709287200.5},
                 {"12,5", NULL, 12.5},
                 {"01/03/2024", NULL, NAN},
                 {"10:00:00", "01/03/2024", NAN},
                 {"2023-02-29", NULL, NAN},
                 {"2024-03-01 10:00 CET", NULL, NAN}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        double seconds = parse_time(&(Calendar){0}, (Notation){0}, CASES[i].cell, CASES[i].date);
        CU_ASSERT(seconds == CASES[i].seconds || (isnan(seconds) && isnan(CASES[i].seconds)));
    }
}

static void a_clock_runs_on_past_midnight(void) {
    Calendar calendar = {0};
    CU_ASSERT_EQUAL(parse_time(&calendar, (Notation){0}, "23:59:59", NULL), 86399);
    CU_ASSERT_EQUAL(parse_time(&calendar, (Notation){0}, "00:00:01", NULL), 86401);
}

static bool inspect_log(void *context, Curve *curve, Problem *problem) {
    (void)context;
    (void)problem;
    const Space *space = curve->space;
    CU_ASSERT(space->is_degrees && !space->crs && curve->role == ROLE_ROUTE);
    CU_ASSERT(!space->lists[MEASURE_Z] && !space->lists[MEASURE_TIME]);
    CU_ASSERT_EQUAL_FATAL(curve->points.count, 2);
    CU_ASSERT(curve->points.at[0].x == 18.5 && curve->points.at[0].y == -33.25);
    CU_ASSERT_DOUBLE_EQUAL(curve_value(curve, COLUMN_Z, 0), 30.48, 1e-12);
    CU_ASSERT(isnan(curve_value(curve, COLUMN_Z, 1)));
    CU_ASSERT_EQUAL(curve_value(curve, COLUMN_TIME, 0), 1709287200);
    CU_ASSERT_EQUAL(curve_place(curve, 1).line, 4);
    return true;
}

static void a_log_is_a_route_in_degrees(void) {
    static const char LOG[] = "Date;Time;Latitude;N/S;Longitude;Altitude (ft)\n"
                              "01/03/2024;10:00:00;33,25;S;18,5;100\n"
                              "02/03/2024;10:00:00;;;;\n"
                              "13/03/2024;10:00:00;33,5;S;18,5;\n";
    Problem problem;
    Input input = {0};
    Reading reading = {.source = {.name = "log", .problem = &problem},
                       .input = &input,
                       .space = input_add_space(&input),
                       .sink = inspect_log};
    Spill bytes = {0};
    CU_ASSERT(spill_append(&bytes, LOG, strlen(LOG)));
    source_replace(&reading.source, &bytes);
    CU_ASSERT(read_csv(&reading) && reading.count == 1 && input.notes.count == 1);
    spill_free(&reading.source.copy);
    reading_free(&reading);
    input_free(&input);
}

void register_table(void) {
    add_suite("table");
    ADD_TEST(times_are_seconds_since_1970);
    ADD_TEST(a_clock_runs_on_past_midnight);
    ADD_TEST(a_log_is_a_route_in_degrees);
}
