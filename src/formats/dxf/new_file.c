#include "formats/dxf/new_file.h"

#include <stdlib.h>

#include "formats/text.h"
#include "formats/trace.h"
#include "geometry/vector.h"

/* The parts that never change, as codes and values. Their handles are below the first layer's. */
enum { FIRST_LAYER_HANDLE = 0x30, MAX_NAME = 255 };

#define TABLE(name, handle, count)                                                                 \
    "0 TABLE|2 " name "|5 " handle "|330 0|100 AcDbSymbolTable|70 " count "|"
#define ENTRY(type, handle, table, subclass, name)                                                 \
    "0 " type "|" handle "|330 " table "|100 AcDbSymbolTableRecord|100 AcDb" subclass              \
    "TableRecord|2 " name "|"
#define LINETYPE(handle, name)                                                                     \
    ENTRY("LTYPE", "5 " handle, "2", "Linetype", name) "70 0|3 |72 65|73 0|40 0.0|"
#define BLOCK(handle, end, owner, space, name)                                                     \
    "0 BLOCK|5 " handle "|330 " owner "|100 AcDbEntity|" space "8 0|100 AcDbBlockBegin|2 " name    \
    "|70 0|10 0.0|20 0.0|30 0.0|3 " name "|1 |0 ENDBLK|5 " end "|330 " owner                       \
    "|100 AcDbEntity|" space "8 0|100 AcDbBlockEnd|"

/* clang-format off */
static const char BEFORE_LAYERS[] =
    "0 ENDSEC|0 SECTION|2 CLASSES|0 ENDSEC|0 SECTION|2 TABLES|"
    TABLE("VPORT", "1", "0") "0 ENDTAB|"
    TABLE("LTYPE", "2", "3")
    LINETYPE("10", "ByBlock") LINETYPE("11", "ByLayer") LINETYPE("12", "Continuous") "0 ENDTAB|"
    "0 TABLE|2 LAYER|5 3|330 0|100 AcDbSymbolTable|";

static const char AFTER_LAYERS[] =
    "0 ENDTAB|"
    TABLE("STYLE", "4", "1") ENTRY("STYLE", "5 13", "4", "TextStyle", "Standard")
    "70 0|40 0.0|41 1.0|50 0.0|71 0|42 2.5|3 txt|4 |0 ENDTAB|"
    TABLE("VIEW", "5", "0") "0 ENDTAB|"
    TABLE("UCS", "6", "0") "0 ENDTAB|"
    TABLE("APPID", "7", "1") ENTRY("APPID", "5 14", "7", "RegApp", "ACAD") "70 0|0 ENDTAB|"
    TABLE("DIMSTYLE", "8", "1") "100 AcDbDimStyleTable|"
    ENTRY("DIMSTYLE", "105 15", "8", "DimStyle", "Standard") "70 0|0 ENDTAB|"
    TABLE("BLOCK_RECORD", "9", "2")
    ENTRY("BLOCK_RECORD", "5 16", "9", "Block", "*Model_Space")
    ENTRY("BLOCK_RECORD", "5 17", "9", "Block", "*Paper_Space") "0 ENDTAB|0 ENDSEC|"
    "0 SECTION|2 BLOCKS|"
    BLOCK("18", "19", "16", "", "*Model_Space")
    BLOCK("1A", "1B", "17", "67 1|", "*Paper_Space")
    "0 ENDSEC|0 SECTION|2 ENTITIES|";

static const char AFTER_ENTITIES[] =
    "0 ENDSEC|0 SECTION|2 OBJECTS|"
    "0 DICTIONARY|5 C|330 0|100 AcDbDictionary|281 1|3 ACAD_GROUP|350 D|3 ACAD_PLOTSTYLENAME|350 E|"
    "0 DICTIONARY|5 D|330 C|100 AcDbDictionary|281 1|"
    "0 ACDBDICTIONARYWDFLT|5 E|330 C|100 AcDbDictionary|281 1|3 Normal|350 F|"
    "100 AcDbDictionaryWithDefault|340 F|"
    "0 ACDBPLACEHOLDER|5 F|330 E|"
    "0 ENDSEC|0 EOF|";
/* clang-format on */

static void put_list(const Pen *pen, const char *list) {
    while (*list) {
        char *value = NULL, text[64];
        int code = (int)strtol(list, &value, 10), length = (int)strcspn(++value, "|");
        snprintf(text, sizeof text, "%.*s", length, value);
        put_text(pen, code, text);
        list = value + length + 1;
    }
}

/* In the part of code page 1252 that is Latin-1, and else with escapes. False if the name had to be
 * changed. */
