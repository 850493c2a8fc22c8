#include "formats/dxf/assembly.h"

#include "formats/dxf/draw.h"
#include "geometry/vector.h"

static void reverse(Curve *curve) {
    size_t last = curve->points.count - 1, count = curve->exact_arcs.count;
    for (size_t i = 0; i < last - i; i++) {
        Vec point = curve->points.at[i];
        curve->points.at[i] = curve->points.at[last - i];
        curve->points.at[last - i] = point;
    }
    ExactArc *arcs = curve->exact_arcs.at;
    for (size_t i = 0; 2 * i < count; i++) {
        ExactArc early = arcs[i], late = arcs[count - 1 - i];
        arcs[i] = (ExactArc){last - late.last, last - late.first, -late.bulge};
        arcs[count - 1 - i] = (ExactArc){last - early.last, last - early.first, -early.bulge};
    }
}

/* The exact arc or the edge at that end of the curve. */
static ExactArc segment_at(const Curve *curve, bool at_end) {
    size_t last = curve->points.count - 1, count = curve->exact_arcs.count;
    ExactArc edge = {at_end ? last - 1 : 0, at_end ? last : 1, 0};
    ExactArc arc = count > 0 ? curve->exact_arcs.at[at_end ? count - 1 : 0] : edge;
    return (at_end ? arc.last == last : arc.first == 0) ? arc : edge;
}

/* Moves the end of the one curve or the start of the other, and a line's rather than an arc's. An
 * arc of more than a half turn moves by more than its end does. False if the gap is too wide. */
static bool close_gap(ChainAssembly *assembly, Curve *before, Curve *after) {
    ExactArc last = segment_at(before, true), first = segment_at(after, false);
    Vec *end = &before->points.at[last.last], *start = after->points.at;
    bool moves_end = fabs(last.bulge) <= fabs(first.bulge);
    double bulge = fabs(moves_end ? last.bulge : first.bulge);
    double moved = distance(*end, *start) * (bulge > 1 ? (bulge + 1 / bulge) / 2 : 1);
    bool collapses = moves_end ? same_point(before->points.at[last.first], *start)
                               : same_point(after->points.at[first.last], *end);
    if (moved > assembly->give || collapses)
        return false;
    *(moves_end ? end : start) = moves_end ? *start : *end;
    assembly->moved = fmax(assembly->moved, moved);
    return true;
}

static bool add_point(Curve *curve, Vec point, size_t line) {
    return curve->points.count < MAX_CONTOUR_POINTS &&
           curve_note_line(curve, curve->points.count, line) && ARRAY_PUSH(curve->points, point);
}

/* A gap that stays open becomes an edge. */
static bool append_piece(ChainAssembly *assembly, Curve *curve) {
    Curve *piece = &assembly->piece;
    size_t shared = curve->points.count > 0 && close_gap(assembly, curve, piece);
    size_t offset = curve->points.count - shared;
    bool ok = true;
    for (size_t i = shared; ok && i < piece->points.count; i++)
        ok = add_point(curve, piece->points.at[i], assembly->entity.place.line);
    for (size_t i = 0; ok && i < piece->exact_arcs.count; i++) {
        ExactArc arc = piece->exact_arcs.at[i];
        ok = ARRAY_PUSH(curve->exact_arcs,
                        ((ExactArc){arc.first + offset, arc.last + offset, arc.bulge}));
    }
    curve->spent = fmax(curve->spent, piece->spent);
    return ok;
}

bool assemble_chain(ChainAssembly *assembly, const Chain *chain, Curve *curve, Problem *problem) {
    const Drawing *drawing = assembly->drawing;
    const Entity *entity = &assembly->entity;
    assembly->moved = 0;
    curve->may_stay = true;
    bool ok = true;
    for (size_t i = 0; ok && i < chain->count; i++) {
        ChainLink link = drawing->links.at[chain->first + i];
        const Strand *strand = &drawing->strands.at[link.strand];
        if (!read_entity(&assembly->entity, &drawing->file, strand->record, problem) ||
            !draw_entity(entity, drawing->placements.at[strand->placement].map, assembly->tolerance,
                         &assembly->piece, problem))
            return false;
        if (link.is_reversed)
            reverse(&assembly->piece);
        curve->may_stay &= entity->kind < ENTITY_ELLIPSE;
        ok = append_piece(assembly, curve);
    }
    if (ok && chain->is_ring && !close_gap(assembly, curve, curve))
        ok = add_point(curve, curve->points.at[0], entity->place.line);
    /* Both ends of an arc may have moved. */
    curve->spent += 2 * assembly->moved;
    return ok || fail_for_contour(&(Contour){curve, .line = entity->place.line}, drawing->file.name,
                                  problem);
}

void chain_assembly_free(ChainAssembly *assembly) {
    entity_free(&assembly->entity);
    curve_free(&assembly->piece);
}
