"""smap.fit: its options, its input and its errors."""
import math
import pickle
import unittest
from fractions import Fraction

import numpy as np
import pandas as pd
from shapely.geometry import LinearRing, LineString, MultiLineString, Point, Polygon

import smap
from curves import assert_same_table, by_program, read, sample_points, wander
from harness import SAMPLES

# The sample, its tolerance, the keywords, and the same for the program.
OPTIONS = [
    ("lap", 0.4, {"closed": True}, "--closed yes"),
    ("profile", 1, {"corners": math.pi / 4}, "--corners 45"),
    ("profile", 1, {"corners": "any"}, "--corners any"),
    ("bends", 1, {"centre": False}, "--centre no"),
    ("dogleg", 2, {"prefer_lines": 30}, "--prefer-lines 30"),
    ("zigzag", 0.9, {"min_radius": 10}, "--min-radius 10"),
    ("zigzag", 0.9, {"min_length": 8}, "--min-length 8"),
    ("sweep", 1, {"max_radius": 50}, "--max-radius 50"),
    ("lap", 0.01, {"fit": "points"}, "--fit points"),
    ("stroke", 1, {"free_ends": True}, "--free-ends"),
    ("ramp", 4, {"start_heading": math.pi / 4}, "--start-heading 45"),
    ("ramp", 4, {"end_heading": -math.pi / 4}, "--end-heading -45"),
    ("ripple", 2, {"tolerance_left": 0}, "--tolerance-left 0"),
    ("ripple", 2, {"tolerance_right": 0.1}, "--tolerance-right 0.1"),
    ("ripple", 0.1, {"tolerance_left": 3}, "--tolerance-left 3"),
    ("ripple", 2, {"tolerance_left": 0.3, "tolerance_right": 0.1},
     "--tolerance-left 0.3 --tolerance-right 0.1"),
]
LINE = [(0, 0), (1, 0), (2, 0)]
SQUARE = [(0, 0), (9, 0), (9, 9), (0, 9), (0, 0)]


class Options(unittest.TestCase):
    def assert_as_program(self, spline, table, *arguments):
        assert_same_table(pd.DataFrame(spline.segments).drop(columns="distance"),
                          by_program(table, *arguments).drop(columns="id"))

    def test_each_has_the_effect_that_it_has_in_the_program(self):
        for name, tolerance, keywords, words in OPTIONS:
            with self.subTest(words):
                table = read(SAMPLES / f"options/{name}.csv")
                spline = smap.fit(table, tolerance, **keywords)
                self.assert_as_program(spline, table, "-t", tolerance, *words.split())
                self.assertNotEqual(spline, smap.fit(table, tolerance))

    def test_tolerance_for_each_point(self):
        table = read(SAMPLES / "options/graded.csv").fillna(2)
        spline = smap.fit(table[["x", "y"]], table["tolerance"], tolerance_left=1)
        self.assert_as_program(spline, table, "--tolerance-left", 1)

    def test_pins_as_flags_or_indices(self):
        points = sample_points("options/ripple.csv")
        flags = np.isin(np.arange(len(points)), (20, len(points) - 30))
        spline = smap.fit(points, 2, pins=flags)
        table = pd.DataFrame({"x": points[:, 0], "y": points[:, 1], "pin": flags})
        self.assert_as_program(spline, table, "-t", 2)
        self.assertEqual(smap.fit(points, 2, pins=[20, -30]), spline)
        self.assertEqual(smap.fit(points, 2, pins=[]), smap.fit(points, 2))
        self.assertLess(np.abs(spline.locate(points[flags]).offset).max(), 2e-6)

    def test_two_sides_need_no_tolerance(self):
        self.assertEqual(smap.fit(LINE, tolerance_left=1, tolerance_right=0).length, 2)

    def test_round_trip_is_closed_unless_told(self):
        self.assertEqual([smap.fit(SQUARE, 1, closed=each).closed for each in (None, False)],
                         [True, False])

    def test_figures(self):
        points = sample_points("road.csv")
        plain, certified = smap.fit(points, 1.5), smap.fit(points, 1.5, certify=True)
        self.assertEqual((plain, plain.lower_bound, plain.repairs), (certified, None, 0))
        self.assertIn(certified.lower_bound, range(2, len(plain) + 1))
        furthest = np.abs(plain.locate(points).offset).max()
        self.assertTrue(furthest - 1e-12 <= plain.deviation <= 1.5)


