#include "formats/gcode/machine.h"

#include <stdlib.h>

#define PLANE_LETTERS (LETTER('X') | LETTER('Y'))
#define CENTRE_LETTERS (LETTER('I') | LETTER('J') | LETTER('K') | LETTER('R'))
#define SETTING_LETTERS (LETTER('N') | LETTER('F') | LETTER('S'))

static const char REGISTER_LETTERS[REGISTER_COUNT + 1] = "XYZEFS";

static void lose_position(Machine *machine) {
    for (Register i = 0; i < REGISTER_COUNT; i++)
        machine->values[i] = FIXED_UNKNOWN;
    machine->is_settled = false;
}

Machine machine_at_start(const Survey *survey, Code unit) {
    Machine machine = {.survey = survey};
    for (Group group = 0; group < GROUP_COUNT; group++)
        machine.modes[group] = usual_mode(group);
    machine.modes[GROUP_UNIT] = unit;
    lose_position(&machine);
    return machine;
}

/* Spindle, coolant, fans, heaters, displays and the limits of motion. */
static bool is_harmless(Code code) {
    static const Code HARMLESS[] = {G(43),  G(61),  G(61) + 1, G(64),  G(80),  G(98),  G(99),
                                    M(3),   M(4),   M(5),      M(7),   M(8),   M(9),   M(73),
                                    M(74),  M(104), M(105),    M(106), M(107), M(109), M(117),
                                    M(118), M(140), M(141),    M(190), M(201), M(203), M(204),
                                    M(205), M(220), M(221),    M(400), M(572), M(900)};
    for (size_t i = 0; i < sizeof HARMLESS / sizeof *HARMLESS; i++)
        if (HARMLESS[i] == code)
            return true;
    return false;
}

static bool is_work_offset(Code code) {
    return code >= G(54) && code <= G(59) && code % G(1) == 0;
}

/* A dwell, or a retraction by the firmware. With other words these codes do other things. */
static bool is_pause(const Block *block, Code code) {
    return code == G(4) ? !(block->letters & AXIS_LETTERS)
                        : (code == G(10) || code == G(11)) && block->letters == 0;
}

static bool is_printer_command(const Machine *machine, const Block *block) {
    return machine->survey->is_printer && block->code_count > 0 && is_m_code(block->codes[0]);
}

/* False if a code is not understood. */
static bool set_modes(Machine *machine, const Block *block) {
    bool is_understood = true;
    for (size_t i = 0; i < block->code_count; i++) {
        Code code = block->codes[i];
        const Mode *mode = mode_of(code);
        /* Even the usual unit may be a change, from what the controller was set to. */
        if (is_work_offset(code) || (mode && mode->group == GROUP_UNIT) ||
            (mode && mode->group > GROUP_UNIT && machine->modes[mode->group] != code))
            lose_position(machine);
        if (!is_motion_code(code) && !is_m_code(code))
            machine->values[AXIS_Z] = FIXED_UNKNOWN;
        if (mode)
            machine->modes[mode->group] = code;
        bool is_known = mode || is_harmless(code) || is_work_offset(code) ||
                        is_pause(block, code) || (code == G(92) && block->code_count == 1);
        /* An unknown G code may be a motion, such as a drilling cycle. */
        if ((code == G(80) || (!is_known && !is_m_code(code))) && !states_motion(block))
            machine->modes[GROUP_MOTION] = UNKNOWN_MODE;
        is_understood &= is_known;
    }
    return is_understood;
}

static void set_position(Machine *machine, const Block *block) {
    if (!(block->letters & AXIS_LETTERS) || (block->letters & ~(AXIS_LETTERS | LETTER('N'))))
        lose_position(machine);
    for (Register axis = AXIS_X; axis <= AXIS_E; axis++) {
        const Word *word = word_of(block, REGISTER_LETTERS[axis]);
        if (word)
            machine->values[axis] = word->value;
    }
}

