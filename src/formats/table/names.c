#include "formats/table/names.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "formats/length.h"
#include "formats/table/times.h"

static const char FILLERS[] = "pos position coord coords coordinate koordinate gps gnss point utm "
                              "location local lcl decimal wgs84 pt";
static const char OTHER_UNITS[] = "deg degree degrees dd rad radians c utc";

bool is_listed(const char *word, const char *list) {
    for (size_t length = strlen(word); *list; list += *list == ' ') {
        size_t listed = strcspn(list, " ");
        if (listed == length && strncasecmp(list, word, length) == 0)
            return true;
        list += listed;
    }
    return false;
}

static double metres_in(const char *word) {
    static const char *const SPELLINGS[][2] = {
        {"m", "metre metres meter meters"},
        {"mm", "millimetre millimetres millimeter millimeters"},
        {"um", "\u00B5m \u03BCm"},
        {"ft", "foot feet"},
        {"in", "inch inches"}};
    for (size_t i = 0; i < sizeof SPELLINGS / sizeof *SPELLINGS; i++)
        if (is_listed(word, SPELLINGS[i][1]))
            return unit_by_name(SPELLINGS[i][0]);
    return unit_by_name(word);
}

double length_unit(const Name *name) {
    return metres_in(name->unit);
}

static bool is_in_word(const char *text) {
    return isalnum((unsigned char)*text) || (unsigned char)*text >= 0x80;
}

/* Moves the text on. A capital after a small letter begins a new word. */
static void take_word(const char **text, char word[NAME_ROOM]) {
    size_t length = 0;
    for (bool is_over = false; !is_over && is_in_word(*text); ++*text) {
        if (length + 1 < NAME_ROOM)
            word[length++] = (char)tolower((unsigned char)**text);
        is_over = islower((unsigned char)(*text)[0]) && isupper((unsigned char)(*text)[1]);
    }
    word[length] = '\0';
}

Name parse_unit(const char *text) {
    Name name = {"", ""};
    while (*text && !is_in_word(text))
        text++;
    take_word(&text, name.unit);
    return name;
}

static bool is_unit(const char *word) {
    return metres_in(word) > 0 || time_unit_by_name(word) > 0 || is_listed(word, OTHER_UNITS);
}

/* The S of "N/S" is no second. */
static bool is_unit_after(const char *stem, const char *word) {
    return *stem && is_unit(word) && !(strcmp(stem, "n") == 0 && strcmp(word, "s") == 0);
}

Name parse_name(const char *text) {
    const char *bracket = text + strcspn(text, "([");
    Name name = parse_unit(bracket);
    while (text < bracket) {
        char word[NAME_ROOM];
        take_word(&text, word);
        size_t used = strlen(name.stem);
        if (!*word)
            text++;
        else if (is_unit_after(name.stem, word) && (strcmp(word, "pt") != 0 || text == bracket))
            memcpy(name.unit, word, sizeof word);
        else if (!is_listed(word, FILLERS))
            snprintf(name.stem + used, NAME_ROOM - used, "%s", word);
    }
    return name;
}
