/* A record's end is only implied by its start, so all numbers are written in full. */
#include "formats/opendrive.h"

#include <math.h>
#include <string.h>

#include "formats/fields.h"
#include "formats/markup.h"
#include "formats/number.h"

static const char LANES[] = "    <lanes>\n"
                            "      <laneSection s=\"0\">\n"
                            "        <center>\n"
                            "          <lane id=\"0\" type=\"none\" level=\"false\"/>\n"
                            "        </center>\n"
                            "        <right>\n"
                            "          <lane id=\"-1\" type=\"driving\" level=\"false\">\n"
                            "            <width sOffset=\"0\" a=\"3.5\" b=\"0\" c=\"0\" d=\"0\"/>\n"
                            "          </lane>\n"
                            "        </right>\n"
                            "      </laneSection>\n"
                            "    </lanes>\n";

static void write_number(FILE *stream, const char *name, double value) {
    fprintf(stream, " %s=\"%s\"", name, exact_digits(value).text);
}

static bool begin(Document *document, Problem *problem) {
    (void)problem;
    FILE *stream = document->stream;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<OpenDRIVE>\n"
          "  <header revMajor=\"1\" revMinor=\"7\" vendor=\"smap\">\n",
          stream);
    /* Readers look for the CDATA section that the standard shows. */
    const char *projection = document->space->plane_proj;
    if (projection && !strstr(projection, "]]>"))
        fprintf(stream, "    <geoReference><![CDATA[%s]]></geoReference>\n", projection);
    fputs("  </header>\n", stream);
    return true;
}

static void write_plan_view(FILE *stream, const Shape *shape, double metres) {
    fputs("    <planView>\n", stream);
    double distance = 0;
    for (const smap_segment *segment = shape->segments; segment < shape->segments + shape->count;
         segment++) {
        fputs("      <geometry", stream);
        write_number(stream, "s", distance);
        write_number(stream, "x", segment->arc.start.x * metres);
        write_number(stream, "y", segment->arc.start.y * metres);
        write_number(stream, "hdg", segment->heading);
        write_number(stream, "length", segment->length * metres);
        fputs(segment->curvature == 0 ? "><line" : "><arc", stream);
        if (segment->curvature != 0)
            write_number(stream, "curvature", segment->curvature / metres);
        fputs("/></geometry>\n", stream);
        distance += segment->length * metres;
    }
    fputs("    </planView>\n", stream);
}

static bool has_heights(const Shape *shape) {
    for (size_t i = 0; i <= shape->count; i++)
        if (!isfinite(measure_at_joint(shape, i, MEASURE_Z)))
            return false;
    return true;
}

/* Heights beside degrees are metres, whatever the unit of the plane. */
static void write_elevations(FILE *stream, const Shape *shape, double metres) {
    double height_unit = shape->curve->space->is_degrees ? 1 : metres, distance = 0;
    fputs("    <elevationProfile>\n", stream);
    for (size_t i = 0; i < shape->count; i++) {
        double start = measure_at_joint(shape, i, MEASURE_Z) * height_unit;
        double end = measure_at_joint(shape, i + 1, MEASURE_Z) * height_unit;
        double length = shape->segments[i].length * metres;
        fputs("      <elevation", stream);
        write_number(stream, "s", distance);
        write_number(stream, "a", start);
        write_number(stream, "b", (end - start) / length);
        fputs(" c=\"0\" d=\"0\"/>\n", stream);
        distance += length;
    }
    fputs("    </elevationProfile>\n", stream);
}

static bool add_road(Document *document, const Shape *shape, Problem *problem) {
    if (!is_same_plane(document->space, shape->curve->space))
        return fail(
            problem, (Place){shape->curve->file, 0},
            "the layers are in different CRSs, but OpenDRIVE has one; give --crs or --layer");
    FILE *stream = document->stream;
    double metres = shape->curve->space->unit, length = 0;
    for (size_t i = 0; i < shape->count; i++)
        length += shape->segments[i].length * metres;
    fprintf(stream, "  <road id=\"%zu\" name=\"", document->shape_count + 1);
    write_markup_text(stream, shape->id);
    fputs("\" junction=\"-1\"", stream);
    write_number(stream, "length", length);
    fputs(">\n", stream);
    write_plan_view(stream, shape, metres);
    if (has_heights(shape))
        write_elevations(stream, shape, metres);
    fputs(LANES, stream);
    fputs("  </road>\n", stream);
    return true;
}

static bool end(Document *document, Problem *problem) {
    (void)problem;
    fputs("</OpenDRIVE>\n", document->stream);
    return true;
}

const Writer OPENDRIVE_WRITER = {.begin = begin, .add = add_road, .end = end};
