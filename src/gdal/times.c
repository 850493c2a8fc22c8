#include "gdal/times.h"

#include <math.h>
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

double seconds_of_text(const char *text) {
    OGRFeatureDefnH fields = OGR_FD_Create("");
    OGRFieldDefnH field = OGR_Fld_Create("", OFTDateTime);
    OGR_FD_AddFieldDefn(fields, field);
    OGR_Fld_Destroy(field);
    OGR_FD_Reference(fields);
    OGRFeatureH feature = OGR_F_Create(fields);
    OGR_F_SetFieldString(feature, 0, text);
    double seconds = seconds_of_field(feature, 0);
    OGR_F_Destroy(feature);
    OGR_FD_Release(fields);
    return seconds;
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
