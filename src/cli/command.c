/* getopt is not used, because it takes a negative coordinate for an option. */
#include "cli/command.h"

#include <string.h>

#include "formats/length.h"

typedef struct Spelling {
    const char *full, *other;
    bool is_switch; /* takes no value */
} Spelling;

static const Spelling SPELLINGS[OPTION_COUNT] = {
    [OPTION_TOLERANCE] = {"--tolerance", "-t", false},
    [OPTION_OUTPUT] = {"--output", "-o", false},
    [OPTION_TO] = {"--to", NULL, false},
    [OPTION_SHOW] = {"--show", NULL, false},
    [OPTION_TOLERANCE_LEFT] = {"--tolerance-left", NULL, false},
    [OPTION_TOLERANCE_RIGHT] = {"--tolerance-right", NULL, false},
    [OPTION_CLOSED] = {"--closed", NULL, false},
    [OPTION_CORNERS] = {"--corners", NULL, false},
    [OPTION_CENTRE] = {"--centre", "--center", false},
    [OPTION_PREFER_LINES] = {"--prefer-lines", NULL, false},
    [OPTION_FIT] = {"--fit", NULL, false},
    [OPTION_MIN_RADIUS] = {"--min-radius", NULL, false},
    [OPTION_MAX_RADIUS] = {"--max-radius", NULL, false},
    [OPTION_MIN_LENGTH] = {"--min-length", NULL, false},
    [OPTION_FREE_ENDS] = {"--free-ends", NULL, true},
    [OPTION_START_HEADING] = {"--start-heading", NULL, false},
    [OPTION_END_HEADING] = {"--end-heading", NULL, false},
    [OPTION_CERTIFY] = {"--certify", NULL, true},
    [OPTION_THREADS] = {"--threads", NULL, false},
    [OPTION_FROM] = {"--from", NULL, false},
    [OPTION_X] = {"--x", NULL, false},
    [OPTION_Y] = {"--y", NULL, false},
    [OPTION_Z] = {"--z", NULL, false},
    [OPTION_TIME] = {"--time", NULL, false},
    [OPTION_ID] = {"--id", NULL, false},
    [OPTION_SEPARATOR] = {"--separator", NULL, false},
    [OPTION_DECIMAL] = {"--decimal", NULL, false},
    [OPTION_ENCODING] = {"--encoding", NULL, false},
    [OPTION_LAYER] = {"--layer", NULL, false},
    [OPTION_WHERE] = {"--where", NULL, false},
    [OPTION_UNIT] = {"--unit", NULL, false},
    [OPTION_CRS] = {"--crs", NULL, false},
    [OPTION_INPUT_CRS] = {"--input-crs", NULL, false},
    [OPTION_SPLIT_GAP] = {"--split-gap", NULL, false},
    [OPTION_DROP_OUTLIERS] = {"--drop-outliers", NULL, true},
    [OPTION_TOPOLOGY] = {"--topology", NULL, true},
    [OPTION_NO_TOPOLOGY] = {"--no-topology", NULL, true},
    [OPTION_JOIN] = {"--join", NULL, false},
    [OPTION_EXPLODE] = {"--explode", NULL, true},
    [OPTION_FEED] = {"--feed", NULL, false},
    [OPTION_DECIMALS] = {"--decimals", NULL, false},
    [OPTION_OUTPUT_UNIT] = {"--output-unit", NULL, false},
    [OPTION_IN_PLACE] = {"--in-place", NULL, true},
    [OPTION_STEP] = {"--step", NULL, false},
    [OPTION_AT] = {"--at", NULL, false},
};

