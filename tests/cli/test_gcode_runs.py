"""From G-code to G-code: runs become arcs, and all else stays."""
import random
from decimal import Decimal

from arcs import circle
from harness import SAMPLES
from rewrites import HALF, OTHER_HALF, OTHER_RUN, RUN, RewriteTest, moves_only
from toolpaths import arcs_of, cut, extrude, faults_of_rewrite, is_within, moves_of, place, wander


class GcodeOracle(RewriteTest):
    def test_it_finds_each_kind_of_fault(self):
        before = "M83\n" + extrude(HALF) + "M5\n"
        after = self.checked(before)
        total = str(arcs_of(after)[0].extrusion)
        for fault, old, new in (("too far", "G3", "G2"), ("other ends", "X40.0", "X40.001"),
                                ("other extrusion", total, total + "1"),
                                ("other lines", "M5", "M9"), ("other settings", "G3", "G3 F5")):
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
        output = self.checked(f"G21\n{RUN}G20\n" + cut(bumpy, 4) + cut(circle(1, range(99)), 4))
        self.assertAlmostEqual(arcs_of(output)[-1].radii[0], 25.4, delta=0.2)

    def test_relative_moves_add_up_exactly(self):
        points = [complex(round(at.real, 4), round(at.imag, 4)) for at in HALF + OTHER_HALF]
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