/* Returns whether that is a change. */
static bool set_value(Machine *machine, const Block *block, Register which) {
    const Word *word = word_of(block, REGISTER_LETTERS[which]);
    if (!word || machine->values[which] == word->value)
        return false;
    machine->values[which] = word->value;
    return true;
}

static Fixed moved_by(Fixed value, const Word *word) {
    if (value == FIXED_UNKNOWN || !word)
        return value;
    return llabs(value + word->value) < FIXED_LIMIT ? value + word->value : FIXED_UNKNOWN;
}

/* Firmwares differ on whether G91 makes E relative after M82, and on whether G90 undoes M83. The
 * second cannot matter in a file that prints, so the last of M82 and M83 holds. */
static Fixed extrude(Machine *machine, const Word *word) {
    if (!word)
        return 0;
    Code mode = machine->modes[GROUP_EXTRUSION];
    bool is_absolute = mode == M(82) && machine->modes[GROUP_DISTANCE] == G(90);
    Fixed before = machine->values[AXIS_E];
    machine->values[AXIS_E] = is_absolute ? word->value : FIXED_UNKNOWN;
    if (mode == M(83))
        return word->value;
    return is_absolute && before != FIXED_UNKNOWN ? word->value - before : FIXED_UNKNOWN;
}

static Spot position(const Machine *machine) {
    return (Spot){machine->values[AXIS_X], machine->values[AXIS_Y]};
}

static bool is_known(Spot spot) {
    return spot.x != FIXED_UNKNOWN && spot.y != FIXED_UNKNOWN;
}

static void move_relatively(Machine *machine, const Block *block, Step *step) {
    step->from = is_known(position(machine)) ? position(machine) : machine->likely;
    step->to = (Spot){moved_by(step->from.x, word_of(block, 'X')),
                      moved_by(step->from.y, word_of(block, 'Y'))};
    step->changes_height = word_of(block, 'Z') && word_of(block, 'Z')->value != 0;
    for (Register axis = AXIS_X; axis <= AXIS_Z; axis++)
        machine->values[axis] =
            moved_by(machine->values[axis], word_of(block, REGISTER_LETTERS[axis]));
}

static void move_absolutely(Machine *machine, const Block *block, Step *step) {
    step->from = position(machine);
    set_value(machine, block, AXIS_X);
    set_value(machine, block, AXIS_Y);
    step->changes_height = set_value(machine, block, AXIS_Z);
    step->to = position(machine);
}

static Step give_up(Machine *machine, const Block *block) {
    lose_position(machine);
    bool is_move = states_motion(block) || (block->code_count == 0 && block->kind < BLOCK_NAMED);
    return (Step){.kind = is_move && (block->letters & PLANE_LETTERS) ? STEP_UNCLEAR : STEP_NONE};
}

static Step move(Machine *machine, const Block *block) {
    Code motion = machine->modes[GROUP_MOTION], distance = machine->modes[GROUP_DISTANCE];
    bool is_arc = motion == G(2) || motion == G(3);
    unsigned allowed = AXIS_LETTERS | SETTING_LETTERS |
                       (is_arc ? CENTRE_LETTERS | LETTER('P') : 0) |
                       (has_code(block, G(43)) ? LETTER('H') : 0);
    if (machine->survey->is_printer)
        allowed &= ~LETTER('S'); /* with it, some stop at an endstop */
    if (motion == UNKNOWN_MODE || distance == UNKNOWN_MODE || (block->letters & ~allowed))
        return give_up(machine, block);
    Step step = {.is_settled = machine->is_settled,
                 .changes_feed = set_value(machine, block, FEED),
                 .extrusion = extrude(machine, word_of(block, 'E'))};
    set_value(machine, block, POWER);
    if (motion == G(0) && word_of(block, 'F'))
        machine->values[FEED] = FIXED_UNKNOWN; /* some keep a feed of their own for G0 */
    (distance == G(91) ? move_relatively : move_absolutely)(machine, block, &step);
    if (is_known(step.to))
        machine->likely = step.to;
    if (block->letters & (PLANE_LETTERS | CENTRE_LETTERS)) {
        step.kind = is_known(step.from) && is_known(step.to) ? STEP_PLACED : STEP_ADRIFT;
        machine->is_settled = true;
    }
    return step;
}

