"""Ends, headings, pins, and tolerances by point and by side."""
import cmath
import json
import math

from arcs import Arc, distance, kinks, offsets
from harness import LINE, SAMPLES, CommandTest, points_csv, sample, table

RIPPLE = sample("options/ripple.csv")


class Ends(CommandTest):
    def test_free_ends_save_segments(self):
        points = [complex(x, 0.09 if x % 2 else -0.09) for x in range(20)]
        self.assertGreater(len(self.arcs(points)), 1)
        [arc] = self.arcs(points, "--free-ends")
        self.assert_near([arc], points, 0.1)
        self.assertLessEqual(max(abs(arc.start - points[0]), abs(arc.end - points[-1])), 0.1)

    def test_headings_are_degrees_counter_clockwise_from_the_x_axis(self):
        for start, end in ((60, None), (None, -45), (-30, 400), (180, 90)):
            with self.subTest(start=start, end=end):
                words = [f"--{name}-heading={degrees}"
                         for name, degrees in (("start", start), ("end", end)) if degrees]
                arcs = self.arcs(RIPPLE, *words, tolerance=2)
                self.assert_follows(arcs, RIPPLE, 2)
                for degrees, direction in ((start, arcs[0].direction(0)),
                                           (end, arcs[-1].direction(1))):
                    if degrees:
                        self.assertLess(abs(direction - cmath.rect(1, math.radians(degrees))), 1e-6)


class Pins(CommandTest):
    def test_pinned_points_are_hit(self):
        pins = [int(index in (20, 59)) for index in range(len(RIPPLE))]
        plain, arcs = self.arcs(RIPPLE, tolerance=2), self.arcs(RIPPLE, tolerance=2, pin=pins)
        self.assert_follows(arcs, RIPPLE, 2)
        for point in (RIPPLE[20], RIPPLE[59]):
            self.assertGreater(distance(plain, point), 0.1)
            self.assertLess(distance(arcs, point), 2e-6)

    def test_every_point_may_be_pinned(self):
        points = RIPPLE[:20]
        arcs = self.arcs(points, tolerance=0.5, pin=["yes"] * len(points))
        self.assert_follows(arcs, points, 0.5)
        self.assertLess(max(distance(arcs, point) for point in points), 5e-7)

    def test_pins_are_drawn_with_the_points(self):
        picture = self.smap("fit", SAMPLES / "options/pinned.csv", "-t", 2, "--show", "points")
        self.assertRegex(picture.stdout, r'<g id="pins".*\n(<circle.*\n){2}</g>')


class PointTolerances(CommandTest):
    def test_each_point_has_its_own_and_an_empty_cell_the_option(self):
        cells = [0.2 if 30 <= index <= 70 else "" for index in range(len(RIPPLE))]
        arcs = self.arcs(RIPPLE, tolerance=2, tolerances=cells)
        self.assert_follows(arcs, RIPPLE, 2)
        self.assertLessEqual(max(distance(arcs, point) for point in RIPPLE[30:71]), 0.2)
        self.assertLess(len(arcs), len(self.arcs(RIPPLE, tolerance=0.2)))
        full = [cell or 2 for cell in cells]
        self.assertEqual(self.arcs(RIPPLE, tolerance=None, tolerances=full), arcs)

    def test_a_cell_may_be_above_the_option(self):
        self.assertEqual(self.arcs(RIPPLE, tolerances=[2] * len(RIPPLE)),
                         self.arcs(RIPPLE, tolerance=2))

    def test_without_the_option_every_cell_is_needed(self):
        self.assert_refused("standard input:3: tolerance is empty, and --tolerance is missing",
                            "fit", "-", stdin="x,y,tolerance\n0,0,1\n3,4,\n")

    def test_json_has_no_tolerance_if_only_the_points_do(self):
        self.write("a.csv", "x,y,tolerance\n0,0,1\n3,4,2\n")
        self.smap("fit", "a.csv", "-o", "a.json")
        self.assertIsNone(json.loads(self.read("a.json"))["tolerance"])
        self.smap("check", "a.csv", "a.json")

    def test_walls_for_another_tolerance_are_not_drawn(self):
        for words in (["channel"], ["fit", "--show", "channel"], ["fit", "--show", "windows"]):
            self.assert_refused("walls and windows need one tolerance", *words,
                                SAMPLES / "options/graded.csv", "-t", 2)


class Sides(CommandTest):
    def test_the_spline_keeps_to_each_side_and_uses_the_room(self):
        for words, left, right in (
            ("-t 3 --tolerance-left 0", 0, 3),
            ("-t 3 --tolerance-right 0", 3, 0),
            ("-t 0.2 --tolerance-left 3", 3, 0.2),
            ("--tolerance-left 0.2 --tolerance-right 3", 0.2, 3),
        ):
            with self.subTest(words):
                arcs = self.arcs(RIPPLE, *words.split(), tolerance=None)
                self.assert_follows(arcs, RIPPLE, 3)
                found = list(offsets(arcs, RIPPLE, 0.5))
                self.assertLessEqual(max(found), left + 3e-6)
                self.assertGreaterEqual(min(found), -right - 3e-6)
                self.assertGreater(max(found) - min(found), 1)

    def test_a_cutter_stays_outside_a_part(self):
        points = [cmath.rect(10 + 0.1 * (k % 2), math.tau * (k % 40) / 40) for k in range(41)]
        arcs = self.arcs(points, "--tolerance-left", 0, tolerance=0.3)
        self.assertEqual((len(arcs), kinks(arcs, closed=True)), (2, []))
        self.assertLessEqual(max(offsets(arcs, points, 0.1)), 3e-7)

    def test_a_pin_may_lie_on_a_side_without_room(self):
        pins = [int(index == 20) for index in range(len(RIPPLE))]
        arcs = self.arcs(RIPPLE, "--tolerance-right", 0, tolerance=2, pin=pins)
        self.assertLess(distance(arcs, RIPPLE[20]), 2e-6)
        self.assertGreaterEqual(min(offsets(arcs, RIPPLE, 0.5)), -2e-6)

    def test_a_side_that_cannot_be_kept_is_reported_with_its_place(self):
        run = self.fit("0,0\n10,0\n", "--tolerance-left", 0, "--start-heading", 45, code=1)
        self.assertIn("input:1: curve '0': near (0, 0), the side tolerance cannot", run.stderr)
        self.assertEqual(run.stdout, "")

    def test_json_gives_the_wider_side(self):
        document = json.loads(self.fit(LINE, "--tolerance-left", 2, "--to", "json").stdout)
        self.assertEqual(document["tolerance"], 2)


class Walls(CommandTest):
    def wall(self, points, side, *words):
        rows = table(self.smap("channel", "-", "-t", 1, *words, stdin=points_csv(points)).stdout)
        return [Arc.of_row(row) for row in rows if row["wall"] == side]

    def test_walls_follow_the_options(self):
        line = [0j, 50 + 0j, 100 + 0j]
        for words, side, place in ((["--tolerance-left", 0.2], "left", 50 + 0.2j),
                                   (["--tolerance-right", 3], "right", 50 - 3j)):
            self.assertLess(distance(self.wall(line, side, *words), place), 0.1)
        self.assertGreater(distance(self.wall(line, "left", "--fit", "points"), 25), 2)
        triangle = [0j, 100 + 0j, 100j]
        self.assertLess(distance(self.wall(triangle, "right", "--closed", "yes"), -1 + 50j), 0.1)
