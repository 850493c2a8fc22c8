#include "adjust/facets.h"

/* Fillets have this share of the greatest radius, so that rounding does not take them over it. */
static const double FILLET_SHARE = 0.999;

/* In tolerances: facets that leave their arc by more cannot fit, and finer ones cannot help. */
static const double COARSEST = 2;
static const double FINEST = 2e-5;

/* How the facets stand to the arc that they replace. */
typedef enum {
    INSIDE, /* the fillets touch it, and there is half a fillet at each end */
    OUTSIDE /* the lines touch it, and there is half a line at each end */
} Style;

typedef struct {
    Arcs *arcs;
    Vec origin;    /* the flat arc's start */
    Circle circle; /* relative to that */
    double sweep;
    Vec at; /* where the next facet starts */
} Cutter;

/* The point at which a circle of this radius has turned by `heading`, if it touches the arc from
 * inside where that has turned by `contact`. */
static Vec fillet_point(const Cutter *cutter, double contact, double heading, double radius) {
    Vec touch =
        circle_turned(&cutter->circle, (Vec){0, 0}, (Vec){cos(contact / 2), sin(contact / 2)});
    double middle = (contact + heading) / 2, half = (heading - contact) / 2;
    Vec along = rotate(right_of(cutter->circle.normal), (Vec){cos(middle), sin(middle)});
    return add_scaled(touch, along, 2 * copysign(radius, cutter->sweep) * sin(half));
}

static bool cut_to(Cutter *cutter, Vec local, double sweep) {
    smap_arc arc = {cutter->at, add(cutter->origin, local), tan(sweep / 4)};
    cutter->at = arc.end;
    return ARRAY_PUSH(*cutter->arcs, arc);
}

/* With a radius of 0 these are chords. */
static bool cut_inside(Cutter *cutter, size_t lines, double radius) {
    double turn = cutter->sweep / (double)lines;
    for (size_t i = 0; i <= lines; i++) {
        double contact = turn * (double)i;
        double from = i > 0 ? contact - turn / 2 : 0, to = i < lines ? contact + turn / 2 : contact;
        if ((i > 0 && !cut_to(cutter, fillet_point(cutter, contact, from, radius), 0)) ||
            (radius > 0 && !cut_to(cutter, fillet_point(cutter, contact, to, radius), to - from)))
            return false;
    }
    return true;
}

static bool cut_outside(Cutter *cutter, size_t fillets, double radius) {
    double turn = cutter->sweep / (double)fillets;
    double half_line = (1 / fabs(cutter->circle.curvature) - radius) * fabs(tan(turn / 2));
    for (size_t i = 0; i <= fillets; i++) {
        double contact = turn * (double)i;
        Vec touch = fillet_point(cutter, contact, contact, 0);
        Vec along = circle_tangent_at(&cutter->circle, touch);
        if ((i > 0 && !cut_to(cutter, add_scaled(touch, along, -half_line), turn)) ||
            !cut_to(cutter, add_scaled(touch, along, i < fillets ? half_line : 0), 0))
            return false;
    }
    return true;
}

/* Adds the facets if they are within tolerance. */
static bool try_facets(Chain *chain, size_t number, size_t count, Style style, Arcs *arcs) {
    const Terms *terms = &chain->claim.terms;
    smap_arc arc = *chain_arc(chain, number);
    Piece piece = smap_piece_from_arc((smap_arc){{0, 0}, sub(arc.end, arc.start), arc.bulge});
    Cutter cutter = {arcs, arc.start, piece_circle(&piece), piece_sweep(&piece), arc.start};
    bool keeps_heading =
        !chain->claim.closed && ((number == 0 && terms->has_heading[0]) ||
                                 (number + 1 == chain_count(chain) && terms->has_heading[1]));
    double radius = FILLET_SHARE * terms->limits[SMAP_MAX_RADIUS];
    bool has_chords = terms->any_kinks && !keeps_heading;
    size_t first = arcs->count;
    if (fabs(cutter.sweep) > PI / 2 * (double)count || (has_chords && style == OUTSIDE) ||
        !chain_got(chain, style == INSIDE ? cut_inside(&cutter, count, has_chords ? 0 : radius)
                                          : cut_outside(&cutter, count, radius)))
        return false;
    arcs->at[arcs->count - 1].end = arc.end;
    if (smap_chain_admits(chain, &arcs->at[first], arcs->count - first, chain_edge(chain, number),
                          chain_edge(chain, number + 1)))
        return true;
    arcs->count = first;
    return false;
}

static double largest_tolerance(const Chain *chain, size_t number) {
    const Claim *claim = &chain->claim;
    double largest = claim->tolerance;
    for (size_t edge = chain_edge(chain, number); edge <= chain_edge(chain, number + 1); edge++) {
        size_t point = chain_point(chain, edge);
        double own = claim->terms.tolerances ? claim->terms.tolerances[point] : claim->tolerance;
        double length = distance(claim->points[point], claim->points[point + 1]);
        largest = greater(own + claim->terms.edge_allowance * length, largest);
    }
    return largest;
}

static bool add_facets(Chain *chain, size_t number, Arcs *arcs) {
    smap_arc arc = *chain_arc(chain, number);
    double sweep = 4 * atan(arc.bulge);
    double spare =
        1 / fabs(arc_curvature(arc)) - FILLET_SHARE * chain->claim.terms.limits[SMAP_MAX_RADIUS];
    /* Facets leave the arc by this, over their number squared. */
    double depth = spare * sweep * sweep / 8;
    size_t count = (size_t)greater(sqrt(depth / (COARSEST * largest_tolerance(chain, number))), 1);
    for (; !chain->is_out_of_memory; count += 1 + count / 8) {
        if (try_facets(chain, number, count, INSIDE, arcs) ||
            try_facets(chain, number, count, OUTSIDE, arcs))
            return true;
        if (count >= 4 && !(depth > FINEST * chain->claim.tolerance * (double)(count * count)))
            break;
    }
    return false;
}

void smap_facet(Chain *chain, Arcs *arcs) {
    arcs->count = 0;
    for (size_t number = 0; number < chain_count(chain); number++) {
        smap_arc arc = *chain_arc(chain, number);
        if (!is_too_flat(chain, arc) || !add_facets(chain, number, arcs))
            chain_got(chain, ARRAY_PUSH(*arcs, arc));
    }
}
