/* Fits the chains of one network on all threads, again and again until its review is content. */
#ifndef SMAP_CLI_ROUNDS_H
#define SMAP_CLI_ROUNDS_H

#include "cli/run.h"

/* The tasks of one plane. */
typedef struct Group {
    Run *run;
    ARRAY(Task *) tasks;
    ARRAY(Member) members; /* one for each task */
    Settings settings;
    Network *network;
    bool has_failed; /* then some tasks have a status that says why */
} Group;

bool fit_in_rounds(Group *group, Problem *problem);

#endif
