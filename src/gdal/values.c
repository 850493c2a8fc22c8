#include "gdal/values.h"

#include <math.h>
#include <string.h>

#include "formats/number.h"
#include "gdal/times.h"

typedef struct Text {
    char *at;
    size_t length, room;
} Text;

static void append(Text *text, const char *more) {
    size_t length = strlen(more);
    if (text->length + length >= text->room) {
        text->room = 2 * (text->length + length) + 1;
        text->at = CPLRealloc(text->at, text->room);
    }
    memcpy(text->at + text->length, more, length + 1);
    text->length += length;
}

static void append_string(Text *text, const char *string) {
    append(text, "\"");
    for (; *string; string++) {
        unsigned char byte = (unsigned char)*string;
        append(text, byte < ' ' ? CPLSPrintf("\\u%04x", byte)
                                : CPLSPrintf("%s%c", strchr("\"\\", byte) ? "\\" : "", byte));
    }
    append(text, "\"");
}

static void append_element(Text *text, OGRFieldDefnH field, const OGRField *list, int index) {
    OGRFieldType type = OGR_Fld_GetType(field);
    if (type == OFTStringList)
        append_string(text, list->StringList.paList[index]);
    else if (type == OFTRealList)
        append(text, isfinite(list->RealList.paList[index])
                         ? exact_digits(list->RealList.paList[index]).text
                         : "null");
    else if (type == OFTInteger64List)
        append(text, CPLSPrintf("%lld", list->Integer64List.paList[index]));
    else if (OGR_Fld_GetSubType(field) == OFSTBoolean)
        append(text, list->IntegerList.paList[index] ? "true" : "false");
    else
        append(text, CPLSPrintf("%d", list->IntegerList.paList[index]));
}

bool is_list_type(OGRFieldType type) {
    return type == OFTIntegerList || type == OFTInteger64List || type == OFTRealList ||
           type == OFTStringList;
}

char *value_text(OGRFeatureH feature, int index) {
    OGRFieldDefnH field = OGR_F_GetFieldDefnRef(feature, index);
    if (OGR_Fld_GetType(field) == OFTDateTime)
        return CPLStrdup(time_text(seconds_of_field(feature, index)).text);
    if (!is_list_type(OGR_Fld_GetType(field)))
        return CPLStrdup(OGR_F_GetFieldAsString(feature, index));
    const OGRField *list = OGR_F_GetRawFieldRef(feature, index);
    Text text = {0};
    append(&text, "[");
    for (int i = 0; i < list->IntegerList.nCount; i++) { /* all lists begin with their count */
        append(&text, i > 0 ? "," : "");
        append_element(&text, field, list, i);
    }
    append(&text, "]");
    return text.at;
}
