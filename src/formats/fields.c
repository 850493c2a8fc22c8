#include "formats/fields.h"

#include <math.h>

#include "formats/trace.h"

const char *const POINT_FIELDS[POINT_FIELD_COUNT] = {"x", "y"};

const char *const SEGMENT_FIELDS[SEGMENT_FIELD_COUNT] = {
    "x0", "y0", "x1", "y1", "bulge", "heading", "curvature", "length", "first_point", "last_point"};

const char *const MEASURE_FIELDS[MEASURE_COUNT][2] = {
    [MEASURE_Z] = {"z0", "z1"}, [MEASURE_M] = {"m0", "m1"}, [MEASURE_TIME] = {"time0", "time1"}};

Fields fields_of_segment(const Shape *shape, size_t index) {
    const smap_segment *segment = &shape->segments[index];
    smap_arc arc = segment->arc;
    double first = (double)segment->first_point, last = (double)segment->last_point;
    if (shape->curve) {
        first = floor(curve_number(shape->curve, first));
        last = ceil(curve_number(shape->curve, fmod(last, (double)shape->curve->points.count)));
    }
    return (Fields){{arc.start.x, arc.start.y, arc.end.x, arc.end.y, arc.bulge, segment->heading,
                     segment->curvature, segment->length, first, last}};
}

double measure_at_joint(const Shape *shape, size_t index, Measure measure) {
    return curve_value(shape->curve, (Column)measure, joint_of(shape, index).place);
}

smap_point point_of_fields(const Fields *fields) {
    return (smap_point){fields->values[0], fields->values[1]};
}

smap_arc arc_of_fields(const Fields *fields) {
    const double *values = fields->values;
    return (smap_arc){{values[0], values[1]}, {values[2], values[3]}, values[4]};
}
