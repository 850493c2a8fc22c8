#include "formats/table/position.h"

#include <string.h>

#include "formats/table/numerals.h"

/* The stems for x and y that go together. The last pair serves only where no other does. */
static const char *const PAIRS[][POINT_FIELD_COUNT] = {
    {"lon long lng longitude l\u00E4ngengrad shapelon", "lat latitude breitengrad shapelat"},
    {"x", "y"},
    {"easting eastings east rechtswert", "northing northings north hochwert"},
    {"e", "n"}};

enum { PAIR_COUNT = sizeof PAIRS / sizeof *PAIRS, DEGREES = 0 };

static const char GEOMETRIES[] = "wkt geometry geom thegeom wktgeom";
static const char *const OPTIONS[] = {"--x", "--y"};

static bool has_stem(const Row *row, const char *stems) {
    return find_stem(row, stems, 0) != NO_COLUMN;
}

static size_t find_pair(const Row *header, size_t from) {
    while (from < PAIR_COUNT &&
           !(has_stem(header, PAIRS[from][0]) && has_stem(header, PAIRS[from][1])))
        from++;
    return from;
}

bool names_position(const Reading *reading, const Row *row) {
    if (reading->kind != INPUT_POINTS) {
        for (size_t i = 0; i < ARC_FIELD_COUNT; i++)
            if (!has_stem(row, SEGMENT_FIELDS[i]))
                return false;
        return true;
    }
    const ReadOptions *options = &reading->input->options;
    return find_pair(row, 0) < PAIR_COUNT || (options->x && options->y && !is_number(options->x) &&
                                              find_name(row, options->x, 0) != NO_COLUMN &&
                                              find_name(row, options->y, 0) != NO_COLUMN);
}

static bool find_only(const Row *header, const char *stems, const char *name, const char *advice,
                      size_t *column, Problem *problem) {
    *column = find_stem(header, stems, 0);
    if (*column == NO_COLUMN)
        return fail(problem, header->place, "no column is named %s; %s", name, advice);
    size_t other = find_stem(header, stems, *column + 1);
    return other == NO_COLUMN ||
           fail(problem, header->place, "two columns are named %s: " QUOTED " and " QUOTED "; %s",
                name, row_field(header, *column), row_field(header, other), advice);
}

static bool choose_arc(const Head *head, Columns *columns, Problem *problem) {
    static const char EXPECTED[] = "expected x0,y0,x1,y1,bulge or id,x0,y0,x1,y1,bulge";
    size_t width = columns->width;
    bool has_id = width == 1 + ARC_FIELD_COUNT || width == 1 + SEGMENT_FIELD_COUNT;
    if (!head->header && !has_id && width != ARC_FIELD_COUNT)
        return fail(problem, head->rows.at[head->first_data].row.place,
                    "%zu column%s and no header; %s", width, plural(width), EXPECTED);
    if (!head->header && has_id)
        columns->id = 0;
    for (size_t i = 0; i < ARC_FIELD_COUNT; i++) {
        columns->position[i] = i + has_id;
        if (head->header && !find_only(head->header, SEGMENT_FIELDS[i], SEGMENT_FIELDS[i], EXPECTED,
                                       &columns->position[i], problem))
            return false;
    }
    return true;
}

static bool choose_by_name(const Row *header, size_t *position, Problem *problem) {
    static const char ADVICE[] = "choose the columns with --x and --y";
    size_t pair = find_pair(header, 0), other = find_pair(header, pair + 1);
    for (size_t axis = 0; axis < POINT_FIELD_COUNT; axis++)
        for (size_t i = 0; position[axis] != NO_COLUMN && i < PAIR_COUNT; i++)
            if (find_stem(header, PAIRS[i][axis], position[axis]) == position[axis]) {
                pair = i;
                other = PAIR_COUNT;
            }
    if (pair == PAIR_COUNT && has_stem(header, GEOMETRIES))
        return fail(problem, header->place,
                    "the column " QUOTED " holds whole geometries; read it with --from wkt",
                    row_field(header, find_stem(header, GEOMETRIES, 0)));
    if (pair < other && other < PAIR_COUNT - 1)
        return fail(problem, header->place, "both " QUOTED " and " QUOTED " could be x; %s",
                    row_field(header, find_stem(header, PAIRS[pair][0], 0)),
                    row_field(header, find_stem(header, PAIRS[other][0], 0)), ADVICE);
    const char *const *stems = pair < PAIR_COUNT ? PAIRS[pair] : POINT_FIELDS;
    for (size_t axis = 0; axis < POINT_FIELD_COUNT; axis++)
        if (position[axis] == NO_COLUMN &&
            !find_only(header, stems[axis], POINT_FIELDS[axis], ADVICE, &position[axis], problem))
            return false;
    return true;
}

/* A first column of fractions is more likely x, followed by y and z, than the id. */
static bool starts_with_fractions(const Head *head) {
    for (size_t i = head->first_data; i < head->rows.count; i++)
        if (has_fraction(head->rows.at[i].row.text))
            return true;
    return false;
}

