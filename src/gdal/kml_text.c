#include "gdal/kml_text.h"

#include <string.h>

#include "formats/text.h"

static bool is_forbidden_in_xml(uint32_t character) {
    return character == 0xFFFE || character == 0xFFFF ||
           (character < ' ' && character != '\t' && character != '\n' && character != '\r');
}

/* The driver does not escape a field's name at all. It wraps content in a CDATA section, and fails
 * on content that would open or close one. */
bool mend_kml_text(Store *store, KmlPlace place, char **text) {
    char *mended = CPLMalloc(3 * strlen(*text) + 1), *end = mended;
    for (const char *next = *text; *next;) {
        uint32_t character = 0;
        size_t length = utf8_decode(next, &character);
        if (length == 0 || is_forbidden_in_xml(character))
            character = 0xFFFD;
        else if (place == KML_FIELD_NAME && strchr("<>&\"", *next))
            character = '_';
        end += utf8_encode(character, end);
        if (STARTS_WITH(next, "]]>") || STARTS_WITH(next, "<![CDATA["))
            *end++ = ' ';
        next += length > 0 ? length : 1;
    }
    *end = '\0';
    bool is_same = strcmp(mended, *text) == 0;
    CPLFree(*text);
    *text = mended;
    return is_same ||
           store_tell(store,
                      "some text of layer " QUOTED " is changed for KML: control characters, the "
                      "marks of CDATA, or markup in a field's name",
                      store->layer.name);
}
