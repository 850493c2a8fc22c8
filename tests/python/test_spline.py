"""What a spline answers, against known shapes, Shapely and GDAL."""
import copy
import gc
import math
import pickle
import unittest
from xml.etree import ElementTree

import numpy as np
import psutil
from numpy.testing import assert_allclose, assert_array_equal
from osgeo import ogr
from shapely.geometry import LineString, Point

import smap
from curves import sample_points, wander

# Straights of 10 and half circles of radius 2, counter-clockwise.
TRACK = [(0, 0, 10, 0, 0), (10, 0, 10, 4, 1), (10, 4, 0, 4, 0), (0, 4, 0, 0, 1)]
LAP = 20 + 4 * math.pi


class Value(unittest.TestCase):
    def test_arrays(self):
        track = smap.Spline(TRACK, closed=True)
        assert_array_equal(track.arcs, TRACK)
        assert_array_equal(track.joints, [(0, 0), (10, 0), (10, 4), (0, 4), (0, 0)])
        assert_allclose(track.segments["curvature"], (0, 0.5, 0, 0.5))
        self.assertAlmostEqual(track.length, LAP)
        self.assertEqual((len(track), track.closed, track.deviation), (4, True, None))

    def test_never_changes(self):
        track = smap.Spline(TRACK)
        with self.assertRaises(ValueError):
            track.segments["x0"][0] = 1
        with self.assertRaises(ValueError):
            track.segments.flags.writeable = True
        for name in ("closed", "length", "segments", "other"):
            with self.assertRaises(AttributeError):
                setattr(track, name, 1)
        track.arcs[:] = track.joints[:] = 7
        self.assertEqual(track, smap.Spline(TRACK))

    def test_equality_and_hash(self):
        signed = np.where(np.equal(TRACK, 0), -0.0, TRACK)
        splines = [smap.Spline(TRACK), smap.Spline(signed), smap.Spline(TRACK, closed=True),
                   smap.Spline(TRACK[1:])]
        self.assertEqual([each == splines[0] for each in splines], [True, True, False, False])
        self.assertEqual(len(set(splines)), 3)
        self.assertNotEqual(splines[0], TRACK)

    def test_pickle_keeps_everything(self):
        for seed in range(60):
            spline = smap.fit(wander(80, seed) + 1e6 * seed, 0.05, closed=seed % 2 == 0,
                              corners=("none", "any", 0.5)[seed % 3], certify=True)
            for twin in (pickle.loads(pickle.dumps(spline, seed % 6)), copy.deepcopy(spline)):
                assert_array_equal(twin.segments, spline.segments)
                for name in ("closed", "length", "deviation", "repairs", "lower_bound", "wkt"):
                    self.assertEqual(getattr(twin, name), getattr(spline, name))

    def test_memory_is_given_back(self):
        def use():
            for _ in range(100):
                spline = smap.Spline(arcs)
                spline.locate((0, 0))
                smap.fit(points, 1)
            return psutil.Process().memory_info().rss

        arcs, points = np.tile(TRACK, (2500, 1)), np.repeat(np.eye(2), 20_000, axis=0)
        # The spline, its index and the fitter each take most of a megabyte in every round.
        warm = use()
        self.assertLess(use() - warm, 20e6)

    def test_bad_arcs(self):
        for arcs, message in (([], "one or more rows"), (TRACK[0], r"shape \(5,\)"),
                              (TRACK[::2], "segment 1: .* does not start where"),
                              ([(0, 0, 1, 1, math.nan)], "segment 0: .* NaN")):
            with self.assertRaisesRegex(smap.InputError, message):
                smap.Spline(arcs)