class Input(unittest.TestCase):
    def test_any_type_and_layout(self):
        points = np.round(wander(60) + 60)
        unaligned = np.frombuffer(b"\0" + points.tobytes(), offset=1).reshape(-1, 2)
        forms = [points.astype(kind) for kind in ("u1", "i8", "f2", "f4", ">f8", "g", object)] + [
            points.tolist(), np.asfortranarray(points), points[::-1].copy()[::-1], unaligned,
            np.repeat(points, 2, axis=1)[:, ::2], pd.DataFrame(points), np.ma.array(points),
            [tuple(map(Fraction, point)) for point in points], LineString(points),
            LineString(np.column_stack((points, np.arange(60))))]
        expected = smap.fit(points, 1)
        for number, form in enumerate(forms):
            self.assertEqual(smap.fit(form, np.float32(1)), expected, number)

    def test_linear_ring(self):
        self.assertEqual(smap.fit(LinearRing(SQUARE[:-1]), 1), smap.fit(SQUARE, 1, closed=True))

    def test_bad_points(self):
        for points, message in (
                ([], r"shape \(n, 2\), not \(0,\)"), (np.zeros((4, 3)), r"not \(4, 3\)"),
                (np.zeros((0, 2)), "no points"), (LineString(), "no points"),
                ([(1, 1), (1, 1)], "two distinct points"), (None, "shape"),
                ([("0", "0"), ("1", "1")], "real numbers"), (np.eye(2) * 1j, "not complex"),
                ([(0, 0), (10**400, 0)], "real numbers"), ([(0, 0), (1e12, 0)], "precision"),
                (np.ma.masked_equal(LINE, 1), "masked"), (Point(0, 0), "not a Point$"),
                ([(0, 0), (1, math.nan), (2, 0)], r"point 1 is NaN.*\(1.0, nan\)"),
                (Polygon(SQUARE), r"\.exterior"), (MultiLineString([LINE]), r"\.geoms")):
            with self.subTest(message), self.assertRaisesRegex(smap.InputError, message):
                smap.fit(points, 0.1)

    def test_bad_options(self):
        for keywords, message in (
                ({"tolerance": None}, "tolerance is missing"), ({"tolerance": 0}, "positive"),
                ({"tolerance": "1"}, "real numbers"), ({"tolerance": [1, 1]}, "each of the 3"),
                ({"tolerance": [1, math.nan, 1]}, "tolerance of point 1"),
                ({"tolerance": [1, 1, 1e-4]}, "point 2 is more than 1000 times smaller"),
                ({"corners": 45}, "radians"), ({"corners": True}, "corners must be"),
                ({"corners": "sharp"}, "corners must be"), ({"end_heading": 90}, "radians"),
                ({"closed": "no"}, "True or False"), ({"fit": "edges"}, "'polyline' or"),
                ({"max_radius": 0}, "max_radius must"), ({"min_length": -1}, "min_length must"),
                ({"min_radius": 2, "max_radius": 1}, "is above"),
                ({"closed": True, "start_heading": 0}, "need ends"),
                ({"tolerance_left": 0, "tolerance_right": 0}, "both be 0"),
                ({"pins": [3]}, "pin 3 is not among"), ({"pins": [True]}, "one bool for each"),
                ({"pins": [0, 1, 0]}, "convert them to bool"), ({"pins": [1.0]}, "indices")):
            with self.subTest(keywords), self.assertRaisesRegex(smap.InputError, message):
                smap.fit(LINE, **{"tolerance": 1, **keywords})

    def test_unmet_limit_names_its_place_and_pickles(self):
        corner = [(x, 0) for x in range(20)] + [(20, y) for y in range(20)]
        with self.assertRaises(smap.LimitError) as raised:
            smap.fit(corner, 0.1, min_radius=30)
        for error in (raised.exception, pickle.loads(pickle.dumps(raised.exception))):
            self.assertEqual((type(error), error.limit), (smap.LimitError, "min_radius"))
            self.assertAlmostEqual(error.point, 20, delta=1)
            self.assertIn(f"min_radius 30 cannot be met within the tolerance near point "
                          f"{error.point}", str(error))

    def test_input_error_is_a_value_error_and_pickles(self):
        with self.assertRaises(ValueError) as raised:
            smap.fit([(0, 0), (1, 1), (math.inf, 0)], 1)
        error = pickle.loads(pickle.dumps(raised.exception))
        self.assertEqual((type(error), error.point, str(error)),
                         (smap.InputError, 2, str(raised.exception)))
