/* What the command-line tests cannot bring about: running out of memory, and damage everywhere. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "formats/format.h"
#include "suites.h"
#include "support/allocation.h"

static const char CSV[] = "id,x0,y0,x1,y1,bulge\r\n\"a\",0,0,1,0,0.5\r\nb,1,0,2,0,-1\r\n";
static const char JSON[] = "{\"format\": \"smap\", \"version\": 1, \"more\": [null], \"curves\": ["
                           "{\"id\": \"\\ud83d\\udeb2\\n\", \"segments\": ["
                           "{\"x0\": 0, \"y0\": 0, \"x1\": 1, \"y1\": 0, \"bulge\": 0.5}]}]}";

static bool read_text(const char *text, size_t size, Problem *problem) {
    char path[] = P_tmpdir "/smap-test-XXXXXX";
    int descriptor = mkstemp(path);
    CU_ASSERT_EQUAL_FATAL(write(descriptor, text, size), (ssize_t)size);
    close(descriptor);
    CurveList curves;
    problem->text[0] = '\0';
    bool ok = read_curve_list(path, INPUT_SPLINES, &curves, problem);
    curve_list_free(&curves);
    unlink(path);
    return ok;
}

static void read_with_each_allocation_failing(const char *text) {
    for (size_t n = 1;; n++) {
        Problem problem;
        fail_allocation(n);
        bool ok = read_text(text, strlen(text), &problem);
        if (!stop_failing_allocations()) {
            CU_ASSERT(ok && n > 1);
            return;
        }
        CU_ASSERT(!ok && strcmp(problem.text, "out of memory") == 0);
    }
}

static void readers_report_a_lack_of_memory(void) {
    read_with_each_allocation_failing(CSV);
    read_with_each_allocation_failing(JSON);
}

static void the_svg_writer_reports_a_lack_of_memory(void) {
    Problem problem;
    const Writer *writer = choose_writer("svg", NULL, OUTPUT_PICTURE, &problem);
    const smap_segment half_circle = {.arc = {{0, 0}, {1, 0}, 1}};
    const Shape shape = {LAYER_SPLINE, "a", &half_circle, .count = 1};
    bool has_failed = true;
    for (size_t n = 1; has_failed; n++) {
        Document document = {0};
        fail_allocation(n);
        bool ok = writer->begin(&document, &problem) && writer->add(&document, &shape, &problem);
        has_failed = stop_failing_allocations();
        CU_ASSERT_NOT_EQUAL(ok, has_failed);
        CU_ASSERT(ok || strcmp(problem.text, "out of memory") == 0);
        writer->release(&document);
    }
}

static void json_that_is_cut_off_is_refused(void) {
    Problem problem;
    for (size_t size = 0; size < strlen(JSON); size++)
        CU_ASSERT(!read_text(JSON, size, &problem) && strstr(problem.text, ":1: "));
}

static void damage_each_byte(const char *text) {
    static const char DAMAGE[] = "\0\xFF\n\",\\{[-";
    size_t size = strlen(text), unexplained = 0;
    char *copy = strdup(text);
    for (size_t i = 0; i < size; i++) {
        for (size_t k = 0; k + 1 < sizeof DAMAGE; k++) {
            Problem problem;
            copy[i] = DAMAGE[k];
            unexplained += !read_text(copy, size, &problem) && !strstr(problem.text, "smap-test-");
        }
        copy[i] = text[i];
    }
    free(copy);
    CU_ASSERT_EQUAL(unexplained, 0);
}

static void damaged_files_are_read_or_named_in_a_message(void) {
    damage_each_byte(CSV);
    damage_each_byte(JSON);
}

void register_formats(void) {
    add_suite("formats");
    ADD_TEST(readers_report_a_lack_of_memory);
    ADD_TEST(the_svg_writer_reports_a_lack_of_memory);
    ADD_TEST(json_that_is_cut_off_is_refused);
    ADD_TEST(damaged_files_are_read_or_named_in_a_message);
}
