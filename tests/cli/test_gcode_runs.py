"""From G-code to G-code: runs become arcs, and all else stays."""
import cmath
import math
import random
from decimal import Decimal

from arcs import circle
from harness import SAMPLES, CommandTest
from toolpaths import (arcs_of, cut, extrude, faults_of_rewrite, is_within, moves_of, place, wander)

HALF = circle(10, range(0, 181, 4), 50 + 50j)
OTHER_HALF = circle(10, range(180, 361, 4), 50 + 50j)


def moves_only(text):
    return text.split("\n", 1)[1]


RUN, OTHER_RUN = cut(HALF), moves_only(cut(OTHER_HALF))


class RewriteTest(CommandTest):
    def rewritten(self, text, *options, tolerance=0.05):
        self.result = self.fit(text, "--from", "gcode", "--to", "gcode", *options,
                               tolerance=tolerance)
        return self.result.stdout

    def checked(self, text, *options, tolerance=0.05, unit=1):
        output = self.rewritten(text, *options, tolerance=tolerance)
        self.assertEqual(faults_of_rewrite(text, output, tolerance * unit), [])
        return output

    def assert_left_alone(self, text, cause=""):
        self.assertEqual(self.rewritten(text), text)
        self.assertIn(cause, self.result.stderr)


class GcodeOracle(RewriteTest):
    def test_it_finds_each_kind_of_fault(self):
        before = "M83\n" + extrude(HALF) + "M5\n"
        after = self.checked(before)
        total = str(arcs_of(after)[0].extrusion)
        for fault, old, new in (("too far", "G3", "G2"), ("other ends", "X40.0", "X40.001"),
                                ("other extrusion", total, total + "1"), ("other lines", "M5", "M9"),
                                ("other settings", "G3", "G3 F5")):
            self.assertIn(fault, " ".join(faults_of_rewrite(before, after.replace(old, new), 0.05)))
        self.assertIn("more moves", " ".join(faults_of_rewrite(after, before, 0.05)))

    def test_its_distance_is_in_order(self):
        self.assertTrue(is_within([0, 10], [0, 6, 4, 10], 1.01))
        self.assertFalse(is_within([0, 10], [0, 6, 4, 10], 0.99))