const char INPUT_HELP[] =
    "Input:\n"
    "      --from FORMAT         csv, dat, dxf, svg, gcode, gpx, geojson, kml, kmz, shp, gpkg,\n"
    "                            fgb, gml, osm, pbf or wkt; the default is INPUT's extension\n"
    "      --unit UNIT           that of coordinates without a CRS, such as mm\n"
    "      --layer LIST          maps and dxf: only these layers\n"
    "      --where CONDITION     maps: only the features that meet this SQL condition\n"
    "      --join DISTANCE       dxf: chain lines whose ends are this far apart\n"
    "      --input-crs CRS       what INPUT is in, if it does not say, such as EPSG:4326\n"
    "      --crs CRS             the plane of the fit; for degrees the default is chosen\n"
    "      --split-gap GAP       cut tracks at longer gaps, such as 200m, 30s or 200m,30s\n"
    "      --drop-outliers       remove a track's spikes, and list them\n"
    "\n"
    "Tables (only needed where smap asks):\n"
    "      --x COLUMN            a name, or a number from 1\n"
    "      --y COLUMN            likewise\n"
    "      --id COLUMN           the one that tells curves apart, or none\n"
    "      --z COLUMN            heights, to carry to the joints\n"
    "      --time COLUMN         times, likewise\n"
    "      --separator NAME      comma, semicolon, tab, space or one character\n"
    "      --decimal point|comma the decimal mark\n"
    "      --encoding NAME       such as windows-1250\n";

const char *option_name(Option option) {
    return SPELLINGS[option].full;
}

bool is_switch(Option option) {
    return SPELLINGS[option].is_switch;
}

bool is_help_option(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static bool is_option(const char *word) {
    return word[0] == '-' && word[1] != '\0' && !parse_length(word, &(Length){0});
}

static bool is_spelled(const char *word, const char *spelling) {
    size_t length = strcspn(word, "=");
    return spelling && strlen(spelling) == length && strncmp(word, spelling, length) == 0;
}

static Option find_option(const char *word) {
    Option option = 0;
    while (option < OPTION_COUNT && !is_spelled(word, SPELLINGS[option].full) &&
           !is_spelled(word, SPELLINGS[option].other))
        option++;
    return option;
}

/* Moves on by a word if the value stands in one of its own. */
static bool take_option(const Command *command, char ***words, Arguments *arguments,
                        Problem *problem) {
    const char *word = **words;
    Option option = find_option(word);
    if (option == OPTION_COUNT || !command->takes[option])
        return fail(problem, NOWHERE, "%s has no option " QUOTED, command->name, word);
    if (arguments->options[option])
        return fail(problem, NOWHERE, "%s is given twice", SPELLINGS[option].full);
    const char *equals = strchr(word, '=');
    if (SPELLINGS[option].is_switch) {
        arguments->options[option] = word;
        return !equals || fail(problem, NOWHERE, "%s takes no value", SPELLINGS[option].full);
    }
    const char *value = equals ? equals + 1 : *++*words;
    if (!value || *value == '\0' || (!equals && is_option(value)))
        return fail(problem, NOWHERE, "%s needs a value", SPELLINGS[option].full);
    arguments->options[option] = value;
    return true;
}

static bool take_operand(const Command *command, const char *word, Arguments *arguments,
                         Problem *problem) {
    for (size_t i = 0; i < MAX_OPERANDS && command->operands[i]; i++)
        if (!arguments->operands[i]) {
            arguments->operands[i] = word;
            return true;
        }
    return fail(problem, NOWHERE, "one argument too many: " QUOTED, word);
}

static bool require_operands(const Command *command, const Arguments *arguments, Problem *problem) {
    for (size_t i = 0; i < MAX_OPERANDS; i++)
        if (command->operands[i] && !arguments->operands[i])
            return fail(problem, NOWHERE, "%s is missing", command->operands[i]);
    return true;
}

bool parse_arguments(const Command *command, char **words, Arguments *arguments, Problem *problem) {
    *arguments = (Arguments){0};
    for (bool options_ended = false; *words && !arguments->wants_help; words++) {
        bool ok = true;
        if (options_ended || !is_option(*words))
            ok = take_operand(command, *words, arguments, problem);
        else if (strcmp(*words, "--") == 0)
            options_ended = true;
        else if (is_help_option(*words))
            arguments->wants_help = true;
        else
            ok = take_option(command, &words, arguments, problem);
        if (!ok)
            return false;
    }
    return arguments->wants_help || require_operands(command, arguments, problem);
}
