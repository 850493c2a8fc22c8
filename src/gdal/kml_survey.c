#include "gdal/kml_survey.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "gdal/times.h"
#include "gdal/xml.h"

static const char BLANKS[] = " \t\r\n";

typedef struct Surveying {
    Contents *contents;
    Track *track;           /* that is open, or null */
    size_t placemark_depth; /* of the one that is open, or 0 */
    bool has_geometry;      /* in that placemark */
} Surveying;

static bool is_among(const char *name, const char *const *names) {
    while (*names && strcmp(*names, name) != 0)
        names++;
    return *names != NULL;
}

static bool start(XmlWalk *walk, const char *name, const char **attributes) {
    static const char *const OTHERS[] = {"NetworkLink", "ScreenOverlay", "PhotoOverlay",
                                         "Tour",        "Model",         NULL};
    static const char *const GEOMETRIES[] = {"Point", "LineString", "LinearRing",    "Polygon",
                                             "Track", "MultiTrack", "MultiGeometry", NULL};
    (void)attributes;
    Surveying *surveying = walk->context;
    Contents *contents = surveying->contents;
    contents->styles += strcmp(name, "Style") == 0;
    contents->others += is_among(name, OTHERS);
    if (strcmp(name, "Placemark") == 0) {
        contents->placemarks++;
        surveying->placemark_depth = walk->depth;
        surveying->has_geometry = false;
    }
    if (walk->depth == surveying->placemark_depth + 1 && is_among(name, GEOMETRIES)) {
        if (surveying->has_geometry)
            return fail(walk->opening->problem, walk->place,
                        "a placemark has one geometry; put several into a <MultiGeometry>");
        surveying->has_geometry = true;
    }
    if (strcmp(name, "Track") != 0)
        return true;
    if (!ARRAY_PUSH(contents->tracks, (Track){0}))
        return fail_for_memory(walk->opening->problem);
    surveying->track = &contents->tracks.at[contents->tracks.count - 1];
    return true;
}

/* Moves past two or three numbers and the blanks after them. A blank separator stands for any. */
static bool take_position(char **text, char separator, smap_point *at) {
    double numbers[3] = {0};
    size_t count = 0;
    for (bool has_more = true; has_more && count < 3; count++) {
        char *end = NULL;
        numbers[count] = CPLStrtod(*text, &end);
        if (end == *text || !isfinite(numbers[count]) || !strchr(", \t\r\n", *end))
            return false;
        *text = end + strspn(end, BLANKS);
        has_more = separator == ' ' ? **text != '\0' : **text == separator;
        *text += **text == ',';
        *text += strspn(*text, BLANKS);
        has_more &= **text != '\0';
    }
    *at = (smap_point){numbers[0], numbers[1]};
    return count >= 2;
}

static bool check_coordinates(const XmlWalk *walk, char *text) {
    smap_point at;
    for (char *rest = text + strspn(text, BLANKS); *rest;) {
        char *position = rest;
        if (take_position(&rest, ',', &at))
            continue;
        Place place = walk->place;
        for (; text < position; text++)
            place.line += *text == '\n';
        position[strcspn(position, "\n")] = '\0';
        return fail(walk->opening->problem, place,
                    "expected longitude,latitude or longitude,latitude,height at " QUOTED,
                    position);
    }
    return true;
}

static bool add_fix(const XmlWalk *walk, Track *track, char *text) {
    char *rest = text + strspn(text, BLANKS);
    Fix fix = {.is_blank = *rest == '\0'};
    if (!fix.is_blank && (!take_position(&rest, ' ', &fix.at) || *rest))
        return fail(walk->opening->problem, walk->place,
                    "expected longitude, latitude and height, not " QUOTED, text);
    return ARRAY_PUSH(track->fixes, fix) || fail_for_memory(walk->opening->problem);
}

static bool end(XmlWalk *walk, const char *name, char *text) {
    Surveying *surveying = walk->context;
    Track *track = surveying->track;
    Problem *problem = walk->opening->problem;
    double seconds = NAN;
    if (walk->depth == surveying->placemark_depth)
        surveying->placemark_depth = 0;
    if (strcmp(name, "coordinates") == 0)
        return check_coordinates(walk, text);
    if (track && strcmp(name, "coord") == 0)
        return add_fix(walk, track, text);
    if (track && strcmp(name, "when") == 0)
        return read_time(text, &seconds, walk->place, problem) &&
               (ARRAY_PUSH(track->seconds, seconds) || fail_for_memory(problem));
    if (!track || strcmp(name, "Track") != 0)
        return true;
    surveying->track = NULL;
    return track->seconds.count == track->fixes.count ||
           fail(problem, walk->place,
                "a track needs a <when> for each <gx:coord>, but has %zu for %zu",
                track->seconds.count, track->fixes.count);
}

static bool survey_file(Contents *contents, const Opening *opening, const char *path) {
    Surveying surveying = {.contents = contents};
    return xml_walk(&(XmlWalk){opening, start, end, .context = &surveying}, path);
}

bool kml_survey(Contents *contents, const Opening *opening) {
    if (!EQUAL(CPLGetExtension(opening->path), "kmz"))
        return survey_file(contents, opening, opening->path);
    char *archive = CPLStrdup(CPLSPrintf("/vsizip/{%s}", opening->path));
    char **names = VSIReadDirRecursive(archive);
    bool ok = true;
    /* macOS adds a "._" file of metadata for each real one. */
    for (char **name = names; ok && name && *name; name++)
        ok = !EQUAL(CPLGetExtension(*name), "kml") || STARTS_WITH(CPLGetFilename(*name), "._") ||
             survey_file(contents, opening, CPLSPrintf("%s/%s", archive, *name));
    CSLDestroy(names);
    CPLFree(archive);
    return ok;
}

void kml_contents_free(Contents *contents) {
    for (size_t i = 0; i < contents->tracks.count; i++) {
        free(contents->tracks.at[i].fixes.at);
        free(contents->tracks.at[i].seconds.at);
    }
    free(contents->tracks.at);
}
