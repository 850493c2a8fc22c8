/* Fits the curves of a map as networks, one for each plane. */
#ifndef SMAP_CLI_TOPOLOGY_H
#define SMAP_CLI_TOPOLOGY_H

#include "cli/run.h"

/* Decides whether the task is networked. Fails if the options cannot be kept in a network. */
bool admit_to_network(const Job *job, Task *task, Problem *problem);

/* Gives each networked task that is held its result, or else some of them a status. */
bool fit_networks(Run *run, Problem *problem);

#endif
