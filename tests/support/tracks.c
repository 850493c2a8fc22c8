#include "support/tracks.h"

#include <stdlib.h>

#include "verify/plain_arcs.h"

Track track_generate(const TrackKind *kind, unsigned long seed, size_t size) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, seed);
    Track track = {.ordinary = kind->ordinary};
    kind->draw(&track, random, size);
    gsl_rng_free(random);
    return track;
}

Track track_from(const Vec *points, size_t count) {
    Track track = {0};
    for (size_t i = 0; i < count; i++)
        track_add(&track, points[i]);
    return track;
}

void track_add(Track *track, Vec point) {
    if (!ARRAY_PUSH(track->points, point))
        abort();
}

void track_add_circle(Track *track, double radius, double sweep, size_t edges) {
    for (size_t i = 0; i <= edges; i++)
        track_add(track, scale(plain_direction(sweep * (double)i / (double)edges), radius));
}

void track_close(Track *track) {
    track_add(track, track->points.at[0]);
}

bool track_is_closed(const Track *track) {
    return track->points.count >= 4 && same_point(track->points.at[0], track_end(track));
}

Vec track_end(const Track *track) {
    return track->points.at[track->points.count - 1];
}

void track_free(Track *track) {
    free(track->points.at);
    *track = (Track){0};
}
