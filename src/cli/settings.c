#include "cli/settings.h"

#include <math.h>

#include "cli/values.h"

static const double USUAL_CORNER_DEGREES = 30;

static const Option LIMIT_OPTIONS[LIMIT_COUNT] = {[SMAP_MIN_RADIUS] = OPTION_MIN_RADIUS,
                                                  [SMAP_MAX_RADIUS] = OPTION_MAX_RADIUS,
                                                  [SMAP_MIN_LENGTH] = OPTION_MIN_LENGTH};

Option limit_option(smap_limit limit) {
    return LIMIT_OPTIONS[limit];
}

static bool read_tolerances(const Arguments *arguments, Lengths *lengths, Problem *problem) {
    lengths->tolerance = lengths->left = lengths->right = (Length){NAN, 0};
    if ((!is_word(arguments, OPTION_TOLERANCE, "auto") &&
         !read_length(arguments, OPTION_TOLERANCE, POSITIVE, &lengths->tolerance, problem)) ||
        !read_length(arguments, OPTION_TOLERANCE_LEFT, ZERO_OR_MORE, &lengths->left, problem) ||
        !read_length(arguments, OPTION_TOLERANCE_RIGHT, ZERO_OR_MORE, &lengths->right, problem))
        return false;
    return lengths->left.value != 0 || lengths->right.value != 0 ||
           fail(problem, NOWHERE, "--tolerance-left and --tolerance-right cannot both be 0");
}

static bool read_corners(const Arguments *arguments, Settings *settings, Problem *problem) {
    static const char *const WORDS[] = {"none", "any", NULL};
    const char *text = arguments->options[OPTION_CORNERS];
    if (!text)
        return true;
    size_t word = find_word(WORDS, text);
    if (WORDS[word]) {
        settings->corners = word == 0 ? SMAP_CORNERS_NONE : SMAP_CORNERS_ANY;
        return true;
    }
    double degrees = 0;
    if (!parse_number(text, &degrees) || !(radians(degrees) > 0 && radians(degrees) < M_PI))
        return fail(problem, NOWHERE,
                    "--corners takes none, any, or degrees above 0 and under 180, not " QUOTED,
                    text);
    settings->corners = SMAP_CORNERS_SHARP;
    settings->corner_angle = radians(degrees);
    return true;
}

static bool read_shape(const Arguments *arguments, Settings *settings, Problem *problem) {
    static const char *const CLOSURES[] = {
        [SMAP_CLOSED_AUTO] = "auto", [SMAP_CLOSED_NO] = "no", [SMAP_CLOSED_YES] = "yes", NULL};
    static const char *const SUBJECTS[] = {
        [SMAP_FIT_POLYLINE] = "polyline", [SMAP_FIT_POINTS] = "points", NULL};
    static const char *const ANSWERS[] = {[false] = "no", [true] = "yes", NULL};
    size_t closure = SMAP_CLOSED_AUTO, subject = SMAP_FIT_POLYLINE, centring = true;
    if (!read_choice(arguments, OPTION_CLOSED, CLOSURES, &closure, problem) ||
        !read_choice(arguments, OPTION_FIT, SUBJECTS, &subject, problem) ||
        !read_choice(arguments, OPTION_CENTRE, ANSWERS, &centring, problem))
        return false;
    settings->closure = (smap_closure)closure;
    settings->subject = (smap_subject)subject;
    settings->centring = centring;
    return read_corners(arguments, settings, problem);
}

/* To the library 0 is no limit, which is not what a greatest radius of 0 would mean to a user. */
static bool read_limits(const Arguments *arguments, Length limits[LIMIT_COUNT], Problem *problem) {
    for (size_t limit = 0; limit < LIMIT_COUNT; limit++)
        if (!read_length(arguments, LIMIT_OPTIONS[limit],
                         limit == SMAP_MAX_RADIUS ? POSITIVE : ZERO_OR_MORE, &limits[limit],
                         problem))
            return false;
    return true;
}

static bool read_ends(const Arguments *arguments, Settings *settings, Problem *problem) {
    static const Option FOR_ENDS[] = {OPTION_FREE_ENDS, OPTION_START_HEADING, OPTION_END_HEADING};
    for (size_t i = 0; i < sizeof FOR_ENDS / sizeof *FOR_ENDS; i++)
        if (settings->closure == SMAP_CLOSED_YES && arguments->options[FOR_ENDS[i]])
            return fail(problem, NOWHERE, "%s needs ends, but --closed yes leaves none",
                        option_name(FOR_ENDS[i]));
    settings->free_ends = arguments->options[OPTION_FREE_ENDS] != NULL;
    return read_heading(arguments, OPTION_START_HEADING, &settings->start_heading, problem) &&
           read_heading(arguments, OPTION_END_HEADING, &settings->end_heading, problem);
}

