#include "cli/topology.h"

#include <stdlib.h>

#include "cli/rounds.h"
#include "geometry/vector.h"

/* In metres, and in degrees for a map that does not come with latitudes. */
static const double EARTH_RADIUS = 6.357e6, PRESUMED_LATITUDE = 75;

static const char *way_out_of_topology(const Job *job) {
    return job->arguments->options[OPTION_TOPOLOGY] ? "leave out --topology" : "add --no-topology";
}

bool admit_to_network(const Job *job, Task *task, Problem *problem) {
    static const Option FOR_ENDS[] = {OPTION_FREE_ENDS, OPTION_START_HEADING, OPTION_END_HEADING};
    const char *const *given = job->arguments->options;
    const Curve *curve = &task->curve;
    task->is_networked =
        job->connects && !given[OPTION_NO_TOPOLOGY] && !task_is_one_point(task) &&
        (given[OPTION_TOPOLOGY] || (curve->space->is_map && curve->role != ROLE_ROUTE));
    for (size_t i = 0; task->is_networked && i < sizeof FOR_ENDS / sizeof *FOR_ENDS; i++)
        if (given[FOR_ENDS[i]])
            return fail(problem, (Place){curve->file, 0},
                        "%s is for curves on their own, but these are kept connected; %s",
                        option_name(FOR_ENDS[i]), way_out_of_topology(job));
    return true;
}

static Member member_of(Task *task) {
    return (Member){&task->curve, task->settings.tolerance, task_is_closed(task)};
}

static double highest_latitude(const Curve *curve) {
    const Values *latitudes = &curve->columns[COLUMN_Y_AS_READ];
    double highest = curve->space->is_degrees ? 0 : PRESUMED_LATITUDE;
    for (size_t i = 0; curve->space->is_degrees && i < latitudes->count; i++)
        highest = fmax(highest, fabs(latitudes->at[i]));
    return highest;
}

/* A line that is straight in degrees bends by up to twice as much as a parallel does, and the plane
 * adds a bend of its own. */
static double warp_of(const Curve *curve) {
    if (!is_on_the_ground(curve->space))
        return 0;
    double latitude = fmin(highest_latitude(curve), 89.99) * PI / 180;
    return (1 + 3 * tan(latitude)) * curve->space->unit / EARTH_RADIUS;
}

/* A chain serves several curves, so it takes the strictest of their terms. With one leeway, it is
 * also flattened alike in all of them. */
static Rendering agree_on_terms(Group *group) {
    Settings *settings = &group->settings;
    *settings = group->tasks.at[0]->settings;
    settings->certifying = false;
    Rendering rendering = {INFINITY, 0};
    for (size_t i = 0; i < group->tasks.count; i++) {
        const Task *task = group->tasks.at[i];
        settings->tolerance = fmax(settings->tolerance, task->settings.tolerance);
        settings->left = fmin(settings->left, task->settings.left);
        settings->right = fmin(settings->right, task->settings.right);
        rendering.leeway = fmin(rendering.leeway, task->leeway);
        if (task->leeway > 0)
            rendering.warp = fmax(rendering.warp, warp_of(&task->curve));
    }
    for (size_t i = 0; i < group->tasks.count; i++)
        group->tasks.at[i]->leeway = rendering.leeway;
    return rendering;
}

static Place place_of(const Group *group, Spot spot) {
    return curve_place(&group->tasks.at[spot.member]->curve, spot.point);
}

static bool has_sides(const Group *group, Problem *problem) {
    Spot spot;
    if ((isnan(group->settings.left) && isnan(group->settings.right)) ||
        group->settings.left == group->settings.right ||
        !network_has_two_way_edge(group->network, &spot))
        return true;
    return fail(problem, place_of(group, spot),
                "curve " QUOTED ": a stretch is shared in both directions, so it has no left and "
                "right; give one tolerance, or %s",
                curve_name(&group->tasks.at[spot.member]->curve),
                way_out_of_topology(group->run->job));
}

/* The fitter has kept the limit, but junctions and the last resort make segments too. */
static void hold_to_least_length(Task *task) {
    const Result *result = &task->result;
    double least = task->settings.limits[SMAP_MIN_LENGTH] * (1 - 1e-9);
    for (size_t i = 0; i < result->count && task->status == SMAP_OK; i++)
        if (result->segments[i].length < least) {
            task->status = SMAP_ERROR_LIMIT;
            task->unmet_limit = SMAP_MIN_LENGTH;
            task->unmet_point = result->segments[i].first_point;
        }
}

