#include "smap/types.h"

const char *smap_status_text(smap_status status) {
    switch (status) {
    case SMAP_OK:
        return "success";
    case SMAP_ERROR_MEMORY:
        return "out of memory";
    case SMAP_ERROR_ARGUMENT:
        return "an argument is null or out of range";
    case SMAP_ERROR_NOT_FINITE:
        return "a number is NaN, infinite or beyond 1e100";
    case SMAP_ERROR_TOLERANCE:
        return "the tolerance must be a positive number, from 1e-100 to 1e100";
    case SMAP_ERROR_PRECISION:
        return "the tolerance is too small for the precision of the coordinates: it must be at "
               "least 1e-11 of the largest, and for some tight turns 1e-9";
    case SMAP_ERROR_ONE_POINT:
        return "the curve has fewer than two distinct points";
    case SMAP_ERROR_UNVERIFIED:
        return "no result passed verification, which is a defect in smap";
    case SMAP_ERROR_CHANNEL_OPEN:
        return "the channel is open: a segment does not end where the next one starts";
    case SMAP_ERROR_CHANNEL_CROSSES:
        return "the channel crosses or touches itself";
    case SMAP_ERROR_CHANNEL_REVERSED:
        return "the channel runs clockwise: its interior must lie left of the starting arc";
    case SMAP_ERROR_EMPTY_SEGMENT:
        return "a segment ends where it starts";
    case SMAP_ERROR_POINT_OUTSIDE:
        return "the point is outside the channel or on its boundary";
    case SMAP_ERROR_LIMIT:
        return "a limit cannot be met within the tolerance";
    case SMAP_ERROR_SIDE:
        return "the side tolerance cannot be kept, as where points double back";
    case SMAP_ERROR_CANCELLED:
        return "the fit was cancelled";
    case SMAP_ERROR_GAP:
        return "a segment does not start where the one before it ends";
    }
    return "unknown status";
}

#define QUOTE(words) #words
#define TEXT(macro) QUOTE(macro)

const char *smap_version(void) {
    return TEXT(SMAP_VERSION_MAJOR) "." TEXT(SMAP_VERSION_MINOR) "." TEXT(SMAP_VERSION_PATCH);
}