bool read_settings(const Arguments *arguments, Settings *settings, Lengths *lengths,
                   Problem *problem) {
    *settings = (Settings){.certifying = arguments->options[OPTION_CERTIFY] != NULL,
                           .start_heading = NAN,
                           .end_heading = NAN};
    *lengths = (Lengths){0};
    return read_tolerances(arguments, lengths, problem) &&
           read_shape(arguments, settings, problem) &&
           read_length(arguments, OPTION_PREFER_LINES, POSITIVE, &lengths->preferred_line,
                       problem) &&
           read_limits(arguments, lengths->limits, problem) &&
           read_ends(arguments, settings, problem);
}

void follow_custom(Settings *settings, Custom custom) {
    static const smap_corners CORNERS[] = {[CUSTOM_SMOOTH] = SMAP_CORNERS_NONE,
                                           [CUSTOM_SHARP_CORNERS] = SMAP_CORNERS_SHARP,
                                           [CUSTOM_ANY_CORNERS] = SMAP_CORNERS_ANY};
    settings->corners = CORNERS[custom];
    settings->corner_angle = radians(USUAL_CORNER_DEGREES);
}

bool measure_settings(Settings *settings, const Lengths *lengths, const Space *space,
                      Problem *problem) {
    double both = space_length(space, lengths->tolerance);
    double left = space_length(space, lengths->left), right = space_length(space, lengths->right);
    settings->left = isnan(left) && both < right ? both : left;
    settings->right = isnan(right) && both < left ? both : right;
    settings->tolerance = isnan(settings->left) || isnan(settings->right)
                              ? both
                              : fmax(settings->left, settings->right);
    settings->preferred_line = space_length(space, lengths->preferred_line);
    double *limits = settings->limits;
    for (size_t limit = 0; limit < LIMIT_COUNT; limit++)
        limits[limit] = space_length(space, lengths->limits[limit]);
    if (limits[SMAP_MAX_RADIUS] > 0 && limits[SMAP_MIN_RADIUS] > limits[SMAP_MAX_RADIUS])
        return fail(problem, NOWHERE, "--min-radius %g is above --max-radius %g",
                    limits[SMAP_MIN_RADIUS], limits[SMAP_MAX_RADIUS]);
    return true;
}

bool has_units(const Lengths *lengths) {
    double units = lengths->tolerance.unit + lengths->left.unit + lengths->right.unit +
                   lengths->preferred_line.unit;
    for (size_t limit = 0; limit < LIMIT_COUNT; limit++)
        units += lengths->limits[limit].unit;
    return units > 0;
}

static smap_status set_side(smap_fitter *fitter, smap_side side, double limit, double tolerance) {
    return isnan(limit) ? SMAP_OK : smap_set_side_tolerance(fitter, side, fmin(limit, tolerance));
}

smap_status configure_fitter(smap_fitter *fitter, const Settings *settings) {
    double tolerance = settings->tolerance;
    const smap_status results[] = {
        set_side(fitter, SMAP_LEFT, settings->left, tolerance),
        set_side(fitter, SMAP_RIGHT, settings->right, tolerance),
        smap_set_closure(fitter, settings->closure),
        smap_set_corners(fitter, settings->corners, settings->corner_angle),
        smap_set_subject(fitter, settings->subject),
        smap_set_centring(fitter, settings->centring),
        smap_set_preferred_lines(fitter, settings->preferred_line),
        smap_set_limit(fitter, SMAP_MIN_RADIUS, settings->limits[SMAP_MIN_RADIUS]),
        smap_set_limit(fitter, SMAP_MAX_RADIUS, settings->limits[SMAP_MAX_RADIUS]),
        smap_set_limit(fitter, SMAP_MIN_LENGTH, settings->limits[SMAP_MIN_LENGTH]),
        smap_set_free_ends(fitter, settings->free_ends),
        smap_set_start_heading(fitter, settings->start_heading),
        smap_set_end_heading(fitter, settings->end_heading),
        smap_set_certifying(fitter, settings->certifying),
    };
    for (size_t i = 0; i < sizeof results / sizeof *results; i++)
        if (results[i] != SMAP_OK)
            return results[i];
    return SMAP_OK;
}
