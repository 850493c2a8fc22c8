#include "adjust/rebuild.h"

/* Fillets have this share of the greatest radius, so that rounding does not take them over it. */
static const double FILLET_SHARE = 0.999;

/* In tolerances: facets that leave their arc by more cannot fit, and finer ones cannot help. */
static const double COARSEST = 2;
static const double FINEST = 2e-5;

/* A facet that does not fit is tried again at this share of its length. */
static const double SHRINKING = 0.8;

/* How a facet stands to the part of the arc that it replaces. */
typedef enum {
    INSIDE, /* a fillet, a line and a fillet */
    OUTSIDE /* a line, a fillet and a line */
} Style;

/* Places on the arc are given by how far it has turned there. */
typedef struct {
    Chain *chain;
    Arcs *arcs;
    smap_arc arc;
    Circle circle; /* relative to the arc's start */
    double sweep;
    double radius;         /* of fillets, signed; 0 where a kink will do */
    bool keeps_heading[2]; /* at the arc's ends, although kinks are allowed */
} Cutter;

static Vec direction_at(const Cutter *cutter, double turn) {
    return rotate(right_of(cutter->circle.normal), (Vec){cos(turn), sin(turn)});
}

static Vec point_at(const Cutter *cutter, double turn) {
    if (turn == cutter->sweep)
        return cutter->arc.end;
    return add_scaled(cutter->arc.start, direction_at(cutter, turn / 2),
                      2 * sin(turn / 2) / cutter->circle.curvature);
}

static void add_arc(const Cutter *cutter, Vec start, Vec end, double sweep) {
    smap_arc arc = {start, end, tan(sweep / 4)};
    if (!same_point(start, end))
        chain_got(cutter->chain, ARRAY_PUSH(*cutter->arcs, arc));
}

static void add_facet(const Cutter *cutter, double from, double to, Style style) {
    Vec start = point_at(cutter, from), end = point_at(cutter, to);
    double turn = to - from;
    if ((from == 0 && cutter->keeps_heading[0]) ||
        (to == cutter->sweep && cutter->keeps_heading[1]))
        style = OUTSIDE;
    double reach = style == INSIDE
                       ? 2 * cutter->radius * sin(turn / 4)
                       : (1 / cutter->circle.curvature - cutter->radius) * tan(turn / 2);
    double outer = style == INSIDE ? turn / 2 : 0;
    Vec first = add_scaled(start, direction_at(cutter, from + outer / 2), reach);
    Vec second = add_scaled(end, direction_at(cutter, to - outer / 2), -reach);
    if (style == OUTSIDE && cutter->radius == 0)
        second = first;
    add_arc(cutter, start, first, outer);
    add_arc(cutter, first, second, turn - 2 * outer);
    add_arc(cutter, second, end, outer);
}

/* The edge beside a place, from `edge` up to `last`. */
static size_t edge_beside(const Cutter *cutter, double turn, size_t edge, size_t last) {
    const Chain *chain = cutter->chain;
    if (turn == cutter->sweep)
        return last;
    Vec point = point_at(cutter, turn), ahead = direction_at(cutter, turn);
    while (edge < last &&
           dot(sub(chain->claim.points[chain_point(chain, edge + 1)], point), ahead) <= 0)
        edge++;
    return edge;
}

/* The turn of a facet that leaves the arc by this much, or a right angle. */
static double turn_for_depth(const Cutter *cutter, double depth) {
    return lesser(sqrt(8 * depth / fabs(1 / cutter->circle.curvature - cutter->radius)), PI / 2);
}

/* Takes the longest facet that fits each time, on whichever side of the arc has the room. */
static bool cut_greedily(const Cutter *cutter, size_t edge, size_t last_edge, double longest,
                         double shortest) {
    size_t first = cutter->arcs->count;
    Style style = INSIDE;
    for (double from = 0, step = longest; from != cutter->sweep;) {
        double rest = cutter->sweep - from, parts = ceil(fabs(rest) / step);
        double to = parts > 1 ? from + rest / parts : cutter->sweep;
        size_t next_edge = edge_beside(cutter, to, edge, last_edge);
        bool fits = false;
        for (int tries = 0; tries < 2 && !fits; tries++) {
            size_t start = cutter->arcs->count;
            add_facet(cutter, from, to, style);
            fits = keep_if_admitted(cutter->chain, cutter->arcs, start, edge, next_edge);
            style = fits ? style : style == INSIDE ? OUTSIDE : INSIDE;
        }
        step = fits ? lesser(3 * step, longest) : SHRINKING * fabs(to - from);
        if (fits) {
            from = to;
            edge = next_edge;
        } else if (step < shortest || cutter->chain->is_out_of_memory) {
            cutter->arcs->count = first;
            return false;
        }
    }
    return true;
}

/* For tangles, where only the whole segment has a known stretch of the input. */
static bool cut_evenly(const Cutter *cutter, size_t edge, size_t last_edge, double longest,
                       double shortest) {
    size_t first = cutter->arcs->count;
    for (size_t count = (size_t)ceil(fabs(cutter->sweep) / longest);; count += 1 + count / 4) {
        double turn = cutter->sweep / (double)count;
        for (Style style = INSIDE; style <= OUTSIDE; style++) {
            for (size_t i = 1; i <= count; i++)
                add_facet(cutter, turn * (double)(i - 1),
                          i < count ? turn * (double)i : cutter->sweep, style);
            if (keep_if_admitted(cutter->chain, cutter->arcs, first, edge, last_edge))
                return true;
        }
        if (fabs(turn) < shortest || cutter->chain->is_out_of_memory)
            return false;
    }
}

static double largest_tolerance(const Chain *chain, size_t edge, size_t last_edge) {
    const Claim *claim = &chain->claim;
    double largest = claim->tolerance;
    for (; edge <= last_edge; edge++)
        largest = greater(claim_edge_limit(claim, chain_point(chain, edge)), largest);
    return largest;
}

bool smap_facet(Chain *chain, size_t number, Arcs *arcs) {
    const Terms *terms = &chain->claim.terms;
    smap_arc arc = *chain_arc(chain, number);
    if (!is_too_flat(chain, arc))
        return false;
    Piece piece = smap_piece_from_arc((smap_arc){{0, 0}, sub(arc.end, arc.start), arc.bulge});
    Cutter cutter = {chain, arcs, arc, piece_circle(&piece), piece_sweep(&piece), .radius = 0};
    if (!terms->any_kinks) {
        cutter.radius = copysign(FILLET_SHARE * terms->limits[SMAP_MAX_RADIUS], arc.bulge);
    } else if (!chain->claim.closed) {
        cutter.keeps_heading[0] = number == 0 && terms->has_heading[0];
        cutter.keeps_heading[1] = number + 1 == chain_count(chain) && terms->has_heading[1];
    }
    size_t edge = chain_edge(chain, number), last_edge = chain_edge(chain, number + 1);
    double longest = turn_for_depth(&cutter, COARSEST * largest_tolerance(chain, edge, last_edge));
    double shortest = turn_for_depth(&cutter, FINEST * chain->claim.tolerance);
    return (!chain_note(chain, number)->is_locked &&
            cut_greedily(&cutter, edge, last_edge, longest, shortest)) ||
           cut_evenly(&cutter, edge, last_edge, longest, shortest);
}
