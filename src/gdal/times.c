#include "gdal/times.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <time.h>

/* Counts in years that start in March, so that a leap day comes last. */
static long days_since_1970(int year, int month, int day) {
    long years = year - (month < 3), months = (month + 9) % 12;
    return 365 * years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day -
           719469;
}

double seconds_of_field(OGRFeatureH feature, int index) {
    enum { UTC = 100, SECONDS_PER_ZONE = 900 };
    int year = 0, month = 0, day = 0, hour = 0, minute = 0, zone = 0;
    float second = 0;
    if (!OGR_F_GetFieldAsDateTimeEx(feature, index, &year, &month, &day, &hour, &minute, &second,
                                    &zone))
        return NAN;
    return 86400.0 * (double)days_since_1970(year, month, day) + 3600 * hour + 60 * minute -
           (zone > 1 ? (zone - UTC) * SECONDS_PER_ZONE : 0) + round(second * 1000.0) / 1000;
}

/* A 9 in the form stands for any digit. */
static bool take_form(const char **text, const char *form) {
    size_t i = 0;
    while (form[i] && (form[i] == '9' ? isdigit((unsigned char)(*text)[i]) : form[i] == (*text)[i]))
        i++;
    *text += form[i] ? 0 : i;
    return !form[i];
}

static int two_digits(const char *text) {
    return 10 * (text[0] - '0') + text[1] - '0';
}

/* Returns its offset in seconds. */
static int take_zone(const char **text) {
    const char *zone = *text;
    if (take_form(text, "Z") || !(take_form(text, "+99") || take_form(text, "-99")))
        return 0;
    int minutes = take_form(text, ":99") || take_form(text, "99") ? two_digits(*text - 2) : 0;
    return (*zone == '-' ? -60 : 60) * (60 * two_digits(zone + 1) + minutes);
}

static double take_time(const char **text) {
    const char *date = *text, *clock = "T00:00";
    if (!take_form(text, "9999-99-99"))
        return NAN;
    if (take_form(text, "T99:99") || take_form(text, " 99:99"))
        clock = *text - strlen(clock);
    double second = take_form(text, ":99") ? two_digits(*text - 2) : 0, digit = 0.1;
    for (bool has_fraction = take_form(text, "."); has_fraction && take_form(text, "9");) {
        second += digit * ((*text)[-1] - '0');
        digit /= 10;
    }
    int year = 100 * two_digits(date) + two_digits(date + 2), month = two_digits(date + 5);
    int day = two_digits(date + 8), hour = two_digits(clock + 1), minute = two_digits(clock + 4);
    if (month < 1 || month > 12 || day < 1 || day > 31 || hour > 24 || minute > 59 || second >= 61)
        return NAN;
    return 86400.0 * (double)days_since_1970(year, month, day) + 3600 * hour + 60 * minute -
           take_zone(text) + round(second * 1000) / 1000;
}

bool read_time(const char *text, double *seconds, Place place, Problem *problem) {
    static const char BLANKS[] = " \t\r\n";
    const char *rest = text + strspn(text, BLANKS);
    bool is_blank = *rest == '\0';
    *seconds = take_time(&rest);
    return is_blank || (!isnan(*seconds) && rest[strspn(rest, BLANKS)] == '\0') ||
           fail(problem, place, "expected a time such as 2024-05-01T10:00:00Z, not " QUOTED, text);
}

TimeText time_text(double seconds) {
    static const double YEAR_1 = -62135596800.0, YEAR_10000 = 253402300800.0;
    TimeText result = {""};
    double milliseconds = round(seconds * 1000), whole = floor(milliseconds / 1000);
    struct tm parts;
    if (!(whole >= YEAR_1 && whole < YEAR_10000) || !gmtime_r(&(time_t){(time_t)whole}, &parts))
        return result;
    int fraction = (int)(milliseconds - whole * 1000);
    snprintf(result.text, sizeof result.text, "%04d-%02d-%02dT%02d:%02d:%02d%sZ",
             parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday, parts.tm_hour, parts.tm_min,
             parts.tm_sec, fraction > 0 ? CPLSPrintf(".%03d", fraction) : "");
    return result;
}
