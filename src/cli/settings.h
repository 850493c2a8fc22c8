/* The options that say what a result must be like, checked and in the library's units. */
#ifndef SMAP_CLI_SETTINGS_H
#define SMAP_CLI_SETTINGS_H

#include "cli/command.h"
#include "formats/space.h"
#include "smap/smap.h"

enum { LIMIT_COUNT = SMAP_MIN_LENGTH + 1 };

/* The lengths as the user gave them. */
typedef struct Lengths {
    Length tolerance, left, right;              /* NaN where not given */
    Length preferred_line, limits[LIMIT_COUNT]; /* 0 where not given */
} Lengths;

typedef struct Settings {
    smap_closure closure;
    smap_corners corners;
    double corner_angle;
    smap_subject subject;
    bool centring, free_ends, certifying;
    double start_heading, end_heading; /* NaN where not given */

    /* In the plane of one space. */
    double tolerance;   /* of the wider side; NaN if the points must give it */
    double left, right; /* NaN for a side without a limit of its own */
    double preferred_line, limits[LIMIT_COUNT]; /* 0 where not given */
} Settings;

/* The settings' own lengths are left for the next function. */
bool read_settings(const Arguments *arguments, Settings *settings, Lengths *lengths,
                   Problem *problem);

void follow_custom(Settings *settings, Custom custom);

bool measure_settings(Settings *settings, const Lengths *lengths, const Space *space,
                      Problem *problem);

bool has_units(const Lengths *lengths);

/* The fitter must have been made for the settings' tolerance. */
smap_status configure_fitter(smap_fitter *fitter, const Settings *settings);

Option limit_option(smap_limit limit);

#endif
