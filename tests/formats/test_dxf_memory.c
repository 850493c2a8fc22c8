/* Each allocation of reading and writing a drawing fails in turn. */
#include "formats/dxf/dxf.h"
#include "suites.h"
#include "support/allocation.h"

static const char DRAWING[] =
    "0\nSECTION\n2\nBLOCKS\n0\nBLOCK\n2\nB\n"
    "0\nSPLINE\n11\n0\n21\n0\n11\n1\n21\n1\n11\n3\n21\n0\n"
    "0\nSPLINE\n71\n1\n40\n0\n40\n0\n40\n1\n40\n1\n41\n1\n41\n2\n"
    "10\n5\n20\n5\n10\n6\n20\n5\n0\nENDBLK\n0\nENDSEC\n"
    "0\nSECTION\n2\nENTITIES\n0\nINSERT\n2\nB\n30\n2\n0\nTEXT\n340\nA\n"
    "0\nLINE\n8\nCut\n10\n1\n20\n0.1\n11\n0\n21\n1\n"
    "0\nARC\n8\nCut\n10\n0\n20\n0\n40\n1\n50\n90\n51\n0\n"
    "0\nPOLYLINE\n5\nA\n0\nVERTEX\n10\n7\n20\n0\n0\nVERTEX\n10\n8\n20\n0\n"
    "0\nSEQEND\n0\nENDSEC\n0\nEOF\n";

static bool write_first_edge(void *context, Curve *curve, Problem *problem) {
    Document *document = context;
    document->space = curve->space;
    if (!document->state && !DXF_WRITER.begin(document, problem))
        return false;
    if (curve->points.count == 0)
        return DXF_WRITER.pass(document, curve, problem);
    smap_segment edge = {.arc = {curve->points.at[0], curve->points.at[1], 0}};
    Shape shape = {LAYER_SPLINE, .segments = &edge, .count = 1, .curve = curve, .leeway = 1e-6};
    return DXF_WRITER.add(document, &shape, problem);
}

/* False once the allocation is not reached. */
static bool fails_cleanly(Family wanted, size_t allocation) {
    Problem problem = {""};
    Input input = {.options = {.join = "0.2"}, .tolerance = {0.1, 0}, .wanted = wanted};
    Document document = {.stream = tmpfile()};
    Reading reading = {.source = {.name = "drawing", .problem = &problem},
                       .input = &input,
                       .space = input_add_space(&input),
                       .sink = write_first_edge,
                       .context = &document};
    Spill bytes = {0};
    CU_ASSERT_FATAL(document.stream && spill_append(&bytes, DRAWING, sizeof DRAWING - 1));
    source_replace(&reading.source, &bytes);
    fail_allocation(allocation);
    bool ok = read_dxf(&reading) && DXF_WRITER.end(&document, &problem);
    bool has_failed = stop_failing_allocations();
    CU_ASSERT(has_failed ? !ok && strstr(problem.text, "memory") : ok && reading.count >= 4);
    DXF_WRITER.release(&document);
    fclose(document.stream);
    notes_free(&document.notes);
    spill_free(&reading.source.copy);
    reading_free(&reading);
    input_free(&input);
    return has_failed;
}

static void every_failed_allocation_is_reported(void) {
    for (Family wanted = FAMILY_GIS; wanted <= FAMILY_DXF; wanted++) {
        size_t allocation = 1;
        while (fails_cleanly(wanted, allocation))
            allocation++;
        CU_ASSERT(allocation > 30);
    }
}

void register_dxf_memory(void) {
    add_suite("dxf_memory");
    ADD_TEST(every_failed_allocation_is_reported);
}
