#include "bench/tables.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "bench/process.h"
#include "bench/race.h"
#include "formats/format.h"
#include "formats/number.h"
#include "formats/rows.h"

static const char EXTENSION[] = ".csv";

typedef struct Entry {
    char name[NAME_MAX + 1]; /* without the extension */
    double tolerance;
} Entry;

typedef struct Plan {
    ARRAY(Entry) entries;
    bool has_header;
    size_t name_column, tolerance_column;
    Problem *problem;
} Plan;

static bool add_entry(Plan *plan, const char *name, size_t length, double tolerance) {
    Entry entry = {.tolerance = tolerance};
    snprintf(entry.name, sizeof entry.name, "%.*s", (int)length, name);
    for (size_t i = 0; i < plan->entries.count; i++)
        if (strcmp(plan->entries.at[i].name, entry.name) == 0)
            return true;
    return ARRAY_PUSH(plan->entries, entry) || fail_for_memory(plan->problem);
}

static bool take_row(void *context, const Row *row) {
    Plan *plan = context;
    if (!plan->has_header) {
        plan->has_header = true;
        plan->name_column = row_find(row, "table", 0);
        plan->tolerance_column = row_find(row, "tolerance", 0);
        return (plan->name_column < row->count && plan->tolerance_column < row->count) ||
               fail(plan->problem, row->place, "expected the columns table and tolerance");
    }
    const char *name = row_field(row, plan->name_column);
    double tolerance = 0;
    return read_number(row_field(row, plan->tolerance_column), &tolerance, "tolerance", row->place,
                       plan->problem) &&
           add_entry(plan, name, strlen(name), tolerance);
}

static bool plan_from_list(Plan *plan, const char *path) {
    Source source;
    if (!source_open(&source, path, plan->problem))
        return false;
    bool ok = read_rows(&source, '\t', take_row, plan);
    return source_close(&source) && ok;
}

static int is_table(const struct dirent *file) {
    const char *dot = strrchr(file->d_name, '.');
    return dot && strcmp(dot, EXTENSION) == 0;
}

static bool plan_from_folder(Plan *plan, const char *folder, double tolerance) {
    struct dirent **files = NULL;
    int count = scandir(folder, &files, is_table, alphasort);
    if (count < 0)
        return fail(plan->problem, (Place){folder, 0}, "cannot open: %s", strerror(errno));
    bool ok = true;
    for (int i = 0; i < count; i++) {
        const char *name = files[i]->d_name;
        ok = ok && add_entry(plan, name, strlen(name) - strlen(EXTENSION), tolerance);
        free(files[i]);
    }
    free(files);
    return ok;
}

static bool race_table(const char *folder, const Entry *entry, Result *total,
                       double *process_seconds, Problem *problem) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s%s", folder, entry->name, EXTENSION);
    CurveList curves;
    Result result;
    bool ok = read_curve_list(path, INPUT_POINTS, &curves, problem) &&
              race(curves.at, curves.count, entry->tolerance, &result, problem) &&
              time_process(path, entry->tolerance, process_seconds, problem);
    if (ok) {
        print_result(entry->name, &result, entry->tolerance);
        add_result(total, &result);
    }
    curve_list_free(&curves);
    return ok;
}

static bool race_plan(const char *folder, const Plan *plan) {
    if (plan->entries.count == 0)
        return fail(plan->problem, (Place){folder, 0}, "there are no tables");
    Result total = {0};
    double process_seconds = 0;
    print_heading("table", "tolerance");
    for (size_t i = 0; i < plan->entries.count; i++)
        if (!race_table(folder, &plan->entries.at[i], &total, &process_seconds, plan->problem))
            return false;
    print_result("total", &total, 0);
    print_process(process_seconds, total.smap_seconds, total.geos_seconds);
    return true;
}

bool race_tables(const char *folder, const char *tolerances, Problem *problem) {
    Plan plan = {.problem = problem};
    bool ok = is_number(tolerances) ? plan_from_folder(&plan, folder, strtod(tolerances, NULL))
                                    : plan_from_list(&plan, tolerances);
    ok = ok && race_plan(folder, &plan);
    free(plan.entries.at);
    return ok;
}
