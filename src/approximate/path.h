/* The smooth minimum arc path through a channel: windows forward, then joints backward. */
#ifndef SMAP_APPROXIMATE_PATH_H
#define SMAP_APPROXIMATE_PATH_H

#include "approximate/joints.h"
#include "approximate/next_step.h"
#include "approximate/window.h"

typedef struct {
    Steps steps;
    bool keeps_steps; /* leave all steps there, with true windows; otherwise they are scratch */
    /* links.at[0] marks the start, and each further one is an arc. */
    Links links;
} Path;

/* An end of a path. */
typedef struct {
    enum {
        AT_POINT,  /* the channel's own end point */
        ON_GATE,   /* anywhere on the channel's end gate */
        WITH_POSE, /* the channel's own end point, in the direction of `arc` */
        ON_ARC /* `arc`, based where the path may at the earliest leave it, or at the latest join
                   it */
    } kind;
    Link arc;
} Terminal;

/* Finds the path, from its start to its end. Arcs given as terminals are among its links, as far
 * as their bases. Such an end cuts the channel off there. A pose that the channel
 * does not allow is left unmet. False when memory runs out. */
bool smap_find_path(Path *path, Channel *channel, Terminal start, Terminal end);

void smap_path_free(Path *path);

#endif