class Questions(unittest.TestCase):
    track = smap.Spline(TRACK, closed=True)

    def test_at_one_distance(self):
        pose = self.track.at(10 + math.pi)
        assert_allclose((*pose.point, pose.heading, pose.curvature, pose.segment),
                        (12, 2, math.pi / 2, 0.5, 1))
        self.assertIsInstance(pose.heading, float)

    def test_at_keeps_the_shape(self):
        assert_allclose(self.track.at([[1], [LAP + 2]]).point, [[(1, 0)], [(2, 0)]])
        self.assertEqual(self.track.at([]).point.shape, (0, 2))
        assert_allclose(smap.Spline(TRACK[:1]).at(99).point, (10, 0))

    def test_locate(self):
        places = self.track.locate([(3, 1), (15, 2)])
        assert_allclose(places.point, [(3, 0), (12, 2)])
        assert_allclose(places.offset, (1, -3))
        assert_allclose(places.distance, (3, 10 + math.pi))
        self.assertEqual(self.track.locate(Point(3, 1, 50)).offset, 1)

    def test_flatten(self):
        points = self.track.flatten(0.01)
        spine = LineString([(0, 2), (10, 2)])
        assert_allclose([spine.distance(Point(point)) for point in points], 2)
        self.assertTrue(0.005 < 2 - spine.distance(LineString(points)) <= 0.01)

    def test_locator_agrees_with_shapely_and_owns_its_splines(self):
        def splines():
            return (smap.fit(wander(50, seed) + seed, 0.2) for seed in range(12))

        lines = [LineString(spline.flatten(1e-5)) for spline in splines()]
        targets = np.random.default_rng(1).uniform(-10, 50, (100, 2))
        gaps = np.array([[line.distance(Point(target)) for line in lines] for target in targets])
        for locator in (smap.Locator(splines()),
                        pickle.loads(pickle.dumps(smap.Locator(splines())))):
            gc.collect()
            places = locator.locate(targets)
            assert_array_equal(places.spline, gaps.argmin(axis=1))
            assert_allclose(np.abs(places.offset), gaps.min(axis=1), atol=2e-5)

    def test_bad_questions(self):
        for ask, question, message in (
                (self.track.at, math.nan, "distance: .*NaN"), (self.track.flatten, 0, "positive"),
                (self.track.flatten, 1e-20, "precision"), (self.track.locate, (1, 2, 3), "shape"),
                (self.track.locate, [(0, 0), (0, math.inf)], "point 1"),
                (self.track.locate, LineString([(0, 0), (1, 1)]), "expected a Point"),
                (smap.Locator, [], "one or more"), (smap.Locator, [TRACK], "nothing else")):
            with self.assertRaisesRegex(smap.InputError, message):
                ask(question)


class Text(unittest.TestCase):
    def test_wkt_groups_arcs_and_lines(self):
        arcs = [(0, 0, 1, 0, 0), (1, 0, 2, 0, 0), (2, 0, 4, 0, 1), (4, 0, 6, 0, -1)]
        line, bends = curve = ogr.CreateGeometryFromWkt(smap.Spline(arcs).wkt)
        self.assertEqual([each.GetGeometryName() for each in (curve, line, bends)],
                         ["COMPOUNDCURVE", "LINESTRING", "CIRCULARSTRING"])
        assert_allclose(line.GetPoints(), [(0, 0), (1, 0), (2, 0)])
        assert_allclose(bends.GetPoints(), [(2, 0), (3, -1), (4, 0), (5, 1), (6, 0)], atol=1e-14)

    def test_gdal_reads_the_same_curve(self):
        for name, closed in (("road.csv", False), ("ride.csv", False), ("options/lap.csv", True)):
            spline = smap.fit(sample_points(name), 1.5, closed=closed)
            curve = ogr.CreateGeometryFromWkt(spline.wkt)
            self.assertAlmostEqual(curve.Length() / spline.length, 1, places=8)
            points = curve.GetLinearGeometry().GetPoints()
            self.assertLess(np.abs(spline.locate(points).offset).max(), 1e-4)
            self.assertEqual(points[0] == points[-1], closed)

    def drawn(self, spline):
        root = ElementTree.fromstring(spline._repr_svg_())
        points, joints = root.find("{*}polyline").get("points"), root.findall("{*}circle")
        return (root.get("viewBox"), np.array([each.split(",") for each in points.split()], float),
                [(float(joint.get("cx")), float(joint.get("cy"))) for joint in joints])

    def test_picture_has_y_up_at_any_scale_and_place(self):
        for scale, shift in ((1, 0), (1e-9, 0), (1, 5e6), (1e30, 0)):
            arcs = np.array([(0, 0, 10, 0, 0), (10, 0, 10, 20, 1)], float)
            arcs[:, :4] = arcs[:, :4] * scale + shift
            box, points, joints = self.drawn(smap.Spline(arcs))
            self.assertEqual((box, joints), ("0 0 416 416", [(8, 408), (208, 408), (208, 8)]))
            assert_allclose(np.hypot(*(points[1:] - 208).T), 200, atol=0.1)

    def test_picture_of_a_straight_line(self):
        self.assertEqual(self.drawn(smap.Spline(TRACK[:1]))[0], "0 0 416 16")