static Step run_plain(Machine *machine, const Block *block) {
    static const unsigned IDLE_LETTERS = SETTING_LETTERS | LETTER('P') | LETTER('Q') | LETTER('H');
    if (!set_modes(machine, block))
        return give_up(machine, block);
    if (is_printer_command(machine, block))
        return (Step){0};
    if (has_code(block, G(92))) {
        set_position(machine, block);
        return (Step){0};
    }
    if (block->letters & ~IDLE_LETTERS)
        return move(machine, block);
    set_value(machine, block, FEED);
    set_value(machine, block, POWER);
    if (word_of(block, 'F') && !has_code(block, G(1)))
        machine->values[FEED] = FIXED_UNKNOWN;
    return (Step){0};
}

/* Only the modes survive that are the same whether or not the line's codes take effect. */
static Step run_doubtful(Machine *machine, const Block *block) {
    bool is_printer = machine->survey->is_printer;
    /* On a printer, what follows a name or an M code is text, and macros put the modes back. */
    bool is_text = is_printer && (block->kind == BLOCK_NAMED || is_printer_command(machine, block));
    size_t count = block->code_count;
    if (is_text && block->kind != BLOCK_PLAIN)
        count = block->kind == BLOCK_NAMED || count == 0 ? 0 : 1;
    for (size_t i = 0; i < count; i++) {
        const Mode *mode = mode_of(block->codes[i]);
        if (mode && machine->modes[mode->group] != mode->code)
            machine->modes[mode->group] = UNKNOWN_MODE;
    }
    machine->modes[GROUP_MOTION] = UNKNOWN_MODE;
    bool may_call = block->kind >= (is_printer ? BLOCK_FLOW : BLOCK_NAMED) ||
                    (block->kind == BLOCK_LABEL && machine->has_begun);
    for (Group group = 0; group < GROUP_COUNT; group++)
        if (block->kind == BLOCK_ANY_MODE || (may_call && machine->survey->varies[group]))
            machine->modes[group] = UNKNOWN_MODE;
    return give_up(machine, block);
}

Step machine_run(Machine *machine, const Block *block) {
    /* Most printers obey only the first code of a line. */
    bool is_sure = block->kind == BLOCK_PLAIN && !block->is_optional &&
                   !(machine->survey->is_printer && block->code_count > 1);
    Step step = is_sure ? run_plain(machine, block) : run_doubtful(machine, block);
    machine->has_begun |= block->code_count > 0;
    return step;
}

Reliance reliance_of(const Block *block, bool is_printer) {
    if (states_motion(block))
        return block->kind == BLOCK_PLAIN && !block->is_optional ? STATES_MOTION : LEANS_ON_MOTION;
    if (is_printer)
        return block->code_count == 0 && block->kind < BLOCK_NAMED &&
                       (block->letters & AXIS_LETTERS)
                   ? LEANS_ON_MOTION
                   : IGNORES_MOTION;
    bool is_idle = !(block->letters & ~SETTING_LETTERS);
    if (is_idle && block->code_count == 1 && !block->is_optional &&
        (has_code(block, M(2)) || has_code(block, M(30))))
        return STATES_MOTION; /* in that none is left in force */
    for (size_t i = 0; i < block->code_count; i++)
        is_idle &= is_m_code(block->codes[i]) && is_harmless(block->codes[i]);
    return is_idle && block->kind == BLOCK_PLAIN ? IGNORES_MOTION : LEANS_ON_MOTION;
}
