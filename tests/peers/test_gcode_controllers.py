"""LinuxCNC's interpreter, and a model of GRBL's arithmetic, run the G-code as it is meant."""
import random
import re
import subprocess
from decimal import Decimal

import numpy

from arcs import circle
from harness import PATIENCE_SECONDS, CommandTest, points_csv
from toolpaths import Move, cut, is_within, moves_of, path_of, place, wander

SINGLE = numpy.float32

# In mm: GRBL's usual $12, by which its chords may leave an arc.
CHORD_ERROR = 0.002

# The tolerance in mm, and further options.
CHOICES = ((0.002,), (0.01, "--corners", "none"), (0.005, "--decimals", 3), (0.05, "--decimals", 2),
           (0.025, "--corners", "any"), (0.01, "--output-unit", "in"),
           (0.02, "--output-unit", "in", "--decimals", 4), (0.3,))


class ControllerTest(CommandTest):
    def programs(self, seeds):
        """Each with the points that it follows and its tolerance, in mm."""
        for seed in seeds:
            points = wander(random.Random(seed), 300)
            tolerance, *options = CHOICES[seed % len(CHOICES)]
            yield self.fit(points_csv(points), "--unit", "mm", "--to", "gcode", "--closed", "no",
                           *options, tolerance=tolerance).stdout, points, tolerance
            steps = "".join(f"{place(end - start)}\n" for start, end in zip(points, points[1:]))
            text = cut(points) if seed % 2 else f"G0 {place(points[0])}\nG91\nG1 {steps}"
            yield self.fit(f"G21 F500\n{text}Z1\nM2\n", "--from", "gcode", "--to", "gcode",
                           tolerance=tolerance).stdout, points, tolerance


class GcodeInLinuxCnc(ControllerTest):
    def interpret(self, text):
        """Its check of radii is set to be as strict as that of GRBL."""
        self.write("strict.ini", "[RS274NGC]\nCENTER_ARC_RADIUS_TOLERANCE_MM = 0.005\n"
                                 "CENTER_ARC_RADIUS_TOLERANCE_INCH = 0.0002\n"
                                 "[TRAJ]\nLINEAR_UNITS = mm\n")
        return subprocess.run(["rs274", "-g", "-i", "strict.ini", self.write("a.ngc", text)],
                              cwd=self.folder, stdin=subprocess.DEVNULL, capture_output=True,
                              text=True, timeout=PATIENCE_SECONDS)

    def canonical_moves(self, text):
        run = self.interpret(text)
        self.assertEqual(run.returncode, 0, run.stderr)
        self.assertIn("PROGRAM_END", run.stdout)
        unit, at, moves = Decimal("25.4" if "G20" in text else 1), None, []
        for name, listed in re.findall(r"(STRAIGHT_\w+|ARC_FEED)\((.*)\)", run.stdout):
            numbers = [Decimal(number) * unit for number in listed.split(",")]
            end = tuple(numbers[:2])
            if name == "ARC_FEED":
                self.assertEqual(abs(numbers[4]), unit)
                code = 3 if numbers[4] > 0 else 2
                moves.append(Move(code, at, end, complex(*numbers[2:4]), 0, 0))
            elif name == "STRAIGHT_FEED":
                moves.append(Move(1, at, end, None, 0, 0))
            at = end
        return moves

    def test_it_accepts_the_output_and_stays_within_tolerance(self):
        arcs = 0
        for text, points, tolerance in self.programs(range(16)):
            moves = self.canonical_moves(text)
            arcs += sum(move.code > 1 for move in moves)
            # It prints four decimals, of an arc's start and of its centre.
            printing = 2e-4 * (25.4 if "G20" in text else 1)
            self.assertTrue(is_within(points, path_of(moves, 1e-5), tolerance + printing))
        self.assertGreater(arcs, 300)

    def test_lines_without_a_g_word_need_the_g1_that_is_put_in(self):
        text = "G21 F100\n" + cut(circle(9, range(0, 91, 2))) + "X-5 Y20 F50\nM2\n"
        output = self.fit(text, "--from", "gcode", "--to", "gcode").stdout
        moves = self.canonical_moves(output)
        self.assertEqual([move.code for move in moves if move.length], [3, 1])
        self.assertNotEqual(self.interpret(output.replace("G1\n", "")).returncode, 0)

    def test_it_refuses_bad_arcs(self):
        for arc, cause in (("X2.01 Y0 I1 J0", "Radius to end"), ("X0.001 Y0 I0 J0", "Zero-radius")):
            self.assertIn(cause, self.interpret(f"G21\nG0 X0 Y0\nG2 {arc} F9\nM2\n").stderr)


