#include "formats/gcode/modes.h"

static const char OTHER_PLANE[] = "arcs are not in the XY plane (G18, G19)";
static const char COMPENSATED[] = "cutter compensation is on (G41, G42)";
static const char PERHAPS_INCHES[] = "G70 and G700 mean inches to some controllers only";
static const char TRANSFORMED[] = "the controller transforms the coordinates";

static const Mode MODES[] = {
    {G(1), GROUP_MOTION, NULL},
    {G(0), GROUP_MOTION, NULL},
    {G(2), GROUP_MOTION, NULL},
    {G(3), GROUP_MOTION, NULL},
    {G(90), GROUP_DISTANCE, NULL},
    {G(91), GROUP_DISTANCE, NULL},
    {M(82), GROUP_EXTRUSION, NULL},
    {M(83), GROUP_EXTRUSION, NULL},
    {G(17), GROUP_PLANE, NULL},
    {G(18), GROUP_PLANE, OTHER_PLANE},
    {G(19), GROUP_PLANE, OTHER_PLANE},
    {G(17) + 1, GROUP_PLANE, OTHER_PLANE},
    {G(18) + 1, GROUP_PLANE, OTHER_PLANE},
    {G(19) + 1, GROUP_PLANE, OTHER_PLANE},
    {G(91) + 1, GROUP_CENTRES, NULL},
    {G(90) + 1, GROUP_CENTRES, "the centres of arcs are absolute (G90.1)"},
    {G(94), GROUP_FEED, NULL},
    {G(95), GROUP_FEED, NULL},
    {G(93), GROUP_FEED, "the feed is in inverse time (G93)"},
    {G(21), GROUP_UNIT, NULL},
    {G(20), GROUP_UNIT, NULL},
    {G(70), GROUP_UNIT, PERHAPS_INCHES},
    {G(700), GROUP_UNIT, PERHAPS_INCHES},
    {G(40), GROUP_COMPENSATION, NULL},
    {G(41), GROUP_COMPENSATION, COMPENSATED},
    {G(41) + 1, GROUP_COMPENSATION, COMPENSATED},
    {G(42), GROUP_COMPENSATION, COMPENSATED},
    {G(42) + 1, GROUP_COMPENSATION, COMPENSATED},
    {G(67), GROUP_MODAL_CALL, NULL},
    {G(66), GROUP_MODAL_CALL, "each move calls a macro (G66)"},
    {G(66) + 1, GROUP_MODAL_CALL, "each line calls a macro (G66.1)"},
    {G(15), GROUP_POLAR, NULL},
    {G(16), GROUP_POLAR, TRANSFORMED},
    {G(50), GROUP_SCALING, NULL},
    {G(51), GROUP_SCALING, TRANSFORMED},
    {G(8), GROUP_DIAMETER, NULL},
    {G(7), GROUP_DIAMETER, TRANSFORMED},
    {G(13) + 1, GROUP_WRAPPING, NULL},
    {G(113), GROUP_WRAPPING, NULL},
    {G(7) + 1, GROUP_WRAPPING, TRANSFORMED},
    {G(12) + 1, GROUP_WRAPPING, TRANSFORMED},
    {G(107), GROUP_WRAPPING, TRANSFORMED},
    {G(112), GROUP_WRAPPING, TRANSFORMED},
    {G(49), GROUP_TOOL_CENTRE, NULL},
    {G(43) + 4, GROUP_TOOL_CENTRE, TRANSFORMED},
    {G(43) + 5, GROUP_TOOL_CENTRE, TRANSFORMED},
};

const Mode *mode_of(Code code) {
    for (size_t i = 0; i < sizeof MODES / sizeof *MODES; i++)
        if (MODES[i].code == code)
            return &MODES[i];
    return NULL;
}

/* Printers start with absolute E, but a start macro may change that unseen. */
Code usual_mode(Group group) {
    static const Code USUAL[GROUP_COUNT] = {[GROUP_MOTION] = UNKNOWN_MODE,
                                            [GROUP_DISTANCE] = G(90),
                                            [GROUP_EXTRUSION] = UNKNOWN_MODE,
                                            [GROUP_PLANE] = G(17),
                                            [GROUP_CENTRES] = G(91) + 1,
                                            [GROUP_FEED] = G(94),
                                            [GROUP_UNIT] = G(21),
                                            [GROUP_COMPENSATION] = G(40),
                                            [GROUP_MODAL_CALL] = G(67),
                                            [GROUP_POLAR] = G(15),
                                            [GROUP_SCALING] = G(50),
                                            [GROUP_DIAMETER] = G(8),
                                            [GROUP_WRAPPING] = G(13) + 1,
                                            [GROUP_TOOL_CENTRE] = G(49)};
    return USUAL[group];
}

const char *hindrance_among(const Code modes[GROUP_COUNT], Group first) {
    for (Group group = first; group < GROUP_COUNT; group++) {
        if (modes[group] == UNKNOWN_MODE)
            return "a subroutine or an unclear line may have changed the modes";
        const Mode *mode = modes[group] == usual_mode(group) ? NULL : mode_of(modes[group]);
        if (mode && mode->hindrance)
            return mode->hindrance;
    }
    return NULL;
}