class GcodeRuns(RewriteTest):
    def test_a_half_circle_is_one_arc(self):
        self.assertEqual(self.checked(cut(circle(10, range(181)), 4)),
                         "G0 X10.0000 Y0.0000\nG3 X-10.0 Y0.0 I-10.0 J0.0\n")

    def test_the_sample_shrinks(self):
        text = (SAMPLES / "link.gcode").read_text()
        output = self.checked(text, tolerance=0.025)
        self.assertLess(len(moves_of(output)), len(moves_of(text)) / 15)
        self.assertIn(f"among them {len(arcs_of(output))} arcs", self.result.stderr)

    def test_a_printers_coarse_chords_are_pointed_out(self):
        self.checked("M83\n" + extrude(circle(1.2, range(0, 91, 5))), tolerance=0.02)
        self.assertIn("strays up to 0.35 mm further", self.result.stderr)  # 1.2 (1 - cos 45)
        for text in ("M83\n" + extrude(HALF), cut(circle(1.2, range(0, 91, 5)))):
            self.checked(text)
            self.assertNotIn("firmware", self.result.stderr)

    def test_printers_may_kink_anywhere_and_mills_at_corners(self):
        points = [0, 5, 10, 15 + 1j, 20 + 2j]
        self.assertEqual(len(moves_of(self.checked("M83\n" + extrude(points)))), 3)
        self.assertEqual(len(moves_of(self.checked(cut(points), "--corners", "any"))), 3)
        self.assertGreater(len(moves_of(self.checked(cut(points)))), 3)

    def test_a_run_never_gains_moves(self):
        text = cut(circle(30, range(0, 200, 20)))
        self.assertEqual(self.rewritten(text, "--corners", "none"), text)
        self.assertIn("1 run is left as it was", self.result.stderr)

    def test_a_run_ends_at_a_change_of_feed_height_or_power_and_at_any_other_line(self):
        lines = OTHER_RUN.splitlines(keepends=True)
        for second in (lines[0].replace("\n", " F900\n"), lines[0].replace("\n", " Z-1\n"),
                       lines[0].replace("\n", " S20\n"), "M8\n" + lines[0], "; a\n" + lines[0],
                       "\n" + lines[0], lines[0].replace("\n", " ; other\n")):
            with self.subTest(second):
                arcs = arcs_of(self.checked(RUN + second + "".join(lines[1:])))
                self.assertEqual([arc.ends[1] for arc in arcs], [40 + 50j, 60 + 50j])

    def test_words_that_all_moves_share_are_carried(self):
        text = "G1 Z-1 F600\n" + cut(HALF).replace("\n", " Z-1 F600 S80 ; wall\n")
        self.assertRegex(self.checked(text), r"\nG3 X40.0 Y50.0 I\S+ J\S+ F600 S80 ; wall\n$")

    def test_line_numbers_still_rise(self):
        lines = (RUN + OTHER_RUN + "M2\n").splitlines(keepends=True)
        output = self.checked("".join(f"N{10 * k} {line}" for k, line in enumerate(lines)))
        self.assertEqual([line.split()[0] for line in output.splitlines()],
                         ["N0", "N10", "N20", "N910"])

    def test_spelling_and_line_endings(self):
        wanted = arcs_of(self.checked(RUN))
        for text in (RUN.lower(), RUN.replace(" ", ""), RUN.replace("G1", "G01"),
                     RUN.replace(" ", "\t"), RUN.replace("X", "X +"), "\ufeff" + RUN):
            self.assertEqual(arcs_of(self.checked(text)), wanted)
        for ending in ("\r\n", "\r"):
            self.assertEqual(self.rewritten(RUN.replace("\n", ending)),
                             self.rewritten(RUN).replace("\n", ending))

    def test_other_bytes_stay(self):
        head, tail = b"\xef\xbb\xbf; \xff\xfe caf\xe9\r\r\n%\n(a\n", b"M117 G91 100%\r\n; end"
        self.smap("fit", self.write("a.nc", head + RUN.encode() + tail), "-t", 0.05, "-o", "b.nc")
        self.assertEqual((self.folder / "b.nc").read_bytes(),
                         head + self.rewritten(RUN).encode() + tail)

    def test_a_run_ends_exactly_where_it_did(self):
        output = self.checked(cut([point + 0.123456 for point in HALF], 6) + "G0 Y3\n")
        self.assertIn("G3 X40.123456 Y50.0 ", output)

    def test_an_axis_may_be_left_out(self):
        self.assertEqual(self.checked("G0 X0.5 Y1\nG1 X1\nG1 X2\nY2\nY3\n"),
                         "G0 X0.5 Y1\nG1 X2.0 Y1.0\nG1 X2.0 Y3.0\n")

    def test_inches(self):
        output = self.checked("G20\n" + cut([point / 25.4 for point in HALF], 4),
                              tolerance=0.002, unit=25.4)
        self.assertAlmostEqual(arcs_of(output)[0].radii[0], 10, delta=0.05)

    def test_a_bare_tolerance_keeps_its_size_when_the_unit_changes(self):
        bumpy = [(point + 0.2j * (k % 2)) / 25.4 for k, point in enumerate(HALF)]
        output = self.checked("G21\n" + RUN + "G20\n" + cut(bumpy, 4) + cut(circle(1, range(99)), 4))
        self.assertAlmostEqual(arcs_of(output)[-1].radii[0], 25.4, delta=0.2)

    def test_relative_moves_add_up_exactly(self):
        points = [complex(round(point.real, 4), round(point.imag, 4)) for point in HALF + OTHER_HALF]
        steps = "".join(f"G1 {place(end - start, 4)}\n" for start, end in zip(points, points[1:]))
        self.assertEqual(len(arcs_of(self.checked("G91\nG0 X1.5\n" + steps + "M2\n"))), 2)

    def test_g92_and_existing_arcs_give_the_position(self):
        for start in ("G0 X1 Y1\nG92 X60 Y50\n", "G0 X70 Y50\nG2 X60 Y50 R5\n"):
            self.assertEqual(arcs_of(self.checked(start + moves_only(RUN)))[-1].ends,
                             (60 + 50j, 40 + 50j))

    def test_random_toolpaths_keep_the_promise(self):
        for seed in range(12):
            generator = random.Random(seed)
            paths = [wander(generator, 60) for _ in range(4)]
            text = ("".join(map(cut, paths)), "M83\n" + "".join(map(extrude, paths)),
                    "M82\n" + "".join("G92 E7\n" + extrude(path, absolute_from=7)
                                      for path in paths))[seed % 3]
            with self.subTest(seed):
                output = self.checked(text, tolerance=(0.005, 0.025, 0.1, 0.3)[seed % 4])
                self.assertLess(len(moves_of(output)), len(moves_of(text)))


