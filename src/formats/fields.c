#include "formats/fields.h"

const char *const POINT_FIELDS[POINT_FIELD_COUNT] = {"x", "y"};

const char *const SEGMENT_FIELDS[SEGMENT_FIELD_COUNT] = {
    "x0", "y0", "x1", "y1", "bulge", "heading", "curvature", "length", "first_point", "last_point"};

Fields fields_of_segment(const smap_segment *segment) {
    smap_arc arc = segment->arc;
    return (Fields){{arc.start.x, arc.start.y, arc.end.x, arc.end.y, arc.bulge, segment->heading,
                     segment->curvature, segment->length, (double)segment->first_point,
                     (double)segment->last_point}};
}

smap_point point_of_fields(const Fields *fields) {
    return (smap_point){fields->values[0], fields->values[1]};
}

smap_arc arc_of_fields(const Fields *fields) {
    const double *values = fields->values;
    return (smap_arc){{values[0], values[1]}, {values[2], values[3]}, values[4]};
}
