/* smap visible: one question to the kernel. */
#include <stdlib.h>

#include "cli/export.h"
#include "formats/number.h"
#include "smap/visibility.h"

static const char HELP[] =
    "Usage: smap visible CHANNEL X Y [-o PICTURE]\n\n"
    "Decides whether one arc from the starting arc can reach the point (X, Y) inside the\n"
    "channel. CHANNEL is a segment table with the columns id,x0,y0,x1,y1,bulge: a closed\n"
    "boundary whose first row is the starting arc, with the interior on its left.\n\n"
    "Prints 'visible' or 'blocked', and then the arc as x0,y0,x1,y1,bulge. When blocked,\n"
    "three lines x,y,left|right follow: the restrictions that prove it.\n\n"
    "Options:\n"
    "  -o, --output PICTURE  also draw the channel and the answer, as svg\n";

enum { PROOF_LENGTH = 3 };

typedef struct Question {
    const Curve *boundary;
    smap_point target;
    smap_visibility answer;
} Question;

static bool explain(smap_status status, const Curve *boundary, const size_t culprits[2],
                    Problem *problem) {
    Place first = curve_place(boundary, culprits[0]), second = curve_place(boundary, culprits[1]);
    if (first.line == second.line)
        return fail(problem, first, "%s", smap_status_text(status));
    return fail(problem, first, "%s (this segment and the one on line %zu)",
                smap_status_text(status), second.line);
}

static bool ask(Question *question, Problem *problem) {
    const Curve *boundary = question->boundary;
    size_t count = boundary->arcs.count, culprits[2] = {count, count};
    if (count < 2)
        return fail(problem, curve_place(boundary, 0), "the channel is open: it has one segment");
    smap_channel *channel = NULL;
    smap_status status = smap_channel_new(boundary->arcs.at, count, &channel, culprits);
    if (status != SMAP_OK)
        return explain(status, boundary, culprits, problem);
    status = smap_visible(channel, question->target, 0, &question->answer);
    smap_channel_free(channel);
    return status == SMAP_OK ||
           fail(problem, (Place){boundary->file, 0}, "(%s, %s): %s",
                exact_digits(question->target.x).text, exact_digits(question->target.y).text,
                smap_status_text(status));
}

static bool draw_arcs(Export *export, Layer layer, const smap_arc *arcs, size_t count,
                      Problem *problem) {
    smap_segment *segments = calloc(count, sizeof *segments);
    if (!segments)
        return fail_for_memory(problem);
    for (size_t i = 0; i < count; i++)
        segments[i].arc = arcs[i];
    /* A boundary may have minute gaps, but is filled only if it is drawn in one stroke. */
    for (size_t i = 1; i < count; i++)
        segments[i].arc.start = arcs[i - 1].end;
    bool drawn = export_add(
        export,
        (Shape){layer, .segments = segments, .count = count, .closed = layer == LAYER_BOUNDARY},
        problem);
    free(segments);
    return drawn;
}

static bool draw_point(Export *export, Layer layer, smap_point point, Problem *problem) {
    return export_add(export, (Shape){layer, .points = &point, .count = 1}, problem);
}

static bool draw_shapes(Export *export, const Question *question, Problem *problem) {
    const Curve *boundary = question->boundary;
    const smap_visibility *answer = &question->answer;
    for (size_t i = 0; !answer->visible && i < PROOF_LENGTH; i++) {
        bool is_left = answer->proof[i].side == SMAP_LEFT;
        if (!draw_point(export, is_left ? LAYER_LEFT_RESTRICTIONS : LAYER_RIGHT_RESTRICTIONS,
                        answer->proof[i].point, problem))
            return false;
    }
    return draw_arcs(export, LAYER_BOUNDARY, boundary->arcs.at, boundary->arcs.count, problem) &&
           draw_arcs(export, LAYER_STARTING_ARC, boundary->arcs.at, 1, problem) &&
           draw_arcs(export, answer->visible ? LAYER_SPLINE : LAYER_BLOCKED_ARC, &answer->arc, 1,
                     problem) &&
           draw_point(export, LAYER_TARGET, question->target, problem);
}

static bool draw(const Question *question, const Arguments *arguments, Problem *problem) {
    Export export;
    bool ok = export_open(&export, arguments, OUTPUT_PICTURE, problem) &&
              export_begin(&export, NULL, 0, problem) && draw_shapes(&export, question, problem) &&
              export_commit(&export, problem);
    export_close(&export);
    return ok;
}

static void print_point(smap_point point) {
    printf("%s,%s,", exact_digits(point.x).text, exact_digits(point.y).text);
}

static void print_answer(const smap_visibility *answer) {
    puts(answer->visible ? "visible" : "blocked");
    print_point(answer->arc.start);
    print_point(answer->arc.end);
    puts(exact_digits(answer->arc.bulge).text);
    for (size_t i = 0; !answer->visible && i < PROOF_LENGTH; i++) {
        print_point(answer->proof[i].point);
        puts(answer->proof[i].side == SMAP_LEFT ? "left" : "right");
    }
}

static ExitCode run(const Arguments *arguments, Problem *problem) {
    Question question = {0};
    CurveList curves = {0};
    bool ok = read_number(arguments->operands[1], &question.target.x, "X", NOWHERE, problem) &&
              read_number(arguments->operands[2], &question.target.y, "Y", NOWHERE, problem) &&
              read_curve_list(arguments->operands[0], INPUT_BOUNDARY, &curves, problem);
    question.boundary = curves.at;
    ok = ok && ask(&question, problem) &&
         (!arguments->options[OPTION_OUTPUT] || draw(&question, arguments, problem));
    if (ok)
        print_answer(&question.answer);
    curve_list_free(&curves);
    return ok ? EXIT_OK : EXIT_TROUBLE;
}

const Command VISIBLE_COMMAND = {
    .name = "visible",
    .summary = "decide whether one arc can reach a point in a channel",
    .help = {HELP},
    .example = "smap visible samples/channel.csv 90 50 -o answer.svg",
    .operands = {"CHANNEL", "X", "Y"},
    .takes = {[OPTION_OUTPUT] = true},
    .run = run,
};
