#include "formats/table/times.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

enum { MINUTE = 60, HOUR = 60 * MINUTE, DAY = 24 * HOUR, MONTHS = 12 };

static const char DIGITS[] = "0123456789";

typedef struct Date {
    int parts[3]; /* as written */
    bool is_year_first;
    char mark;
} Date;

/* The functions that scan move the text on. This one returns the count of digits. */
static int scan_whole(const char **text, int most_digits, int *value) {
    int count = 0;
    for (*value = 0; count < most_digits && isdigit((unsigned char)**text); count++)
        *value = 10 * *value + (*(*text)++ - '0');
    return count;
}

static bool scan_word(const char **text, const char *word) {
    bool is_there = strncasecmp(*text, word, strlen(word)) == 0;
    *text += is_there ? strlen(word) : 0;
    return is_there;
}

static bool scan_date(const char **text, Date *date) {
    int digits = scan_whole(text, 4, &date->parts[0]);
    date->is_year_first = digits == 4;
    date->mark = **text;
    if (digits == 0 || !date->mark || !strchr("-/.", date->mark))
        return false;
    ++*text;
    if (scan_whole(text, 2, &date->parts[1]) == 0 || **text != date->mark)
        return false;
    ++*text;
    digits = scan_whole(text, 4, &date->parts[2]);
    return date->is_year_first ? digits == 1 || digits == 2 : digits == 4;
}

/* Dates with points have the day first wherever they are used. */
static DateOrder proven_order(const Date *date) {
    if (date->parts[0] > MONTHS || date->mark == '.')
        return ORDER_DAY_FIRST;
    return date->parts[1] > MONTHS ? ORDER_MONTH_FIRST : ORDER_UNKNOWN;
}

void calendar_learn(Calendar *calendar, const char *cell) {
    Date date;
    if (calendar->order == ORDER_UNKNOWN && scan_date(&cell, &date) && !date.is_year_first)
        calendar->order = proven_order(&date);
}

static int leap_years_before(int year) {
    return (year - 1) / 4 - (year - 1) / 100 + (year - 1) / 400;
}

static double midnight(int year, int month, int day) {
    static const int BEFORE[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    int leap = leap_years_before(year + 1) - leap_years_before(year);
    if (year < 1 || month < 1 || month > MONTHS || day < 1 ||
        day > BEFORE[month] - BEFORE[month - 1] + (month == 2 ? leap : 0))
        return NAN;
    int days = 365 * (year - 1970) + leap_years_before(year) - leap_years_before(1970) +
               BEFORE[month - 1] + (month > 2 ? leap : 0) + day - 1;
    return (double)days * DAY;
}

static double start_of(const Date *date, DateOrder order) {
    const int *parts = date->parts;
    if (date->is_year_first)
        return midnight(parts[0], parts[1], parts[2]);
    if (order == ORDER_UNKNOWN)
        order = proven_order(date);
    if (order == ORDER_MONTH_FIRST)
        return midnight(parts[2], parts[0], parts[1]);
    return order == ORDER_DAY_FIRST ? midnight(parts[2], parts[1], parts[0]) : NAN;
}

/* The seconds by which the zone is ahead of UTC. NaN if the text is not a zone. */
static double parse_zone(const char *text) {
    (void)(scan_word(&text, "Z") || scan_word(&text, "UTC") || scan_word(&text, "GMT"));
    int sign = scan_word(&text, "+") ? 1 : -scan_word(&text, "-"), hours = 0, minutes = 0;
    if (sign != 0) {
        if (scan_whole(&text, 2, &hours) == 0)
            return NAN;
        scan_word(&text, ":");
        scan_whole(&text, 2, &minutes);
    }
    return *text || hours > 14 || minutes > 59 ? NAN
                                               : (double)(sign * (hours * HOUR + minutes * MINUTE));
}

static double parse_clock(const char *text) {
    int hours = 0, minutes = 0, seconds = 0, fraction = 0, places = 0;
    if (scan_whole(&text, 2, &hours) == 0 || !scan_word(&text, ":") ||
        scan_whole(&text, 2, &minutes) != 2)
        return NAN;
    if (scan_word(&text, ":")) {
        if (scan_whole(&text, 2, &seconds) != 2)
            return NAN;
        if (scan_word(&text, ".") || scan_word(&text, ","))
            places = scan_whole(&text, 9, &fraction);
        text += places > 0 ? strspn(text, DIGITS) : 0;
    }
    scan_word(&text, " ");
    bool is_afternoon = scan_word(&text, "PM");
    if (is_afternoon || scan_word(&text, "AM")) {
        hours = hours % 12 + 12 * is_afternoon;
        scan_word(&text, " ");
    }
    if (hours > 24 || minutes > 59 || seconds > 60)
        return NAN;
    return hours * HOUR + minutes * MINUTE + seconds + fraction / pow(10, places) -
           parse_zone(text);
}

double time_unit_by_name(const char *name) {
    static const struct {
        const char *name;
        double seconds;
    } UNITS[] = {{"s", 1},     {"sec", 1},   {"seconds", 1},  {"ms", 1e-3},
                 {"us", 1e-6}, {"ns", 1e-9}, {"min", MINUTE}, {"h", HOUR}};
    for (size_t i = 0; i < sizeof UNITS / sizeof *UNITS; i++)
        if (strcmp(UNITS[i].name, name) == 0)
            return UNITS[i].seconds;
    return 0;
}

/* As seconds since 1970, 1e11 is in the year 5138, so such a count is of a finer unit. */
static double seconds_of(double count, double unit) {
    if (unit > 0)
        return unit < 1 ? count / round(1 / unit) : count * unit;
    for (int finer = 0; finer < 3 && count >= 1e11; finer++)
        count /= 1000;
    return count;
}

/* Such as 20240301143000 or 20240301T143000Z. As a count, the first would be in 1970. */
static double parse_packed(const char *text) {
    static const int WIDTHS[] = {4, 2, 2, 2, 2, 2};
    int parts[6] = {0};
    for (size_t i = 0; i < 6; i++) {
        if (i == 3)
            scan_word(&text, "T");
        if (scan_whole(&text, WIDTHS[i], &parts[i]) != WIDTHS[i])
            return NAN;
    }
    if (parts[0] < 1970 || parts[0] > 2200 || parts[3] > 23 || parts[4] > 59 || parts[5] > 60)
        return NAN;
    return midnight(parts[0], parts[1], parts[2]) + parts[3] * HOUR + parts[4] * MINUTE + parts[5] -
           parse_zone(text);
}

static double follow_clock(Calendar *calendar, double clock) {
    double days = fmax(0, round((calendar->latest - clock) / DAY));
    return calendar->latest = clock + days * DAY;
}

double parse_time(Calendar *calendar, Notation notation, const char *cell, const char *date) {
    Date day;
    const char *rest = cell;
    if (scan_date(&rest, &day)) {
        bool has_clock = scan_word(&rest, "T") || scan_word(&rest, ", ") || scan_word(&rest, " ");
        return start_of(&day, calendar->order) + (has_clock || *rest ? parse_clock(rest) : 0);
    }
    double clock = parse_clock(cell), count = 0;
    if (!isnan(clock) && !date)
        return follow_clock(calendar, clock);
    if (!isnan(clock))
        return scan_date(&date, &day) && !*date ? start_of(&day, calendar->order) + clock : NAN;
    double packed = parse_packed(cell);
    if (!isnan(packed))
        return packed;
    Numeral room;
    bool is_count = parse_number(plain_numeral(notation, cell, &room), &count) && isfinite(count);
    return is_count ? seconds_of(count, calendar->unit) : NAN;
}
