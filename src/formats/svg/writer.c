/* Chooses between rewriting the input and drawing a picture. */
#include "formats/svg/picture_writer.h"
#include "formats/svg/rewriter.h"
#include "formats/svg/svg.h"

/* Of the tolerance. At the usual tolerances, half of it would often cost one more decimal. */
static const double ROUNDING_SHARE = 0.04;

static bool is_rewritten(const Space *space) {
    return space && space->cargo && space->cargo->family == FAMILY_SVG;
}

static const Writer *chosen(const Document *document) {
    return is_rewritten(document->space) ? &SVG_REWRITER : &SVG_TRUE_SIZE_WRITER;
}

static bool begin(Document *document, Problem *problem) {
    return chosen(document)->begin(document, problem);
}

static bool add(Document *document, const Shape *shape, Problem *problem) {
    return chosen(document)->add(document, shape, problem);
}

static bool pass(Document *document, const Curve *curve, Problem *problem) {
    return SVG_REWRITER.pass(document, curve, problem);
}

static bool end(Document *document, Problem *problem) {
    return chosen(document)->end(document, problem);
}

static void release(Document *document) {
    chosen(document)->release(document);
}

static bool find_leeway(const WriteOptions *options, const Curve *curve, double tolerance,
                        double *share, Problem *problem) {
    (void)options, (void)tolerance, (void)problem;
    *share = is_rewritten(curve->space) ? ROUNDING_SHARE : 0;
    return true;
}

const Writer SVG_WRITER = {begin, add, end, release, pass, FAMILY_SVG, .find_leeway = find_leeway};
