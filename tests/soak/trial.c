#include "soak/trial.h"

#include <gsl/gsl_randist.h>
#include <stdlib.h>

#include "soak/degenerate.h"

/* Of each option, so that most trials have one to three. */
static const double CHANCE = 0.13;

static bool happens(gsl_rng *random, double chance) {
    return gsl_rng_uniform(random) < chance;
}

static double power_of_ten(gsl_rng *random, double least, double most) {
    return pow(10, gsl_ran_flat(random, least, most));
}

static void draw_curve(Trial *trial, gsl_rng *random) {
    const TrackKind *kind =
        happens(random, 0.6)
            ? &TRACK_KINDS[gsl_rng_uniform_int(random, TRACK_KIND_COUNT)]
            : &DEGENERATE_KINDS[gsl_rng_uniform_int(random, DEGENERATE_KIND_COUNT)];
    trial->kind = kind->name;
    kind->draw(&trial->track, random, happens(random, 0.05) ? 6 : 1 + happens(random, 0.3));
    if (happens(random, CHANCE) && !track_is_closed(&trial->track))
        track_close(&trial->track);
}

/* Some go past the limit of precision. */
static void move_curve(Trial *trial, gsl_rng *random) {
    double unit = happens(random, 0.6)   ? 1
                  : happens(random, 0.9) ? power_of_ten(random, -6, 6)
                                         : power_of_ten(random, -95, 85);
    double far = happens(random, 0.25) ? power_of_ten(random, 2, 11.1) : 0;
    Vec shift = {far * gsl_ran_flat(random, -1, 1), far * gsl_ran_flat(random, -1, 1)};
    for (size_t i = 0; i < trial->track.points.count; i++)
        trial->track.points.at[i] = scale(add(trial->track.points.at[i], shift), unit);
    trial->tolerance = unit * (happens(random, 0.8) ? 1 : power_of_ten(random, -1, 1));
}

static void draw_point_rules(Trial *trial, gsl_rng *random) {
    size_t count = trial->track.points.count;
    if (happens(random, CHANCE)) {
        trial->pins = calloc(count, sizeof(bool));
        double density = power_of_ten(random, -2, 0);
        for (size_t i = 0; i < count; i++)
            trial->pins[i] = happens(random, density);
    }
    if (happens(random, CHANCE)) {
        trial->tolerances = calloc(count, sizeof(double));
        double decades = gsl_ran_flat(random, 0, 2.9), changes = power_of_ten(random, -2, 0);
        for (size_t i = 0; i < count; i++)
            trial->tolerances[i] = i > 0 && !happens(random, changes)
                                       ? trial->tolerances[i - 1]
                                       : trial->tolerance * power_of_ten(random, -decades, 0);
    }
}

static double length_or_none(const Trial *trial, gsl_rng *random, double least, double most) {
    return happens(random, CHANCE / 2) ? trial->tolerance * power_of_ten(random, least, most) : 0;
}

static void draw_options(Trial *trial, gsl_rng *random) {
    trial->closure = happens(random, CHANCE) ? 1 + happens(random, 0.5) : SMAP_CLOSED_AUTO;
    trial->corners = happens(random, 2 * CHANCE) ? 1 + happens(random, 0.5) : SMAP_CORNERS_NONE;
    trial->corner_angle = gsl_ran_flat(random, 0.01, 3.1);
    trial->subject = happens(random, CHANCE) ? SMAP_FIT_POINTS : SMAP_FIT_POLYLINE;
    trial->centring = !happens(random, CHANCE);
    trial->free_ends = happens(random, CHANCE);
    trial->certifying = happens(random, CHANCE);
    trial->preferred_line = length_or_none(trial, random, -1, 2);
    trial->limits[SMAP_MIN_RADIUS] = length_or_none(trial, random, -2, 1);
    trial->limits[SMAP_MAX_RADIUS] = length_or_none(trial, random, 1, 4);
    trial->limits[SMAP_MIN_LENGTH] = length_or_none(trial, random, -2, 1);
    for (size_t end = 0; end < 2; end++)
        trial->headings[end] = happens(random, CHANCE / 2) ? gsl_ran_flat(random, -PI, PI) : NAN;
    trial->left = trial->right = trial->tolerance;
    if (happens(random, CHANCE))
        *(happens(random, 0.5) ? &trial->left : &trial->right) *=
            happens(random, 0.5) ? 0 : gsl_rng_uniform(random);
    if (happens(random, CHANCE))
        trial->failing_allocation = (size_t)power_of_ten(random, 0, 2);
}

