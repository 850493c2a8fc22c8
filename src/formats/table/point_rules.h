/* A point table's optional columns: pin and tolerance. */
#ifndef SMAP_FORMATS_POINT_RULES_H
#define SMAP_FORMATS_POINT_RULES_H

#include "formats/curve.h"

typedef struct PointRule {
    const char *name;
    const char *near_names[3]; /* that would be meant as this column, in lower case */
    /* Adds the cell's value to the curve. */
    bool (*read)(const char *cell, Place place, Curve *curve, Problem *problem);
} PointRule;

enum { POINT_RULE_COUNT = 2 };

extern const PointRule POINT_RULES[POINT_RULE_COUNT];

/* The rule that a name such as "Pinned" or "tol (mm)" suggests, or null. */
const PointRule *point_rule_like(const char *name);

#endif
