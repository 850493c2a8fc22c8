#include "formats/svg/path_data.h"

#include <ctype.h>
#include <string.h>

#include "formats/svg/values.h"
#include "geometry/vector.h"

/* What each command takes: x and y, which may be relative, other numbers, and flags. */
static const char COMMANDS[] = "MLHVCSQTAZ";
static const char *const ARGUMENTS[] = {"xy",   "xy",   "x",  "y",       "xyxyxy",
                                        "xyxy", "xyxy", "xy", "nnnffxy", ""};

enum { MAX_ARGUMENTS = 7 };

typedef struct Scan {
    Pen *pen;
    const char *name; /* of the attribute */
    const char *start, *cursor;
    char previous; /* command, in upper case */
    Vec control;   /* the last of the previous command */
} Scan;

static bool fail_for_want_of(const Scan *scan, const char *wanted) {
    Place place = {scan->pen->file, scan->pen->contour.line};
    if (*scan->cursor == '\0')
        return fail(scan->pen->problem, place, "%s ends where %s should follow", scan->name,
                    wanted);
    return fail(scan->pen->problem, place, "%s needs %s at character %td, not '%.20s'", scan->name,
                wanted, scan->cursor - scan->start + 1, scan->cursor);
}

/* A flag is one digit, and needs nothing after it. */
static bool scan_arguments(Scan *scan, const char *kinds, Vec origin, double *values) {
    for (; *kinds; kinds++, values++) {
        if (*kinds == 'f') {
            if (*scan->cursor != '0' && *scan->cursor != '1')
                return fail_for_want_of(scan, "a flag of 0 or 1");
            *values = *scan->cursor++ - '0';
        } else if (!scan_number(&scan->cursor, values)) {
            return fail_for_want_of(scan, "a number");
        }
        *values += *kinds == 'x' ? origin.x : *kinds == 'y' ? origin.y : 0;
        scan->cursor = after_separator(scan->cursor);
    }
    return true;
}

static bool draw_bezier(Scan *scan, char command, const double *values) {
    bool is_cubic = command == 'C' || command == 'S', is_smooth = command == 'S' || command == 'T';
    bool follows_its_kind = strchr(is_cubic ? "CS" : "QT", scan->previous) != NULL;
    size_t count = is_cubic ? 3 : 2;
    Vec at = scan->pen->contour.pen, points[3];
    points[0] = follows_its_kind ? add(at, sub(at, scan->control)) : at;
    for (size_t i = is_smooth; i < count; i++, values += 2)
        points[i] = (Vec){values[0], values[1]};
    scan->control = points[count - 2];
    return pen_bezier(scan->pen, points, count);
}

static bool draw_command(Scan *scan, char command, const double *values) {
    Pen *pen = scan->pen;
    Vec first = {values[0], values[1]};
    switch (command) {
    case 'M':
        return pen_move(pen, first);
    case 'L':
        return pen_line(pen, first);
    case 'H':
        return pen_line(pen, (Vec){values[0], pen->contour.pen.y});
    case 'V':
        return pen_line(pen, (Vec){pen->contour.pen.x, values[0]});
    case 'A':
        return pen_arc(pen, (EllipticalArc){first, values[2], values[3] != 0, values[4] != 0},
                       (Vec){values[5], values[6]});
    case 'Z':
        return scan->previous == 'Z' || pen_close(pen);
    default:
        return draw_bezier(scan, command, values);
    }
}

bool draw_path_data(Pen *pen, const char *data, char terminator) {
    Scan scan = {pen, "d", data, .cursor = after_spaces(data)};
    char command = '\0';
    bool is_relative = false;
    while (*scan.cursor != terminator) {
        char letter = (char)toupper((unsigned char)*scan.cursor);
        if (!scan.previous && letter != 'M')
            return fail_for_want_of(&scan, "M or m");
        if (letter && strchr(COMMANDS, letter)) {
            command = letter;
            is_relative = letter != *scan.cursor;
            scan.cursor = after_separator(scan.cursor + 1);
        } else if (command == 'Z' || isalpha((unsigned char)letter)) {
            return fail_for_want_of(&scan, "a command");
        } else if (command == 'M') {
            command = 'L';
        }
        double values[MAX_ARGUMENTS] = {0};
        Vec origin = is_relative && scan.previous ? pen->contour.pen : (Vec){0, 0};
        if (!scan_arguments(&scan, ARGUMENTS[strchr(COMMANDS, command) - COMMANDS], origin,
                            values) ||
            !draw_command(&scan, command, values))
            return false;
        scan.previous = command;
    }
    return pen_lift(pen);
}

bool draw_point_list(Pen *pen, const char *points, bool is_closed) {
    Scan scan = {pen, "points", points, .cursor = after_spaces(points)};
    for (char command = 'M'; *scan.cursor; command = 'L') {
        double values[MAX_ARGUMENTS] = {0};
        if (!scan_arguments(&scan, "xy", (Vec){0, 0}, values) ||
            !draw_command(&scan, command, values))
            return false;
        scan.previous = command;
    }
    return is_closed && scan.previous ? pen_close(pen) : pen_lift(pen);
}