static bool encode_name(const char *name, char encoded[MAX_NAME + 1]) {
    bool is_whole = true;
    for (size_t used = 0; *name && used + strlen("\\U+0000") <= MAX_NAME;) {
        uint32_t character = 0;
        size_t length = utf8_decode(name, &character);
        bool is_allowed = length > 0 && !is_control(character) && character <= 0xFFFF &&
                          !strchr("<>/\\\":;?*|=`,", *name);
        is_whole &= is_allowed;
        used += (size_t)(is_allowed && character > 0xFF
                             ? sprintf(encoded + used, "\\U+%04X", (unsigned)character)
                             : sprintf(encoded + used, "%c", is_allowed ? (int)character : '_'));
        name += length > 0 ? length : 1;
    }
    return is_whole && *name == '\0';
}

size_t add_new_layer(Sheet *sheet, const char *name) {
    char encoded[MAX_NAME + 1] = "0";
    bool is_whole = encode_name(name, encoded);
    size_t known = sheet->layers.list.count, index = symbols_add(&sheet->layers, text_of(encoded));
    sheet->renamed += index == known && !is_whole;
    return index;
}

/* Viewers zoom to it. */
static void put_extent(const Pen *pen, const Sheet *sheet) {
    Vec low = sheet->arcs.count > 0 ? sheet->arcs.at[0].start : (Vec){0, 0}, high = low;
    for (size_t i = 0; i < sheet->arcs.count; i++) {
        smap_arc arc = sheet->arcs.at[i];
        size_t steps = fabs(arc.bulge) > 0.01 ? 16 : 1;
        for (size_t step = 0; step <= steps; step++) {
            Vec at = arc_step(arc, step, steps);
            low = (Vec){fmin(low.x, at.x), fmin(low.y, at.y)};
            high = (Vec){fmax(high.x, at.x), fmax(high.y, at.y)};
        }
    }
    for (int is_high = 0; is_high <= 1; is_high++) {
        put_text(pen, 9, is_high ? "$EXTMAX" : "$EXTMIN");
        put_real(pen, 10, is_high ? high.x : low.x);
        put_real(pen, 20, is_high ? high.y : low.y);
        put_real(pen, 30, 0);
    }
}

static void put_header(const Pen *pen, const Sheet *sheet, uint64_t last_handle) {
    put_list(pen, "0 SECTION|2 HEADER|9 $ACADVER|1 AC1015|9 $DWGCODEPAGE|3 ANSI_1252|");
    put_extent(pen, sheet);
    put_text(pen, 9, "$HANDSEED");
    put_handle(pen, 5, last_handle + 1);
    put_text(pen, 9, "$INSUNITS");
    put_integer(pen, 70, (size_t)sheet->insunits);
    int code = sheet->insunits;
    bool is_imperial = (code >= 1 && code <= 3) || (code >= 8 && code <= 10) || code >= 21;
    put_text(pen, 9, "$MEASUREMENT");
    put_integer(pen, 70, !is_imperial);
}

static void put_layers(const Pen *pen, const Symbols *layers) {
    put_integer(pen, 70, layers->list.count);
    for (size_t i = 0; i < layers->list.count; i++) {
        put_text(pen, 0, "LAYER");
        put_handle(pen, 5, FIRST_LAYER_HANDLE + i);
        put_list(pen, "330 3|100 AcDbSymbolTableRecord|100 AcDbLayerTableRecord|");
        put_text(pen, 2, layers->list.at[i].text);
        put_list(pen, "70 0|62 7|6 Continuous|390 F|");
    }
}

static void put_entities(Pen *pen, const Sheet *sheet) {
    for (size_t i = 0; i < sheet->fitted.count; i++) {
        const Fitted *fitted = &sheet->fitted.at[i];
        char model[MAX_NAME + 64];
        int length = snprintf(model, sizeof model, "5\n0\n330\n16\n100\nAcDbEntity\n  8\n%s\n",
                              sheet->layers.list.at[fitted->layer].text);
        DxfOutline outline = outline_of(sheet, fitted);
        outline.model = (Groups){model, model + length, 1, '\n'};
        put_outline(pen, &outline, sheet->explodes ? FORM_LINES_AND_ARCS : FORM_LWPOLYLINE);
    }
}

void write_new_file(const Sheet *sheet, FILE *stream) {
    uint64_t last = FIRST_LAYER_HANDLE + sheet->layers.list.count - 1;
    Pen dry = {NULL, "\n", last}, pen = {stream, "\n", last};
    put_entities(&dry, sheet);
    put_header(&pen, sheet, dry.last_handle);
    put_list(&pen, BEFORE_LAYERS);
    put_layers(&pen, &sheet->layers);
    put_list(&pen, AFTER_LAYERS);
    put_entities(&pen, sheet);
    put_list(&pen, AFTER_ENTITIES);
}
