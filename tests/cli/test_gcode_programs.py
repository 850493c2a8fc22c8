"""G-code from other inputs, and the arcs that a controller would refuse or misread."""
import cmath
import math
import random
import re

from arcs import circle, curves_of
from harness import LINE, SAMPLES, CommandTest, points_csv, table
from toolpaths import arcs_of, cut, is_within, moves_of, path_of, wander

NUMBER = r"-?\d+\.\d{1,6}"
SAFE_LINE = re.compile(f"G(17|2[01]|9[04])|M2|; curve [\\w .-]+|(G[01] X{NUMBER} Y{NUMBER}|"
                       f"G[23] X{NUMBER} Y{NUMBER} I{NUMBER} J{NUMBER})( F{NUMBER})?", re.ASCII)


class ProgramTest(CommandTest):
    def program(self, points, *options, tolerance=0.01, unit=1):
        """The feed moves, which must be safe and follow the points. The unit is theirs, in mm."""
        self.text = self.fit(points_csv(points), "--to", "gcode", "--closed", "no", *options,
                             tolerance=tolerance).stdout
        for line in self.text.splitlines():
            self.assertTrue(SAFE_LINE.fullmatch(line), line)
        for arc in arcs_of(self.text):
            self.assertTrue(0.008 < arc.radii[0] < 1001, arc)
            self.assertLess(abs(arc.radii[0] - arc.radii[1]), 0.005, arc)
            self.assertGreaterEqual(abs(arc.ends[0] - arc.ends[1]), 0.00999, arc)
        moves, error = moves_of(self.text)[1:], tolerance * unit / 2000
        self.assertTrue(is_within([point * unit for point in points], path_of(moves, error),
                                  tolerance * unit + error))
        return moves


class GcodePrograms(ProgramTest):
    def test_a_whole_program(self):
        run = self.fit(LINE, "--to", "gcode", "--feed", 1200, "--unit", "mm")
        self.assertEqual(run.stdout, "G21\nG17\nG90\nG94\n; curve 0\nG0 X0.0 Y0.0\n"
                                     "G1 X3.0 Y4.0 F1200.0\nM2\n")
        self.assertNotIn("smap:", run.stderr)

    def test_what_is_presumed_is_said(self):
        run = self.fit(LINE, "--to", "gcode")
        self.assertIn("X3.0 Y4.0 F254.0", run.stdout)
        self.assertRegex(run.stderr, "(?s)feed is 254 mm a minute.*takes the numbers for mm")

    def test_units(self):
        for options, code, end in ((("--unit", "in"), "G20", "X3.0 Y4.0 F10.0"),
                                   (("--output-unit", "in"), "G20", "X3.0 Y4.0"),
                                   (("--unit", "cm"), "G21", "X30.0 Y40.0"),
                                   (("--unit", "in", "--output-unit", "mm"), "G21", "X76.2 Y101.6"),
                                   (("--unit", "mm", "--output-unit", "in"), "G20", "X0.11811 ")):
            text = self.fit(LINE, "--to", "nc", *options).stdout
            self.assertRegex(text, f"(?s)^{code}.*G1 {end}")

    def test_decimals_follow_the_tolerance_unless_they_are_given(self):
        for tolerance, options, end in ((0.02, (), "0.333"), (0.019, (), "0.3333"),
                                        (0.1, ("--decimals", 2), "0.33"),
                                        (0.1, ("--decimals", 6), "0.333333")):
            self.program([0, 1 / 3], *options, tolerance=tolerance)
            self.assertIn(f"G1 X{end} ", self.text)

    def test_refusals(self):
        for message, content, *options in (
                ("--decimals 2 is too few for a tolerance of 0.01 mm", LINE, "--decimals", 2),
                ("--decimals takes", LINE, "--decimals", 2.5), ("--feed takes", LINE, "--feed", 0),
                ("--feed takes", LINE, "--feed", "nan"), ("mm or in", LINE, "--output-unit", "m"),
                ("too fine for a controller", "0,0\n90000,0\n"),
                ("limit of G-code", "0,0\n1e9,0\n")):
            self.assert_refused(message, "fit", "-", "-t", 0.01, "--to", "gcode", *options,
                                stdin=content)

    def test_a_name_cannot_command_the_machine(self):
        name = '"a)\nM3 (MSG,!?~%\u00e9' + "x" * 99 + '"'
        run = self.fit(f"id,x,y\n{name},0,0\n{name},1,1\n", "--to", "gcode")
        self.assertIn("\n; curve a__M3 _MSG_______" + "x" * 43 + "\nG0", run.stdout)

    def test_contours_close_and_keep_their_corners(self):
        text = self.smap("fit", SAMPLES / "part.csv", "-t", 0.05, "--to", "gcode").stdout
        contours = [moves_of(part)[1:] for part in text.split("; curve")[1:]]
        self.assertEqual(len(contours), len(curves_of(table((SAMPLES / "part.csv").read_text()))))
        for moves in contours:
            self.assertEqual(moves[0].start, moves[-1].end)
        self.assertEqual([move.code for move in self.program([0, 5, 9, 9 + 9j])], [1, 1])

    def test_random_curves_keep_the_promise(self):
        choices = ((0.002, ()), (0.02, ("--corners", "any")), (0.05, ("--decimals", 2)),
                   (0.005, ("--decimals", 3, "--corners", "none")), (0.5, ()),
                   (0.015, ("--unit", "mm", "--output-unit", "in", "--decimals", 4)))
        for seed in range(18):
            tolerance, options = choices[seed % len(choices)]
            with self.subTest(seed):
                self.program(wander(random.Random(seed), 150), *options, tolerance=tolerance)


