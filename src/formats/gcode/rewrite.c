#include "formats/gcode/rewrite.h"

#include <string.h>

#include "formats/trace.h"

/* GRBL's buffer holds no more. Marlin's then still has room for a host's number and checksum. */
enum { MAX_WORDS_LENGTH = 79 };

enum { USUAL_E_DECIMALS = 5 };

/* How much longer or shorter than the moves it replaces a segment may be: by this share, and by
 * so many tolerances for the doubt about its ends. */
static const double LENGTH_SLACK = 0.03, END_SLACK = 4;

void copy_passage(Rewriter *rewriter, const Passage *passage, FILE *stream) {
    if (passage->leans_on_motion && *rewriter->arc_ending)
        fprintf(stream, "G1%s", rewriter->arc_ending);
    fwrite(passage->text.at, 1, passage->text.count, stream);
}

static double length_between(const Curve *curve, double from, double to) {
    double length = 0;
    for (size_t edge = (size_t)from; (double)edge < to; edge++)
        length += distance(curve->points.at[edge], curve->points.at[edge + 1]) *
                  (fmin(to, (double)edge + 1) - fmax(from, (double)edge));
    return length;
}

/* Where a fine zigzag is straightened, its filament would be spread over the rest of the run. */
static bool keeps_lengths(const Shape *shape) {
    double from = 0;
    for (size_t i = 0; i < shape->count; i++) {
        double to = joint_of(shape, i + 1).place, length = length_between(shape->curve, from, to);
        if (fabs(shape->segments[i].length - length) >
            LENGTH_SLACK * length + END_SLACK * shape->terms.tolerance)
            return false;
        from = to;
    }
    return true;
}

/* Shares out a run's filament by length. Rounding the running sum keeps the total. */
typedef struct Extruder {
    const Passage *run;
    double length, travelled;
    Fixed used;
} Extruder;

/* The E of the next move. */
static Fixed extrude(Extruder *extruder, double length, bool is_last) {
    const Passage *run = extruder->run;
    int decimals =
        run->extrusion_decimals > USUAL_E_DECIMALS ? run->extrusion_decimals : USUAL_E_DECIMALS;
    extruder->travelled += length;
    Fixed before = extruder->used;
    Fixed due = fixed_nearest(fixed_value(run->extrusion) * extruder->travelled / extruder->length,
                              fixed_step(decimals));
    extruder->used = is_last || due > run->extrusion ? run->extrusion : due;
    return run->is_extrusion_relative ? extruder->used - before
                                      : run->extruder_at_end - run->extrusion + extruder->used;
}

static bool put(Bytes *text, const char *more) {
    return bytes_append(text, more, strlen(more));
}

static bool put_word(Bytes *text, const char *before, const Word *word, const char *after) {
    return !word || (put(text, before) && bytes_append(text, word->text, (size_t)word->length) &&
                     put(text, after));
}

/* The new lines take the first of the run's N numbers, and the other words of its first line.
 * `fits` turns false if one is too long for a controller. */
static bool compose(Rewriter *rewriter, const Passage *run, bool *fits) {
    const Moves *moves = &rewriter->moves;
    Bytes *text = &rewriter->text;
    Block first, numbered;
    parse_block(run->text.at, &first);
    Extruder extruder = {.run = run};
    for (size_t i = 0; i < moves->count; i++)
        extruder.length += moves->at[i].length;
    const char *old_line = run->text.at;
    size_t tail_length = (size_t)(after_line(first.tail) - first.tail);
    text->count = 0;
    for (size_t i = 0; i < moves->count; i++, old_line = after_line(old_line)) {
        const Move *move = &moves->at[i];
        Spot origin = !run->is_relative ? (Spot){0, 0} : i > 0 ? move[-1].to : run->from;
        Fixed amount = extrude(&extruder, move->length, i + 1 == moves->count);
        size_t start = text->count;
        parse_block(old_line, &numbered);
        if (!put_word(text, "N", word_of(&numbered, 'N'), " ") ||
            !put(text, move_text(move, origin).text) ||
            (word_of(&first, 'E') && !(put(text, " E") && put(text, numeral_of(amount).text))) ||
            !put_word(text, " F", i == 0 ? word_of(&first, 'F') : NULL, "") ||
            !put_word(text, " S", word_of(&first, 'S'), ""))
            return false;
        *fits &= text->count - start <= MAX_WORDS_LENGTH;
        if (!put(text, *first.tail == ';' ? " " : "") ||
            !bytes_append(text, first.tail, tail_length))
            return false;
    }
    return true;
}

/* Unless told otherwise, Klipper and Marlin run an arc as one chord for each whole millimetre. */
static double chord_error_of(const Move *arc, double unit) {
    double radius = norm(spot_point(arc->offset)) * unit / MILLIMETRE;
    double length = arc->length * unit / MILLIMETRE;
    return radius * (1 - cos(length / fmax(floor(length), 1) / (2 * radius)));
}

static void write_composed(Rewriter *rewriter, const Passage *run, FILE *stream) {
    const Moves *moves = &rewriter->moves;
    fwrite(rewriter->text.at, 1, rewriter->text.count, stream);
    rewriter->replaced_moves += run->moves;
    rewriter->new_moves += moves->count;
    for (size_t i = 0; i < moves->count; i++) {
        if (moves->at[i].motion == MOTION_LINE)
            continue;
        rewriter->new_arcs++;
        rewriter->chord_error =
            fmax(rewriter->chord_error, chord_error_of(&moves->at[i], run->unit));
    }
    const char *ending = run->text.at + strcspn(run->text.at, "\r\n");
    size_t length = moves->at[moves->count - 1].motion == MOTION_LINE
                        ? 0
                        : (size_t)(after_line(ending) - ending);
    memcpy(rewriter->arc_ending, ending, length);
    rewriter->arc_ending[length] = '\0';
}

/* One move fewer at least leaves room for the G1 that the next line may need. */
bool replace_run(Rewriter *rewriter, const Grid *grid, const Shape *shape, FILE *stream) {
    const Passage *run = passage_of(shape->curve);
    bool is_better = shape->count < run->moves && (run->extrusion == 0 || keeps_lengths(shape));
    if (is_better && !plan_moves(grid, shape, run->from, run->to, &rewriter->moves))
        return false;
    is_better = is_better && rewriter->moves.count > 0 && rewriter->moves.count < run->moves;
    if (is_better && !compose(rewriter, run, &is_better))
        return false;
    if (is_better) {
        write_composed(rewriter, run, stream);
    } else {
        copy_passage(rewriter, run, stream);
        *rewriter->arc_ending = '\0';
        rewriter->kept_runs++;
    }
    return true;
}