class GcodeExtrusion(RewriteTest):
    def test_it_is_spread_by_length_and_adds_up(self):
        points = HALF + [40 + 45j, 40 + 40j, 40 + 20j]
        for text in ("M83\n" + extrude(points),
                     "M82\nG92 E1234.56789\n" + extrude(points, absolute_from=1234.56789)):
            moves = moves_of(self.checked(text))[1:]
            self.assertEqual(len(moves), 2)
            for move in moves:
                self.assertAlmostEqual(float(move.extrusion) / move.length, 0.04, delta=1e-4)

    def test_a_run_ends_where_the_rate_changes(self):
        output = self.checked("M83\n" + extrude(HALF[:23]) + moves_only(extrude(HALF[22:], 0.042)))
        self.assertEqual([round(float(arc.extrusion) / arc.length, 3) for arc in arcs_of(output)],
                         [0.04, 0.042])

    def test_a_rate_cannot_drift_within_a_run(self):
        text = "M83\nG0 X0.0 Y0\n" + "".join(f"G1 X{k} Y0 E{0.04 * 1.005**k:.5f}\n"
                                             for k in range(1, 100))
        for move in moves_of(self.checked(text))[1:]:
            for end in move.ends:
                self.assertAlmostEqual(float(move.extrusion) / move.length / 1.005**end.real, 0.04,
                                       delta=0.001)

    def test_a_wipe_is_not_merged_into_an_arc(self):
        for feed in ("", " F3000"):
            wipe = moves_only(extrude(HALF[22:], -0.04)).replace("\n", feed + "\n", 1)
            output = self.checked("M83\n" + extrude(HALF[:23]) + wipe)
            self.assertEqual(len(arcs_of(output)), 1)
            self.assertTrue(output.endswith(wipe))

    def test_travel_is_not_merged_either(self):
        output = self.checked("M83\n" + extrude(HALF[:23]) + moves_only(cut(HALF[22:])))
        self.assertEqual([arc.extrusion > 0 for arc in arcs_of(output)], [True, False])

    def test_a_fine_zigzag_keeps_its_filament(self):
        zigzag = [complex(k / 100, k % 2 * 0.04) for k in range(201)]
        self.assert_left_alone("M83\n" + extrude(zigzag + [10, 20]))

    def test_an_unknown_extruder_position_leaves_the_first_move(self):
        run = extrude(HALF, absolute_from=50)
        output = self.rewritten("M82\n" + run)
        self.assertEqual(output.splitlines()[:3], ["M82", *run.splitlines()[:2]])
        self.assertEqual(sum(move.extrusion for move in moves_of(output)),
                         Decimal(run.split("E")[-1]))


