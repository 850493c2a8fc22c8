#include "formats/dxf/entity.h"

#include <math.h>
#include <stdlib.h>

/* A difference in height, or a slope, that is only the rounding of the program that drew it. */
static const double LEVEL_SLACK = 1e-9;

/* Of a VERTEX: it steers a smoothed polyline, but is not on it. */
enum { FLAG_FRAME = 16 };

static const struct {
    const char *type;
    int required[6]; /* codes, up to a 0 */
} KINDS[ENTITY_OTHER] = {[ENTITY_LINE] = {"LINE", {10, 20, 11, 21}},
                         [ENTITY_ARC] = {"ARC", {10, 20, 40, 50, 51}},
                         [ENTITY_CIRCLE] = {"CIRCLE", {10, 20, 40}},
                         [ENTITY_LWPOLYLINE] = {"LWPOLYLINE", {0}},
                         [ENTITY_POLYLINE] = {"POLYLINE", {0}},
                         [ENTITY_ELLIPSE] = {"ELLIPSE", {10, 20, 11, 21, 40}},
                         [ENTITY_SPLINE] = {"SPLINE", {0}},
                         [ENTITY_INSERT] = {"INSERT", {0}},
                         [ENTITY_BLOCK] = {"BLOCK", {0}}};

EntityKind kind_of_record(const DxfFile *file, size_t record) {
    EntityKind kind = 0;
    while (kind < ENTITY_OTHER && !record_is(file, record, KINDS[kind].type))
        kind++;
    return kind;
}

static bool take_number(Numbers *numbers, const DxfFile *file, const Group *group,
                        Problem *problem) {
    int code = group->code;
    if (code < 10 || code >= 80)
        return true;
    if (code >= 60)
        return group_integer(file, group, &numbers->integers[code], problem);
    numbers->given |= (uint64_t)1 << code;
    return group_number(file, group, &numbers->reals[code], problem);
}

/* A point of a list starts with its x, and the other groups complete it. */
static bool add_to_lists(Entity *entity, int code, double value) {
    bool is_spline = entity->kind == ENTITY_SPLINE;
    if (is_spline && (code == 40 || code == 41))
        return code == 40 ? ARRAY_PUSH(entity->knots, value) : ARRAY_PUSH(entity->weights, value);
    bool is_fit = is_spline && code % 10 == 1;
    DxfVertices *list = is_fit ? &entity->fit_points : &entity->vertices;
    code -= is_fit;
    if (code == 10)
        return ARRAY_PUSH(*list, ((DxfVertex){{value, NAN}, .widths = {NAN, NAN}}));
    if (code == 20 && (list->count == 0 || !isnan(list->at[list->count - 1].at.y)))
        return ARRAY_PUSH(*list, ((DxfVertex){.at = {NAN, value}}));
    if (list->count == 0)
        return true;
    DxfVertex *last = &list->at[list->count - 1];
    if (code == 20)
        last->at.y = value;
    else if (code == 30)
        last->z = value;
    else if (code == 40 || code == 41)
        last->widths[code - 40] = value;
    else if (code == 42)
        last->bulge = value;
    return true;
}

static bool take_group(Entity *entity, const DxfFile *file, const Group *group, Problem *problem) {
    int code = group->code;
    if (code == 8 && group->value.length > 0)
        entity->layer = group->value;
    else if (code == 5)
        entity->handle = group->value;
    else if (code == 2)
        entity->block_name = group->value;
    entity->has_reactors |= code == CODE_BRACE;
    if (entity->kind == ENTITY_OTHER)
        return true;
    if (code == 210 || code == 220 || code == 230)
        return group_number(file, group, &entity->normal[code / 10 - 21], problem);
    if (!take_number(&entity->numbers, file, group, problem))
        return false;
    bool has_lists = entity->kind == ENTITY_LWPOLYLINE || entity->kind == ENTITY_SPLINE;
    return !has_lists || code < 10 || code > 42 ||
           add_to_lists(entity, code, entity->numbers.reals[code]) || fail_for_memory(problem);
}

static bool read_vertices(Entity *entity, const DxfFile *file, size_t record, Problem *problem) {
    for (; record_is(file, record, "VERTEX"); record++) {
        Numbers own = {.given = 0};
        Group group;
        for (Groups groups = groups_of(file, record); next_group(&groups, &group);)
            if (!take_number(&own, file, &group, problem))
                return false;
        DxfVertex vertex = {{real_or(&own, 10, NAN), real_or(&own, 20, NAN)},
                            own.reals[30],
                            entity->numbers.integers[70] & FLAG_3D ? 0 : own.reals[42],
                            {real_or(&own, 40, NAN), real_or(&own, 41, NAN)}};
        if (!(own.integers[70] & FLAG_FRAME) && !ARRAY_PUSH(entity->vertices, vertex))
            return fail_for_memory(problem);
    }
    return true;
}

static bool are_whole(const DxfVertices *points) {
    for (size_t i = 0; i < points->count; i++)
        if (isnan(points->at[i].at.x) || isnan(points->at[i].at.y))
            return false;
    return true;
}

