#include "formats/gcode/program.h"

#include <string.h>

#include "formats/number.h"

/* In mm a minute: slow, since nothing is known of the tool. */
static const double USUAL_FEED = 254;

static const double LEAST_FEED = 0.001, MOST_FEED = 1e6;
enum { FEED_DECIMALS = 4, MAX_NAME_LENGTH = 60 };

static bool settle_feed(Program *program, Document *document, const Grid *grid, Problem *problem) {
    const char *text = document->options.feed;
    double feed = USUAL_FEED * grid->millimetre;
    if (text && !(parse_number(text, &feed) && feed >= LEAST_FEED && feed <= MOST_FEED))
        return fail(problem, NOWHERE,
                    "--feed takes a number from %g to %.0f, in %s a minute, not " QUOTED,
                    LEAST_FEED, MOST_FEED, unit_name(grid->unit), text);
    program->feed = fixed_nearest(feed, fixed_step(FEED_DECIMALS));
    return text ||
           note(&document->notes, problem, NOWHERE,
                "the feed is %g %s a minute; --feed sets another", feed, unit_name(grid->unit));
}

static bool tell_origin(Document *document, const Grid *grid, const Space *space,
                        Problem *problem) {
    Vec at = add(grid->origin, (Vec){0, 0}); /* no minus before a zero */
    fprintf(document->stream, "; X0 Y0 is %.0f %.0f on the map\n", at.x, at.y);
    return note(&document->notes, problem, (Place){document->destination.input, 0},
                "the G-code is at full size, with X0 Y0 at %.0f, %.0f in %s", at.x, at.y,
                space->plane_name);
}

/* One code to a line, as printers need it. */
static bool begin_program(Program *program, Document *document, const Grid *grid,
                          const Space *space, Problem *problem) {
    program->unit = grid->unit;
    fprintf(document->stream, "G%d\nG17\nG90\nG94\n", grid->unit == INCH ? 20 : 21);
    if (!settle_feed(program, document, grid, problem))
        return false;
    if (is_on_the_ground(space))
        return tell_origin(document, grid, space, problem);
    return space->is_unit_known ||
           note(&document->notes, problem, (Place){document->destination.input, 0},
                "no unit is stated, so the G-code takes the numbers for %s; if they are not, give "
                "--unit",
                unit_name(is_without_unit(space) ? grid->unit : space->unit));
}

/* GRBL obeys some characters even in a comment, so only the plainest are kept. */
static void write_name(FILE *stream, const char *name) {
    static const char PLAIN[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 .-";
    fputs("; curve ", stream);
    for (size_t i = 0; name[i] && i < MAX_NAME_LENGTH; i++)
        fputc(strchr(PLAIN, name[i]) ? name[i] : '_', stream);
    fputc('\n', stream);
}

bool add_path(Program *program, Document *document, const Grid *grid, const Shape *shape,
              Problem *problem) {
    const Curve *curve = shape->curve;
    if (program->unit == 0 && !begin_program(program, document, grid, curve->space, problem))
        return false;
    if (grid->unit != program->unit || !is_same_plane(document->space, curve->space))
        return fail(problem, (Place){curve->file, 0},
                    "the layers differ in unit or CRS, but a program has one; give --layer");
    Spot from = nearest_spot(grid, shape->segments[0].arc.start);
    Spot to = nearest_spot(grid, shape->segments[shape->count - 1].arc.end);
    if (!plan_moves(grid, shape, from, to, &program->moves))
        return fail_for_memory(problem);
    /* A speck is still a dot. */
    if (program->moves.count == 0 && !ARRAY_PUSH(program->moves, ((Move){MOTION_LINE, .to = to})))
        return fail_for_memory(problem);
    FILE *stream = document->stream;
    write_name(stream, shape->id);
    fprintf(stream, "G0 X%s Y%s\n", numeral_of(from.x).text, numeral_of(from.y).text);
    for (size_t i = 0; i < program->moves.count; i++) {
        fputs(move_text(&program->moves.at[i], (Spot){0, 0}).text, stream);
        if (i == 0)
            fprintf(stream, " F%s", numeral_of(program->feed).text);
        fputc('\n', stream);
    }
    return true;
}
