/* GPX 1.1. GDAL's driver writes either a track's attributes or its times, and no empty segment. */
#include <ctype.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "formats/copy.h"
#include "formats/markup.h"
#include "formats/number.h"
#include "formats/spill.h"
#include "gdal/parts.h"
#include "gdal/store.h"
#include "gdal/times.h"
#include "gdal/values.h"

/* The schema wants waypoints first, then routes, then tracks. */
typedef struct Log {
    FILE *routes, *tracks;
} Log;

/* In the order of the schema. Those with a * take only what was read from GPX. */
static const char *const POINT_ELEMENTS[] = {
    "*magvar", "*geoidheight", "name",           "cmt",     "desc", "*src",
    "*link",   "*sym",         "*type",          "*fix",    "*sat", "*hdop",
    "*vdop",   "*pdop",        "*ageofdgpsdata", "*dgpsid", NULL};
static const char *const LINE_ELEMENTS[] = {"name",  "cmt",     "desc",  "*src",
                                            "*link", "*number", "*type", NULL};

static bool is_from_gpx(const Store *store) {
    return strcmp(store->layer.schema->format, "gpx") == 0;
}

/* Line breaks and tabs are text here. */
static void put_text(FILE *stream, const char *text) {
    char *copy = CPLStrdup(text);
    for (char *line = copy; *line;) {
        size_t length = strcspn(line, "\t\n\r");
        char ending = line[length];
        line[length] = '\0';
        write_markup_text(stream, line);
        if (ending)
            fprintf(stream, "&#%d;", ending);
        line += length + (ending != '\0');
    }
    CPLFree(copy);
}

/* The schema allows no exponent. */
static const char *decimal_text(double value) {
    Digits digits = exact_digits(value);
    return strchr(digits.text, 'e') ? CPLSPrintf("%.20f", value) : CPLSPrintf("%s", digits.text);
}

/* Writes the field and unsets it, so that what is left can become extensions. */
static void move_field(FILE *stream, OGRFeatureH rest, int index, const char *element) {
    if (index < 0 || !OGR_F_IsFieldSetAndNotNull(rest, index))
        return;
    OGRFieldType type = OGR_Fld_GetType(OGR_F_GetFieldDefnRef(rest, index));
    fprintf(stream, "<%s>", element);
    bool is_decimal = type == OFTReal && isfinite(OGR_F_GetFieldAsDouble(rest, index));
    char *text = value_text(rest, index);
    put_text(stream, is_decimal ? decimal_text(OGR_F_GetFieldAsDouble(rest, index)) : text);
    CPLFree(text);
    fprintf(stream, "</%s>", element);
    OGR_F_UnsetField(rest, index);
}

static void move_links(FILE *stream, OGRFeatureH rest) {
    for (int number = 1; number <= 2; number++) {
        int address = OGR_F_GetFieldIndex(rest, CPLSPrintf("link%d_href", number));
        if (address < 0 || !OGR_F_IsFieldSetAndNotNull(rest, address))
            continue;
        fputs("<link href=\"", stream);
        put_text(stream, OGR_F_GetFieldAsString(rest, address));
        fputs("\">", stream);
        OGR_F_UnsetField(rest, address);
        move_field(stream, rest, OGR_F_GetFieldIndex(rest, CPLSPrintf("link%d_text", number)),
                   "text");
        move_field(stream, rest, OGR_F_GetFieldIndex(rest, CPLSPrintf("link%d_type", number)),
                   "type");
        fputs("</link>", stream);
    }
}

static void move_extensions(FILE *stream, OGRFeatureH rest) {
    bool has_any = false;
    for (int i = 0; i < OGR_F_GetFieldCount(rest); i++) {
        if (!OGR_F_IsFieldSetAndNotNull(rest, i))
            continue;
        const char *name = OGR_Fld_GetNameRef(OGR_F_GetFieldDefnRef(rest, i));
        name += STARTS_WITH(name, "ogr_") ? strlen("ogr_") : 0;
        char element[200];
        snprintf(element, sizeof element, "ogr:%s%s", isalpha((unsigned char)*name) ? "" : "_",
                 name);
        for (char *letter = element + strlen("ogr:"); *letter; letter++)
            *letter = isalnum((unsigned char)*letter) ? *letter : '_';
        fputs(has_any ? "" : "<extensions>", stream);
        has_any = true;
        move_field(stream, rest, i, element);
    }
    fputs(has_any ? "</extensions>" : "", stream);
}

static void put_attributes(const Store *store, FILE *stream, OGRFeatureH attributes,
                           const char *const *elements) {
    OGRFeatureH rest = OGR_F_Clone(attributes);
    if (elements == POINT_ELEMENTS && is_from_gpx(store)) {
        int height = OGR_F_GetFieldIndex(rest, "ele"); /* which is the point's Z */
        if (height >= 0)
            OGR_F_UnsetField(rest, height);
        move_field(stream, rest, OGR_F_GetFieldIndex(rest, "time"), "time");
    }
    for (; *elements; elements++) {
        const char *element = *elements + (**elements == '*');
        int index = OGR_F_GetFieldIndex(rest, element);
        if (index < 0 && strcmp(element, "desc") == 0)
            index = OGR_F_GetFieldIndex(rest, "description");
        if (!*store->layer.schema->format && strcmp(element, "name") == 0)
            index = OGR_F_GetFieldIndex(rest, "id");
        if (**elements == '*' && !is_from_gpx(store))
            continue;
        if (strcmp(element, "link") == 0)
            move_links(stream, rest);
        else
            move_field(stream, rest, index, element);
    }
    move_extensions(stream, rest);
    OGR_F_Destroy(rest);
}