def read_number(text):
    """From eight digits at most, scaled by hundredths and a tenth."""
    whole, _, fraction = text.lstrip("+-").partition(".")
    fraction = fraction[:8 - len(whole)]
    value = SINGLE(int(whole + fraction))
    for factor in [0.01] * (len(fraction) // 2) + [0.1] * (len(fraction) % 2):
        value *= SINGLE(factor)
    return -value if text.startswith("-") else value


class Grbl:
    """Runs a program at many work offsets at once, in single precision."""

    def __init__(self, offsets):
        self.offsets = numpy.array([offsets.real, offsets.imag], SINGLE)
        self.at = self.offsets.copy()
        self.faults, self.visited = set(), []

    def visit(self, position):
        x, y = position.astype(float) - self.offsets
        self.visited.append(x + 1j * y)

    def check_arc(self, arm, last_arm, code, meant):
        radius = numpy.hypot(*arm)
        mismatch = abs(numpy.hypot(*last_arm) - radius)
        if ((mismatch > 0.5) | ((mismatch > 0.005) & (mismatch > 0.001 * radius))).any():
            self.faults.add("error 33")
        sweep = numpy.arctan2(arm[0] * last_arm[1] - arm[1] * last_arm[0],
                              arm[0] * last_arm[0] + arm[1] * last_arm[1])
        side = SINGLE(1 if code == 3 else -1)
        sweep += (side * sweep <= SINGLE(5e-7)) * (side * SINGLE(2 * numpy.pi))
        if (abs(sweep - meant) > 1).any() or (abs(sweep) > 6.2).any():
            self.faults.add("stray circle")
        return radius, sweep

    def trace_arc(self, centre, first_arm, radius, sweep):
        """The arm is turned by a short series, and computed afresh every thirteenth time."""
        error = SINGLE(CHORD_ERROR)
        counts = numpy.floor(abs(sweep * radius / 2) / numpy.sqrt(error * (2 * radius - error)))
        step = sweep / numpy.maximum(counts, 1)
        cosine = 2 - step * step
        sine, cosine, arm = step * SINGLE(1 / 6) * (cosine + 4), cosine / 2, first_arm
        for k in range(1, int(counts.min())):
            (x, y), c, s = ((arm, cosine, sine) if k % 13 else
                            (first_arm, numpy.cos(k * step), numpy.sin(k * step)))
            arm = numpy.array([x * c - y * s, x * s + y * c])
            assert arm.dtype == SINGLE
            self.visit(centre + arm)

    def run(self, text):
        unit, meant = SINGLE(25.4 if "G20" in text else 1), iter(moves_of(text))
        relative = False
        for line in re.sub(";.*| ", "", text).splitlines():
            if len(line) >= 80:
                self.faults.add("long line")
            relative |= line == "G91"
            words = {letter: read_number(number) * unit
                     for letter, number in re.findall(r"([XYIJ])([-\d.]+)", line)}
            if not words:
                continue
            move = next(meant)
            origin = self.at if relative else self.offsets
            target = origin + numpy.array([[words["X"]], [words["Y"]]])
            if move.code > 1:
                offset = numpy.array([[words["I"]], [words["J"]]])
                centre = self.at + offset
                radius, sweep = self.check_arc(-offset, target - centre, move.code, move.sweep)
                if not self.faults:
                    self.trace_arc(centre, -offset, radius, sweep)
            self.at = target
            self.visit(target)
        return self


def offsets(count):
    generator = numpy.random.default_rng(1)
    return numpy.append(0, generator.uniform(-1000, 1000, (count, 2)) @ (1, 1j))


def greatest_distance(places, points):
    """Of any place from the polyline. The places of one row lie close together."""
    starts, edges = numpy.array(points[:-1]), numpy.diff(points)
    starts, edges = starts[edges != 0], edges[edges != 0]

    def distances(row, near):
        local = (row[:, None] - starts[near]) / edges[near]
        return abs(local - local.real.clip(0, 1)) * abs(edges[near])

    return max(distances(row, distances(row[:1], ...)[0] < 1).min(axis=1, initial=1).max()
               for row in places)


class GcodeInGrbl(ControllerTest):
    def test_no_error_and_no_stray_circle_at_any_offset(self):
        for text, points, tolerance in self.programs(range(100, 124)):
            replay = Grbl(offsets(200)).run(text)
            self.assertEqual(replay.faults, set())
            self.assertLessEqual(greatest_distance(replay.visited, points), tolerance + CHORD_ERROR)

    def test_the_replay_catches_bad_arcs(self):
        for fault, arc in (("error 33", "X2.01 Y0.0 I1.0 J0.0"),
                           ("stray circle", "X0.0 Y0.0 I0.0 J5.0"),
                           ("stray circle", "X-0.001 Y0.0 I0.0 J5.0"),
                           ("stray circle", "X0.4 Y0.0 I0.2 J1000000.0")):
            self.assertIn(fault, Grbl(offsets(200)).run(f"G0 X0.0 Y0.0\nG3 {arc}\n").faults)

    def test_it_catches_what_only_an_offset_brings_out(self):
        text = "G0 X0.0 Y0.0\nG3 X0.00002 Y0.0 I0.0 J5.0\n"
        self.assertEqual(Grbl(offsets(0)).run(text).faults, set())
        self.assertEqual(Grbl(offsets(200)).run(text).faults, {"stray circle"})

    def test_it_catches_an_arc_that_leaves_the_path(self):
        replay = Grbl(offsets(5)).run("G0 X0.0 Y0.0\nG3 X10.0 Y0.0 I5.0 J124.95\n")
        self.assertAlmostEqual(greatest_distance(replay.visited, [0j, 10 + 0j]), 0.1, delta=0.003)