class GcodeModes(RewriteTest):
    def test_lines_without_a_g_word_still_mean_g1(self):
        for after in ("X0 Y0 F50\n", "Z5\n", "; a\nM8\nZ5\n", "/X1\n", "X#1\n", "G53 X0\n",
                      "o100 call\n", "/G0 X1\nY2\n", "X0 Y9 F7\nX9 Y9\nX9 Y0\n"):
            with self.subTest(after):
                lines = self.rewritten((RUN + after).replace("\n", "\r\n")).split("\r\n")
                self.assertEqual(lines[1][:2], "G3")
                self.assertEqual([line for line in lines[2:] if line not in ("; a", "M8")][0], "G1")
        self.checked(RUN.replace("\nG1", "\n").replace("\n", "\nG1", 1) + "X0 Y0 F50\n")

    def test_no_g1_is_put_in_without_need(self):
        for text in (RUN + "M5\nG0 Z5\nX0\n", RUN + "M30\nO2\n", "M83\n" + RUN + "G92 E0\nPRINT_END\n",
                     "G0 X0.0 Y0\nG1 X1\nX2\nZ5\n"):
            self.assertNotIn("G1", self.rewritten(text).splitlines())

    def test_modes_that_allow_no_arc(self):
        for on, off, cause in (("G18", "G17", "XY plane"), ("G19", "G17", "XY plane"),
                               ("G90.1", "G91.1", "absolute"), ("G41 D1", "G40", "compensation"),
                               ("G42", "G40", "compensation"), ("G93", "G94", "inverse time"),
                               ("G17.1", "G17", "XY plane"), ("G70", "G21", "inches"),
                               ("G16", "G15", "transforms"), ("G51 P2", "G50", "transforms"),
                               ("G66 P1", "G67", "macro"), ("/G20", "G21", "unclear"),
                               ("G91 X#1", "G90", "not understood"), ("G#1", "", "not understood")):
            with self.subTest(on):
                self.assert_left_alone(f"{on}\n{RUN}", cause)
                self.assertEqual("G3" in self.rewritten(f"{on}\n{off}\n{RUN}"), bool(off))

    def test_the_move_after_a_loss_of_position_stays(self):
        first, *rest = moves_only(RUN).splitlines(keepends=True)
        for line in ("G28", "G55", "G53 G0 X60", "G10 L2 P1 X5", "G92.1", "G92", "T1", "M6", "M600",
                     "G29", "G21", "G81 X1 Y1 Z-1 R1", "G0 X[1+2]", "/G0 X1", "G0 X1 A5", "G41\nG40",
                     "PARK_HEAD", "G0 X6e1", "G0 X60 X61", "G0 X60,5", "G0 X1234567890"):
            with self.subTest(line):
                kept = f"G0 X60 Y50\n{line}\n{first}"
                self.assertTrue(self.rewritten(kept + "".join(rest)).startswith(kept + "G3"))

    def test_harmless_lines_keep_the_position(self):
        for line in ("M106 S255", "M205 X8 Y8", "M117 X1 G91", "G4 P1", "G10\nG11", "G92 E0"):
            output = self.rewritten(f"M83\nG0 X60 Y50\n{line}\n" + moves_only(extrude(HALF)))
            self.assertIn(line + "\nG3", output)

    def test_lines_that_are_not_only_a_move(self):
        for old, new in (("G1", "/G1"), ("\n", "*12\n"), ("\n", " (MSG, hot)\n"), ("\n", " A1\n"),
                         ("G1", "G1 G61"), ("\n", " M8\n"), ("X", "X#"), ("G1", "G0")):
            with self.subTest(new):
                self.assert_left_alone("G0 X60.0 Y50\n" + moves_only(RUN).replace(old, new))

    def test_what_printers_need(self):
        self.assert_left_alone(extrude(HALF), "no M82 or M83")
        self.assert_left_alone("M83\n" + extrude(HALF).replace("G1", "N7 G1"), "line number")
        steps = [cmath.rect(0.5, k / 20) for k in range(40)]
        self.assert_left_alone("M83\nG91\n" + "".join(f"G1 {place(s)} E0.02\n" for s in steps),
                               "standard input:3: 40 moves left alone, the first here: Klipper")

    def test_a_subroutine_may_be_called_in_any_mode_of_the_file(self):
        for start, end, call in (("o1 sub", "o1 endsub", "o1 call"), ("M30\nO1", "M99", "M98 P1")):
            body = f"G17\n{start}\n{RUN}{end}\n"
            self.assert_left_alone(f"{body}G91\n{call}\n", "not understood")
            self.assertIn("G3", self.rewritten(f"{body}{call}\n"))

    def test_a_program_number_is_no_subroutine(self):
        self.assertIn("G3", self.rewritten(f"%\nO1000 (part)\n{RUN}G91 G28 Z0\n"))

    def test_a_file_with_jumps_is_left_whole(self):
        for jump in ("GOTO 20", "N5 IF [#1 GT 2] GOTO20", "M97 P20", "M99 P20", "while true"):
            self.assert_left_alone(f"{RUN}{jump}\n", "jumps")

    def test_whole_numbers_may_be_microns(self):
        self.assert_left_alone(cut([1000 * point for point in HALF], 0), "decimal point")

    def test_no_line_outgrows_a_controllers_buffer(self):
        self.assert_left_alone(RUN.replace("\n", f" S{math.pi:.55f}\n"))