static void open_point(FILE *stream, const char *element, OGRGeometryH geometry, int index) {
    double x = 0, y = 0, z = 0, seconds = 0;
    OGR_G_GetPointZM(geometry, index, &x, &y, &z, &seconds);
    fprintf(stream, "<%s lat=\"%s\" lon=\"%s\">", element, decimal_text(y),
            decimal_text(remainder(x, 360)));
    if (OGR_G_Is3D(geometry) && isfinite(z))
        fprintf(stream, "<ele>%s</ele>", decimal_text(z));
    if (OGR_G_IsMeasured(geometry) && *time_text(seconds).text)
        fprintf(stream, "<time>%s</time>", time_text(seconds).text);
}

static void put_points(FILE *stream, const char *element, OGRGeometryH line) {
    for (int i = 0; i < OGR_G_GetPointCount(line); i++) {
        open_point(stream, element, line, i);
        fprintf(stream, "</%s>\n", element);
    }
}

static void put_waypoints(const Store *store, OGRFeatureH attributes, OGRGeometryH geometry) {
    FILE *stream = store->document->stream;
    unsigned kind = kind_of(geometry);
    if (kind == KIND_POINT && !OGR_G_IsEmpty(geometry)) {
        open_point(stream, "wpt", geometry, 0);
        put_attributes(store, stream, attributes, POINT_ELEMENTS);
        fputs("</wpt>\n", stream);
    }
    for (int i = 0;
         (kind & (KIND_POINTS | KIND_COLLECTION)) && i < OGR_G_GetGeometryCount(geometry); i++)
        put_waypoints(store, attributes, OGR_G_GetGeometryRef(geometry, i));
}

typedef struct Line {
    Store *store;
    OGRFeatureH attributes;
    bool has_begun;
} Line;

static bool put_route(void *context, OGRGeometryH part, bool is_ring) {
    (void)is_ring;
    const Line *line = context;
    FILE *stream = ((Log *)line->store->state)->routes;
    fputs("<rte>", stream);
    put_attributes(line->store, stream, line->attributes, LINE_ELEMENTS);
    fputc('\n', stream);
    put_points(stream, "rtept", part);
    fputs("</rte>\n", stream);
    return true;
}

static FILE *begin_track(Line *line) {
    FILE *stream = ((Log *)line->store->state)->tracks;
    if (!line->has_begun) {
        fputs("<trk>", stream);
        put_attributes(line->store, stream, line->attributes, LINE_ELEMENTS);
        fputc('\n', stream);
    }
    line->has_begun = true;
    return stream;
}

static bool put_segment(void *context, OGRGeometryH part, bool is_ring) {
    Line *line = context;
    FILE *stream = begin_track(line);
    fputs("<trkseg>\n", stream);
    put_points(stream, "trkpt", part);
    fputs("</trkseg>\n", stream);
    return !is_ring ||
           store_tell(line->store, "GPX has no polygons, so their rings become track segments");
}

static bool put(Store *store, OGRFeatureH attributes, OGRGeometryH geometry) {
    Line line = {.store = store, .attributes = attributes};
    if (geometry && is_from_gpx(store) && strcmp(store->layer.name, "routes") == 0)
        return visit_parts(geometry, put_route, &line);
    put_waypoints(store, attributes, geometry);
    if (!visit_parts(geometry, put_segment, &line))
        return false;
    if (line.has_begun || !geometry || OGR_G_IsEmpty(geometry))
        fputs("</trk>\n", begin_track(&line));
    return !store->layer.space->has_siblings || is_from_gpx(store) ||
           store_tell(store, "GPX has no layers: points become waypoints, and the rest tracks");
}

static FILE *open_section(void) {
    int descriptor = open_nameless_file();
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "w+b");
    if (!stream && descriptor >= 0)
        close(descriptor);
    return stream;
}

static bool open_log(Store *store) {
    Log *log = store->state;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          "<gpx version=\"1.1\" creator=\"smap\" xmlns=\"http://www.topografix.com/GPX/1/1\" "
          "xmlns:ogr=\"http://osgeo.org/gdal\">\n",
          store->document->stream);
    log->routes = open_section();
    log->tracks = log->routes ? open_section() : NULL;
    return log->tracks || fail_for_spill(store->problem);
}

static bool append_section(FILE *section, FILE *stream) {
    if (fflush(section) != 0 || ferror(section))
        return false;
    return copy_stream(section, stream) || !ferror(section); /* the owner checks the stream */
}

static bool end(Store *store) {
    const Log *log = store->state;
    FILE *stream = store->document->stream;
    bool ok = append_section(log->routes, stream) && append_section(log->tracks, stream);
    fputs("</gpx>\n", stream);
    return ok || fail_for_spill(store->problem);
}

static void release(Store *store) {
    const Log *log = store->state;
    if (log->routes)
        fclose(log->routes);
    if (log->tracks)
        fclose(log->tracks);
}

const StoreKind GPX_STORE = {sizeof(Log), open_log, NULL, put, end, release};