class GcodeFaults(ProgramTest):
    def test_i_and_j_never_both_vanish(self):
        for corners in ("none", 30, "any"):
            self.program([1j, 0.001j, 0, -0.001, -5], "--decimals", 3, "--corners", corners,
                         tolerance=0.005)

    def test_a_minute_arc_is_no_full_circle(self):
        for degrees in range(0, 360, 45):
            turn = cmath.rect(1, math.radians(degrees + 1))
            joint = 5j - 5j * cmath.rect(1, 0.0004 / 5)
            points = [-10, 0, joint, joint + cmath.rect(10, 0.0004 / 5)]
            moves = self.program([point * turn for point in points], "--decimals", 3)
            self.assertAlmostEqual(sum(move.length for move in moves), 20, 2)

    def from_drawing(self, *vertices):
        groups = "".join(f"10\n{at.real}\n20\n{at.imag}\n42\n{bulge}\n" for at, bulge in vertices)
        self.write("a.dxf", f"0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n90\n{len(vertices)}\n"
                            f"{groups}0\nENDSEC\n0\nEOF\n")
        run = self.smap("fit", "a.dxf", "-t", 0.05, "--unit", "mm", "--to", "gcode")
        return moves_of(run.stdout)[1:]

    def test_nor_is_an_exact_one_from_a_drawing(self):
        for sweep, chord in ((0.0004 / 5, 0.0004), (math.pi, 0.0004), (6, 0.002)):
            moves = self.from_drawing((-10, 0), (0, math.tan(sweep / 4)), (chord, 0), (10, 0))
            self.assertEqual({move.code for move in moves}, {1})

    def test_a_nearly_whole_circle_is_halved(self):
        end = cmath.rect(5, -0.001)
        moves = self.from_drawing((5, math.tan((math.tau - 0.001) / 4)), (end, 0))
        self.assertEqual([(move.code, move.centre) for move in moves[:1]], [(3, 0)])
        self.assertEqual([round(move.sweep, 2) for move in moves], [3.14, 3.14])

    def test_the_minute_arcs_that_smooth_a_corner_are_none_either(self):
        moves = self.program([0, 10, 10 + 10j, 10.001, 20], "--corners", "none", tolerance=0.002)
        self.assertAlmostEqual(sum(move.length for move in moves), 40, 1)

    def test_a_nearly_straight_move_is_a_line(self):
        for height in (0.0002, 0.008):
            self.assertEqual([move.code for move in self.program([0, 17.5 + height * 1j, 35])], [1])

    def test_a_vast_arc_becomes_chords(self):
        moves = self.program(circle(5000, [k / 100 for k in range(200)], -5000))
        self.assertEqual({move.code for move in moves}, {1})

    def test_degenerate_beziers_give_only_numbers(self):
        for path in ("M5 5 C5 5 5 5 5 5 L9 9", "M0 0 C9 9 -9 9 0 0", "M0 0 C9 0 -3 0 6 0"):
            self.write("a.svg", f'<svg xmlns="http://www.w3.org/2000/svg"><path d="{path}"/></svg>')
            text = self.smap("fit", "a.svg", "-t", 0.05, "--to", "gcode").stdout
            self.assertGreater(sum(move.length for move in moves_of(text)[1:]), 1)
            for line in text.splitlines():
                self.assertTrue(SAFE_LINE.fullmatch(line), line)

    def test_no_number_has_an_exponent_or_is_minus_zero(self):
        for end in (2e-12, -2e-12):
            self.program(circle(5, range(0, 180, 2), 5 + end)[:-1] + [end])
            self.assertRegex(self.text, r"G3 X0\.0 Y0\.0 [^\n]*\nM2")

    def test_a_circle_has_one_radius_and_no_stub_at_any_phase(self):
        for phase in range(20):
            points = circle(10, [phase * 0.37 + 3 * k for k in range(120)], 100 + 100j)
            points.append(points[0])
            for text, *options in ((points_csv(points),), (cut(points), "--from", "gcode"),
                                   ("M83\n" + cut(points), "--from", "gcode")):
                moves = moves_of(self.fit(text, "--to", "gcode", *options, tolerance=0.025).stdout)
                with self.subTest(phase=phase, start=text[:3]):
                    self.assertEqual([move.code for move in moves], [0, 3, 3])
                    for move in moves[1:]:
                        self.assertAlmostEqual(move.radii[0], 10, delta=0.01)
                        self.assertGreater(move.length, 3)
