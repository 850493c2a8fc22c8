/* What the command-line tests of SVG cannot bring about: running out of memory. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "formats/format.h"
#include "suites.h"
#include "support/allocation.h"

static const char DRAWING[] =
    "<svg><style>g > .a { stroke: red }</style><use href='#p' x='1'/><text/>"
    "<g><polygon class='a' style='display: block' points='0 0 4 0 4 3'></polygon></g>"
    "<path id='p' d='M0 0q1 2 3 0a2 2 0 0 1 2 2zM1 1z'/><defs><path/></defs></svg>";

/* One arc stands in for a fit. */
static bool write_curve(void *context, Curve *curve, Problem *problem) {
    Document *document = context;
    const Writer *writer = choose_writer("svg", NULL, OUTPUT_SPLINES, problem);
    document->space = curve->space;
    if (!document->state && !writer->begin(document, problem))
        return false;
    if (curve->points.count < 2)
        return !curve->cargo || writer->pass(document, curve, problem);
    smap_segment arc = {.arc = {curve->points.at[0], curve->points.at[1], 1}};
    Shape shape = {LAYER_SPLINE, "a", &arc, .count = 1, .curve = curve, .leeway = 0.01};
    return writer->add(document, &shape, problem);
}

static bool convert(const char *path, Family wanted, Problem *problem) {
    const Writer *writer = choose_writer("svg", NULL, OUTPUT_SPLINES, problem);
    Input input = {path, {.from = "svg"}, .wanted = wanted};
    Document document = {.stream = tmpfile()};
    bool ok = read_curves(&input, INPUT_POINTS, write_curve, &document, problem) &&
              writer->end(&document, problem);
    writer->release(&document);
    fclose(document.stream);
    input_free(&input);
    return ok;
}

static void convert_with_each_allocation_failing(Family wanted) {
    char path[] = P_tmpdir "/smap-test-XXXXXX";
    int descriptor = mkstemp(path);
    CU_ASSERT_EQUAL_FATAL(write(descriptor, DRAWING, strlen(DRAWING)), (ssize_t)strlen(DRAWING));
    close(descriptor);
    for (size_t n = 1;; n++) {
        Problem problem = {""};
        fail_allocation(n);
        bool ok = convert(path, wanted, &problem);
        if (!stop_failing_allocations()) {
            CU_ASSERT(ok && n > 20);
            break;
        }
        CU_ASSERT(!ok && strcmp(problem.text, "out of memory") == 0);
    }
    unlink(path);
}

static void reading_and_rewriting_report_a_lack_of_memory(void) {
    convert_with_each_allocation_failing(FAMILY_NONE);
    convert_with_each_allocation_failing(FAMILY_SVG);
}

void register_svg(void) {
    add_suite("svg");
    ADD_TEST(reading_and_rewriting_report_a_lack_of_memory);
}
