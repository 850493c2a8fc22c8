#include "api/chords.h"

/* In its radii: how far a disc may be from a chord. The chord's own ends are noisy too. */
#define LARGEST_STRAY 2

/* Only the discs at its quarters are looked at. */
static bool is_chord(const Disc *discs, size_t edges) {
    Vec start = discs[0].centre, chord = sub(discs[edges].centre, start);
    double squared = norm_squared(chord);
    for (size_t quarter = 1; quarter < 4; quarter++) {
        Disc disc = discs[quarter * edges / 4];
        double share = squared > 0 ? dot(sub(disc.centre, start), chord) / squared : 0;
        disc.radius *= LARGEST_STRAY;
        if (!disc_holds(disc, add_scaled(start, chord, clamp(share, 0, 1)), 0))
            return false;
    }
    return true;
}

size_t smap_follow_chords(const Discs *discs, size_t first, size_t end, size_t chords) {
    for (; chords > 0 && first < end; chords--) {
        size_t edges = 1;
        while (2 * edges <= end - first && is_chord(&discs->discs.at[first], 2 * edges))
            edges *= 2;
        first += edges;
    }
    return first;
}