/* Counts the words of the row from 1, and gives 0 if none has one of the stems. */
static size_t find_word(const Row *row, const char *stems, size_t after) {
    static const char GAPS[] = " \t,;|:#%";
    size_t number = 0;
    for (size_t i = 0; i < row->count; i++)
        for (const char *text = row_field(row, i); *(text += strspn(text, GAPS));) {
            char word[NAME_ROOM];
            size_t length = strcspn(text, GAPS);
            snprintf(word, sizeof word, "%.*s", (int)length, text);
            text += length;
            if (++number > after && is_listed(parse_name(word).stem, stems))
                return number;
        }
    return 0;
}

/* As "# columns: lat lon" does, which is too unlike the rows to be their header. */
static bool speaks_against_order(const Row *row, bool has_id) {
    for (size_t pair = 0; pair < PAIR_COUNT - 1; pair++) {
        size_t x = find_word(row, PAIRS[pair][0], 0), y = find_word(row, PAIRS[pair][1], x);
        if (x > 0 && find_word(row, PAIRS[pair][1], 0) > 0 &&
            (pair == DEGREES || y == 0 || (has_id && find_word(row, "z", y) > 0)))
            return true;
    }
    return false;
}

/* The two columns that no option has claimed, after the id if there are three. */
static bool choose_by_order(const Reading *reading, const Head *head, Columns *columns) {
    const ReadOptions *options = &reading->input->options;
    size_t unclaimed[3] = {0}, count = 0;
    for (size_t i = 0; i < columns->width; i++)
        if (i != columns->id && i != columns->z && i != columns->time && count++ < 3)
            unclaimed[count - 1] = i;
    bool has_id = count == 3 && !options->id && unclaimed[0] == 0 && !starts_with_fractions(head);
    if (options->x || options->y || count != 2U + has_id)
        return fail(reading->source.problem, head->rows.at[head->first_data].row.place,
                    "%zu column%s and no header, and not plainly x,y or id,x,y; give %s",
                    columns->width, plural(columns->width),
                    columns->width == 1 ? "--separator"
                                        : "their numbers with --x, --y and perhaps --id");
    for (size_t i = 0; i < head->first_data; i++)
        if (speaks_against_order(&head->rows.at[i].row, has_id))
            return fail(reading->source.problem, head->rows.at[i].row.place,
                        "this line seems to name the columns, but does not fit the rows; make it "
                        "a header, or give --x and --y, and for degrees --input-crs");
    if (has_id)
        columns->id = 0;
    columns->position[0] = unclaimed[has_id];
    columns->position[1] = unclaimed[has_id + 1];
    return true;
}

static bool fill_space(Space *space, const Head *head, Columns *columns, Problem *problem) {
    static const char *const IN_DEGREES[] = {"longitude", "latitude"};
    Name x = name_of_column(head, columns->position[0]);
    Name y = name_of_column(head, columns->position[1]);
    Place place = head->header->place;
    if (is_listed(x.stem, PAIRS[DEGREES][1]) || is_listed(y.stem, PAIRS[DEGREES][0]))
        return fail(problem, place, "--x takes the longitude and --y the latitude");
    space->is_degrees = is_listed(x.stem, PAIRS[DEGREES][0]) &&
                        is_listed(y.stem, PAIRS[DEGREES][1]) && length_unit(&x) == 0;
    if (space->is_degrees) {
        columns->position_names = IN_DEGREES;
        if (is_listed(x.unit, "w west \u00B0w") || is_listed(y.unit, "s south \u00B0s"))
            return fail(problem, place,
                        "degrees must count east and north; make west and south negative, and take "
                        "them out of the header");
        return !is_listed(x.unit, "rad radians") ||
               fail(problem, place, "longitude and latitude must be in degrees, not radians");
    }
    double unit = length_unit(&x), y_unit = length_unit(&y);
    if (unit > 0 && y_unit > 0 && unit != y_unit)
        return fail(problem, place, "x is in %s but y in %s; use one unit", x.unit, y.unit);
    space->is_unit_known = unit > 0 || y_unit > 0;
    if (space->is_unit_known)
        space->unit = unit > 0 ? unit : y_unit;
    return true;
}

bool choose_position(Reading *reading, const Head *head, Columns *columns) {
    Problem *problem = reading->source.problem;
    bool is_arc = reading->kind != INPUT_POINTS;
    columns->position_count = is_arc ? ARC_FIELD_COUNT : POINT_FIELD_COUNT;
    columns->position_names = is_arc ? SEGMENT_FIELDS : POINT_FIELDS;
    if (is_arc)
        return choose_arc(head, columns, problem);
    const char *given[] = {reading->input->options.x, reading->input->options.y};
    size_t *position = columns->position;
    for (size_t axis = 0; axis < POINT_FIELD_COUNT; axis++) {
        position[axis] = NO_COLUMN;
        if (given[axis] &&
            !find_given(head, columns->width, OPTIONS[axis], given[axis], &position[axis], problem))
            return false;
    }
    if (!(given[0] && given[1]) && !(head->header ? choose_by_name(head->header, position, problem)
                                                  : choose_by_order(reading, head, columns)))
        return false;
    if (position[0] == position[1])
        return fail(problem, NOWHERE, "--x and --y must be different columns");
    return !head->header || fill_space(reading->space, head, columns, problem);
}
