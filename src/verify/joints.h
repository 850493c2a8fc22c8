/* The promises that concern single points: no gaps, no kinks, kept ends and headings. */
#ifndef SMAP_VERIFY_JOINTS_H
#define SMAP_VERIFY_JOINTS_H

#include "verify/corners.h"

smap_verdict smap_judge_joints(const Claim *claim, const CornerSet *corners);

#endif
