/* Any bytes are read as a table or refused with a message, and what is read is whole. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/csv.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void require(bool condition) {
    if (!condition)
        abort();
}

static bool inspect(void *context, Curve *curve, Problem *problem) {
    (void)context;
    (void)problem;
    size_t count = curve->points.count;
    require(count + curve->arcs.count > 0);
    for (size_t i = 0; i < count; i++)
        require(isfinite(curve->points.at[i].x) && isfinite(curve->points.at[i].y) &&
                curve_place(curve, i).line > 0);
    for (Column column = 0; column < COLUMN_COUNT; column++)
        require(curve->columns[column].count == 0 || curve->columns[column].count == count);
    require(curve->pinned.count == 0 || curve->pinned.count == count);
    return true;
}

static void read_as(InputKind kind, ReadOptions options, const uint8_t *bytes, size_t size) {
    Problem problem = {""};
    Input input = {.options = options};
    Reading reading = {.source = {.name = "fuzz", .problem = &problem},
                       .input = &input,
                       .space = input_add_space(&input),
                       .kind = kind,
                       .sink = inspect};
    Spill copy = {0};
    require(size == 0 || spill_append(&copy, bytes, size));
    source_replace(&reading.source, &copy);
    require((read_csv(&reading) && reading_end_file(&reading)) || *problem.text);
    spill_free(&reading.source.copy);
    reading_free(&reading);
    input_free(&input);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static const ReadOptions CHOICES[] = {{.id = "none", .decimal = "comma", .time = "t"},
                                          {.x = "2", .y = "1", .z = "3"},
                                          {.separator = "space", .id = "3"}};
    read_as(INPUT_POINTS, (ReadOptions){0}, bytes, size);
    if (size % 4 < 3)
        read_as(INPUT_POINTS, CHOICES[size % 4], bytes, size);
    else
        read_as(INPUT_SPLINES, (ReadOptions){0}, bytes, size);
    return 0;
}
