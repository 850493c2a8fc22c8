/* The options that say what a result must be like, checked and in the library's units. */
#ifndef SMAP_CLI_SETTINGS_H
#define SMAP_CLI_SETTINGS_H

#include "cli/command.h"
#include "smap/smap.h"

enum { LIMIT_COUNT = SMAP_MIN_LENGTH + 1 };

typedef struct Settings {
    double tolerance;   /* of the wider side; NaN if the table must give it */
    double left, right; /* NaN for a side without a limit of its own */
    smap_closure closure;
    smap_corners corners;
    double corner_angle;
    smap_subject subject;
    bool centring, free_ends, certifying;
    double preferred_line, limits[LIMIT_COUNT]; /* 0 where not given */
    double start_heading, end_heading;          /* NaN where not given */
} Settings;

bool read_settings(const Arguments *arguments, Settings *settings, Problem *problem);

/* For a curve whose points' largest tolerance is the one given. Free it also after a failure. */
smap_status new_fitter(const Settings *settings, double tolerance, smap_fitter **fitter);

/* Such as "--min-radius". */
const char *limit_name(smap_limit limit);

#endif