static bool check_groups(const Entity *entity, Problem *problem) {
    const char *type = KINDS[entity->kind].type;
    for (const int *code = KINDS[entity->kind].required; *code; code++)
        if (!is_given(&entity->numbers, *code))
            return fail(problem, entity->place, "the %s has no group %d", type, *code);
    if (!are_whole(&entity->vertices) || !are_whole(&entity->fit_points))
        return fail(problem, entity->place, "a point of the %s lacks its x or its y", type);
    bool is_round = entity->kind == ENTITY_ARC || entity->kind == ENTITY_CIRCLE;
    return !is_round || entity->numbers.reals[40] >= 0 ||
           fail(problem, entity->place, "the %s has a negative radius", type);
}

static bool lie_level(const DxfVertices *points, double *z) {
    *z = points->count > 0 ? points->at[0].z : 0;
    for (size_t i = 0; i < points->count; i++)
        if (fabs(points->at[i].z - *z) > LEVEL_SLACK)
            return false;
    return true;
}

/* Most entities are in a system of their own, which for a normal of -Z has x and z reversed. */
static void find_plane(Entity *entity) {
    const Numbers *numbers = &entity->numbers;
    const double *normal = entity->normal, elevation = numbers->reals[38];
    bool is_upright = hypot(normal[0], normal[1]) <= LEVEL_SLACK * fabs(normal[2]);
    entity->is_level = is_upright;
    entity->thickness = normal[2] < 0 ? -numbers->reals[39] : numbers->reals[39];
    entity->z = entity->kind == ENTITY_LWPOLYLINE ? elevation : real_or(numbers, 30, elevation);
    if (entity->kind == ENTITY_LINE) {
        entity->is_level = (is_upright || entity->thickness == 0) &&
                           fabs(real_or(numbers, 31, elevation) - entity->z) <= LEVEL_SLACK;
    } else if (entity->kind == ENTITY_SPLINE && entity->vertices.count == 0) {
        entity->is_level = lie_level(&entity->fit_points, &entity->z) &&
                           hypot(numbers->reals[32], numbers->reals[33]) <= LEVEL_SLACK;
    } else if (entity->kind == ENTITY_SPLINE ||
               (entity->kind == ENTITY_POLYLINE && numbers->integers[70] & FLAG_3D)) {
        entity->is_level = lie_level(&entity->vertices, &entity->z);
    } else if (entity->kind == ENTITY_ELLIPSE) {
        entity->is_level &= fabs(numbers->reals[31]) <= LEVEL_SLACK;
    } else {
        entity->is_mirrored = normal[2] < 0;
        entity->z = entity->is_mirrored ? -entity->z : entity->z;
        /* Some programs give the height of a flat polyline only with its vertices. */
        double z = 0;
        if (entity->kind == ENTITY_POLYLINE && entity->z == 0 && lie_level(&entity->vertices, &z))
            entity->z = entity->is_mirrored ? -z : z;
    }
}

static void find_width(Entity *entity) {
    const Numbers *numbers = &entity->numbers;
    size_t count = entity->vertices.count;
    if ((entity->kind != ENTITY_LWPOLYLINE && entity->kind != ENTITY_POLYLINE) || count == 0)
        return;
    size_t segments = count - !(numbers->integers[70] & FLAG_CLOSED);
    for (size_t i = 0; i < 2 * segments; i++) {
        double width = entity->vertices.at[i / 2].widths[i % 2];
        if (entity->kind == ENTITY_POLYLINE ? isnan(width) : !(width > 0))
            width = numbers->reals[entity->kind == ENTITY_POLYLINE ? 40 + i % 2 : 43];
        entity->is_tapered |= i > 0 && width != entity->width;
        entity->width = width;
    }
}

bool read_entity(Entity *entity, const DxfFile *file, size_t record, Problem *problem) {
    *entity = (Entity){.kind = kind_of_record(file, record),
                       .place = place_of_record(file, record),
                       .layer = text_of("0"),
                       .block_name = text_of(""),
                       .normal = {0, 0, 1},
                       .vertices = {entity->vertices.at, 0, entity->vertices.room},
                       .fit_points = {entity->fit_points.at, 0, entity->fit_points.room},
                       .knots = {entity->knots.at, 0, entity->knots.room},
                       .weights = {entity->weights.at, 0, entity->weights.room}};
    Group group;
    for (Groups groups = groups_of(file, record); next_group(&groups, &group);)
        if (!take_group(entity, file, &group, problem))
            return false;
    if (entity->kind == ENTITY_OTHER || is_mesh(entity))
        return true;
    if ((entity->kind == ENTITY_POLYLINE && !read_vertices(entity, file, record + 1, problem)) ||
        !check_groups(entity, problem))
        return false;
    find_plane(entity);
    find_width(entity);
    return true;
}

void entity_free(Entity *entity) {
    free(entity->vertices.at);
    free(entity->fit_points.at);
    free(entity->knots.at);
    free(entity->weights.at);
}