static bool give_result(const Group *group, size_t member) {
    Task *task = group->tasks.at[member];
    task->is_junction = calloc(task->curve.points.count, sizeof(bool));
    if (!task->is_junction || !network_join(group->network, member, &task->joined))
        return false;
    ARRAY_TRIM(task->joined.segments);
    network_flag_junctions(group->network, member, task->is_junction);
    task->result = (Result){.segments = task->joined.segments.at,
                            .count = task->joined.segments.count,
                            .repairs = task->joined.repairs,
                            .closed = group->members.at[member].closed,
                            .deviation = task->joined.deviation};
    if (group->run->job->record)
        hold_to_least_length(task);
    return true;
}

static bool take_notes(const Group *group, Problem *problem) {
    Job *job = group->run->job;
    Notes *notes = &job->input.notes;
    Place file = {group->tasks.at[0]->curve.file, 0};
    Tally tally = {0};
    network_add_to_tally(group->network, &tally);
    bool ok = tally.junctions + tally.narrowed == 0 ||
              note(notes, problem, file,
                   "%zu junction%s kept in place, with %zu kink%s; the tolerance is narrowed in "
                   "%zu place%s to keep curves apart",
                   tally.junctions, plural(tally.junctions), tally.kinks, plural(tally.kinks),
                   tally.narrowed, plural(tally.narrowed));
    if (ok && tally.kept > 0) {
        const Curve *curve = &group->tasks.at[tally.first_kept.member]->curve;
        smap_point point = curve_point_as_read(curve, tally.first_kept.point);
        ok = note(notes, problem, place_of(group, tally.first_kept),
                  "%zu edge%s too close to another for arcs, and kept with kinks; the first is in "
                  "curve " QUOTED " at (%.10g, %.10g)",
                  tally.kept, tally.kept == 1 ? " is" : "s are", curve_name(curve), point.x,
                  point.y);
    }
    return ok && (!job->constructs ||
                  note(notes, problem, file,
                       "the channel and the windows are those of each curve on its own"));
}

static bool fit_group(Group *group, Problem *problem) {
    Rendering rendering = agree_on_terms(group);
    group->network = network_new(group->members.at, group->members.count, rendering);
    if (!group->network)
        return fail_for_memory(problem);
    if (!has_sides(group, problem) || !fit_in_rounds(group, problem))
        return false;
    for (size_t i = 0; !group->has_failed && i < group->tasks.count; i++)
        if (!give_result(group, i))
            return fail_for_memory(problem);
    return group->has_failed || !group->run->job->record || take_notes(group, problem);
}

static bool awaits_network(const Task *task) {
    return task->is_networked && task->result.count == 0;
}

/* Takes the held tasks in the plane of this one. */
static bool gather(Group *group, size_t first) {
    const Run *run = group->run;
    const Space *space = run->held.at[first]->curve.space, *last = space;
    for (size_t i = first; i < run->held.count; i++) {
        Task *task = run->held.at[i];
        if (!awaits_network(task) ||
            !(task->curve.space == last || is_same_plane(space, task->curve.space)))
            continue;
        last = task->curve.space;
        if (!ARRAY_PUSH(group->tasks, task) || !ARRAY_PUSH(group->members, member_of(task)))
            return false;
    }
    return true;
}

/* After a failed fit nothing is written, so only the tasks that tell of it are still of use. */
static void keep_failures(Run *run) {
    size_t kept = 0;
    for (size_t i = 0; i < run->held.count; i++)
        if (run->held.at[i]->status != SMAP_OK)
            run->held.at[kept++] = run->held.at[i];
        else
            task_free(run->held.at[i]);
    run->held.count = kept;
}

bool fit_networks(Run *run, Problem *problem) {
    bool ok = true, has_failed = false;
    for (size_t i = 0; ok && !has_failed && i < run->held.count; i++) {
        if (!awaits_network(run->held.at[i]))
            continue;
        Group group = {.run = run};
        ok = gather(&group, i) ? fit_group(&group, problem) : fail_for_memory(problem);
        has_failed = group.has_failed;
        network_free(group.network);
        free((void *)group.tasks.at);
        free(group.members.at);
    }
    if (has_failed)
        keep_failures(run);
    return ok;
}
