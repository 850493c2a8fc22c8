/* --split-gap: cuts curves where they jump in distance or in time. */
#include "prepare/track_stages.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/number.h"
#include "prepare/spots.h"

enum { PIECE_MARK = '~' };

typedef struct Gaps {
    bool is_parsed;
    Length distance; /* these two are 0 if they were not given */
    double seconds;
    const char *file;
    size_t cuts, cut_curves, timed_curves, untimed_curves;
} Gaps;

static bool is_wanted(const Preparation *preparation) {
    return preparation->split_gap != NULL;
}

/* Cuts the unit off the text. */
static bool parse_duration(char *text, double *seconds) {
    static const struct {
        const char *name;
        double seconds;
    } UNITS[] = {{"s", 1}, {"min", 60}, {"h", 3600}};
    size_t length = strlen(text);
    for (size_t i = 0; i < sizeof UNITS / sizeof *UNITS; i++) {
        size_t end = length - strlen(UNITS[i].name);
        if (end > length || strcasecmp(text + end, UNITS[i].name) != 0)
            continue;
        while (end > 0 && text[end - 1] == ' ')
            end--;
        text[end] = '\0';
        bool is_duration = parse_number(text, seconds);
        *seconds *= UNITS[i].seconds;
        return is_duration;
    }
    return false;
}

static bool parse_limit(Gaps *gaps, char *text) {
    Length distance;
    double seconds = 0;
    if (parse_length(text, &distance)) {
        bool is_first = gaps->distance.value == 0;
        gaps->distance = distance;
        return is_first && distance.value > 0 && isfinite(distance.value);
    }
    bool ok = gaps->seconds == 0 && parse_duration(text, &seconds);
    gaps->seconds = seconds;
    return ok && seconds > 0 && isfinite(seconds);
}

static bool parse_limits(Gaps *gaps, const char *option, Problem *problem) {
    char text[128];
    bool ok = (size_t)snprintf(text, sizeof text, "%s", option) < sizeof text;
    char *comma = strchr(text, ',');
    if (comma)
        *comma = '\0';
    gaps->is_parsed = true;
    /* 1,5min would otherwise be one metre or five minutes. */
    bool has_decimal_comma = comma && is_number(text) && comma[1] >= '0' && comma[1] <= '9';
    ok = ok && !has_decimal_comma && parse_limit(gaps, text) &&
         (!comma || parse_limit(gaps, comma + 1 + strspn(comma + 1, " ")));
    return ok || fail(problem, NOWHERE,
                      "--split-gap takes a distance, a time in s, min or h, or one of each, as in "
                      "200m,30s, not " QUOTED,
                      option);
}

static bool has_times(const Curve *curve) {
    const Values *times = &curve->columns[COLUMN_TIME];
    for (size_t i = 0; i < times->count; i++)
        if (!isnan(times->at[i]))
            return true;
    return false;
}

static bool fail_for_times(const Stage *stage, Problem *problem) {
    const Gaps *gaps = stage->state;
    return fail(problem, (Place){gaps->file, 0},
                "--split-gap %s needs times, but the points have none; give a distance, or name "
                "a table's column with --time",
                stage->preparation->split_gap);
}

/* The index after the last point of the piece that starts at `first`. */
static size_t end_of_piece(const Gaps *gaps, const Curve *curve, size_t first) {
    const Space *space = curve->space;
    const Values *times = &curve->columns[COLUMN_TIME];
    double longest =
        space_length(space, gaps->distance) * (is_on_the_ground(space) ? space->unit : 1);
    Spot last = spot_of(space, curve->points.at[first]);
    for (size_t i = first + 1, timed = first; i < curve->points.count; i++) {
        Spot spot = spot_of(space, curve->points.at[i]);
        if (longest > 0 && way_of_chord(space, spot_distance(last, spot)) > longest)
            return i;
        if (gaps->seconds > 0 && times->count > 0 && !isnan(times->at[i])) {
            /* Across points without a time, the mean step shows that one was too long. */
            if (fabs(times->at[i] - times->at[timed]) > gaps->seconds * (double)(i - timed))
                return i;
            timed = i;
        }
        last = spot;
    }
    return curve->points.count;
}

static bool ends_like_a_piece(const char *id) {
    const char *mark = strrchr(id, PIECE_MARK);
    return mark && mark[1] && !mark[1 + strspn(mark + 1, "0123456789")];
}

static bool name_as_piece(Curve *curve, size_t number) {
    size_t room = strlen(curve_name(curve)) + DIGITS_ROOM;
    char *id = malloc(room);
    if (!id)
        return false;
    snprintf(id, room, "%s%c%zu", curve_name(curve), PIECE_MARK, number);
    free(curve->id);
    curve->id = id;
    return true;
}

static bool hand_on_pieces(Stage *stage, const Curve *curve, Problem *problem) {
    Gaps *gaps = stage->state;
    gaps->cut_curves++;
    bool ok = true;
    for (size_t first = 0, number = 1; ok && first < curve->points.count; number++) {
        size_t end = end_of_piece(gaps, curve, first);
        gaps->cuts += first > 0;
        Curve piece;
        ok = curve_start_like(&piece, curve) && name_as_piece(&piece, number);
        piece.role = ROLE_ROUTE;
        for (; ok && first < end; first++)
            ok = curve_copy_point(&piece, curve, first, 0);
        ok = ok ? hand_on(stage, &piece, problem) : fail_for_memory(problem);
        curve_free(&piece);
    }
    return ok;
}

static bool take(Stage *stage, Curve *curve, Problem *problem) {
    Gaps *gaps = stage->state;
    if (!gaps->is_parsed && !parse_limits(gaps, stage->preparation->split_gap, problem))
        return false;
    gaps->file = curve->file;
    if (curve->points.count > 1 && curve->role != ROLE_RING) {
        ++*(has_times(curve) ? &gaps->timed_curves : &gaps->untimed_curves);
        /* Only in a file of layers can a later curve have a column that this one lacks. */
        if (gaps->seconds > 0 && !curve->space->layer && curve->columns[COLUMN_TIME].count == 0 &&
            gaps->timed_curves == 0)
            return fail_for_times(stage, problem);
        if (end_of_piece(gaps, curve, 0) < curve->points.count)
            return hand_on_pieces(stage, curve, problem);
    }
    /* As its own first piece, it cannot be taken for a piece of another curve. */
    if (curve->points.count > 0 && ends_like_a_piece(curve_name(curve)) && !name_as_piece(curve, 1))
        return fail_for_memory(problem);
    return hand_on(stage, curve, problem);
}

static bool finish(Stage *stage, Problem *problem) {
    const Gaps *gaps = stage->state;
    Notes *notes = stage->preparation->notes;
    Place file = {gaps->file, 0};
    size_t untimed = gaps->seconds > 0 ? gaps->untimed_curves : 0;
    if (untimed > 0 && gaps->timed_curves == 0)
        return fail_for_times(stage, problem);
    if (untimed > 0 && !note(notes, problem, file, "--split-gap found no times in %zu curve%s",
                             untimed, plural(untimed)))
        return false;
    if (gaps->cuts == 0)
        return note(notes, problem, file, "--split-gap found no gap");
    return note(notes, problem, file, "--split-gap made %zu cut%s in %zu curve%s", gaps->cuts,
                plural(gaps->cuts), gaps->cut_curves, plural(gaps->cut_curves));
}

const StageKind GAP_STAGE = {is_wanted, sizeof(Gaps), take, finish, NULL};