Trial trial_draw(unsigned long seed) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, seed);
    Trial trial = {0};
    draw_curve(&trial, random);
    move_curve(&trial, random);
    draw_point_rules(&trial, random);
    draw_options(&trial, random);
    gsl_rng_free(random);
    return trial;
}

smap_fitter *trial_fitter(const Trial *trial) {
    smap_fitter *fitter = NULL;
    bool is_refused =
        smap_fitter_new(trial->tolerance, &fitter) || smap_set_closure(fitter, trial->closure) ||
        smap_set_corners(fitter, trial->corners, trial->corner_angle) ||
        smap_set_subject(fitter, trial->subject) || smap_set_centring(fitter, trial->centring) ||
        smap_set_free_ends(fitter, trial->free_ends) ||
        smap_set_certifying(fitter, trial->certifying) ||
        smap_set_preferred_lines(fitter, trial->preferred_line) ||
        smap_set_start_heading(fitter, trial->headings[0]) ||
        smap_set_end_heading(fitter, trial->headings[1]) ||
        smap_set_side_tolerance(fitter, SMAP_LEFT, trial->left) ||
        smap_set_side_tolerance(fitter, SMAP_RIGHT, trial->right);
    for (smap_limit limit = SMAP_MIN_RADIUS; limit <= SMAP_MIN_LENGTH; limit++)
        is_refused = is_refused || smap_set_limit(fitter, limit, trial->limits[limit]);
    if (is_refused)
        smap_fitter_free(fitter);
    return is_refused ? NULL : fitter;
}

static void print_option(FILE *stream, const char *name, double value, bool is_given) {
    if (is_given)
        fprintf(stream, " --%s %.17g", name, value);
}

void trial_print(const Trial *trial, FILE *stream) {
    static const char *const CLOSURES[] = {"", " --closed no", " --closed yes"};
    static const char *const LIMITS[] = {"min-radius", "max-radius", "min-length"};
    fprintf(stream, "# %s: -t %.17g%s%s%s%s%s%s", trial->kind, trial->tolerance,
            CLOSURES[trial->closure], trial->corners == SMAP_CORNERS_ANY ? " --corners any" : "",
            trial->subject == SMAP_FIT_POINTS ? " --fit points" : "",
            trial->centring ? "" : " --centre no", trial->free_ends ? " --free-ends" : "",
            trial->certifying ? " --certify" : "");
    print_option(stream, "corners", trial->corner_angle * 180 / PI,
                 trial->corners == SMAP_CORNERS_SHARP);
    print_option(stream, "prefer-lines", trial->preferred_line, trial->preferred_line > 0);
    for (smap_limit limit = SMAP_MIN_RADIUS; limit <= SMAP_MIN_LENGTH; limit++)
        print_option(stream, LIMITS[limit], trial->limits[limit], trial->limits[limit] > 0);
    for (size_t end = 0; end < 2; end++)
        print_option(stream, end ? "end-heading" : "start-heading", trial->headings[end] * 180 / PI,
                     !isnan(trial->headings[end]));
    print_option(stream, "tolerance-left", trial->left, trial->left < trial->tolerance);
    print_option(stream, "tolerance-right", trial->right, trial->right < trial->tolerance);
    fprintf(stream, "\nx,y%s%s\n", trial->pins ? ",pin" : "",
            trial->tolerances ? ",tolerance" : "");
    for (size_t i = 0; i < trial->track.points.count; i++) {
        fprintf(stream, "%.17g,%.17g", trial->track.points.at[i].x, trial->track.points.at[i].y);
        if (trial->pins)
            fprintf(stream, ",%d", trial->pins[i]);
        if (trial->tolerances)
            fprintf(stream, ",%.17g", trial->tolerances[i]);
        fputc('\n', stream);
    }
}

void trial_free(Trial *trial) {
    track_free(&trial->track);
    free(trial->tolerances);
    free(trial->pins);
}
