/* The promises that concern single points: no gaps, no kinks, and kept ends. */
#ifndef SMAP_VERIFY_JOINTS_H
#define SMAP_VERIFY_JOINTS_H

#include "verify/verify.h"

/* A verdict on everything but the distance. */
smap_verdict smap_judge_joints(const Claim *claim);

#endif
