"""The tolerance holds on the ground, as measured along geodesics."""
import json
import math
import random

from arcs import Arc
from geodesy import (apart, from_degrees, metres_between, sample_arcs, sample_polyline, step_from,
                     to_degrees)
from harness import CommandTest
from pyproj import CRS
from shapely.geometry import shape

WGS84 = "EPSG:4326"


def wander(start, azimuth, step, count=60, seed=1):
    """A ragged line that keeps roughly to a geodesic."""
    dice = random.Random(seed)
    return [step_from(step_from(start, azimuth, k * step), dice.uniform(0, 360), step * 0.4)
            for k in range(count)]


def ring(centre, radius, count=180):
    points = [step_from(centre, 360 * k / count, radius) for k in range(count)]
    return points + points[:1]


def ragged_parallel(latitude, longitudes, seed=1):
    dice = random.Random(seed)
    return [(longitude, latitude + dice.uniform(-1, 1)) for longitude in longitudes]


def antarctica():
    coast = [(-180, -84), *ragged_parallel(-72, range(-175, 180, 5)), (180, -84)]
    return [*coast, (180, -90), (-180, -90), coast[0]]


class GroundTest(CommandTest):
    def write_table(self, curves):
        rows = (f"{k},{float(x)!r},{float(y)!r}\n" for k, curve in enumerate(curves)
                for x, y in curve)
        return self.write("in.csv", "id,x,y\n" + "".join(rows))

    def fit_arcs(self, *words):
        """The arcs of each curve, their CRS, and the summary."""
        run = self.smap("fit", *words, "--to", "json")
        result = json.loads(run.stdout)
        curves = [[Arc.of_row(row) for row in curve["segments"]] for curve in result["curves"]]
        return curves, result["crs"], run.stderr

    def assert_holds(self, curves, metres, plane, *options, crs=WGS84, used=0.85):
        """As true arcs and flattened. The arcs must also use most of the tolerance."""
        words = (self.write_table(curves), "-t", f"{metres}m", "--input-crs", crs, *options)
        fitted, plane_crs, summary = self.fit_arcs(*words)
        self.assertIn(plane, summary)
        self.smap("fit", *words, "-o", "flat.geojson")
        features = json.loads(self.read("flat.geojson"))["features"]
        for curve, arcs, feature in zip(curves, fitted, features, strict=True):
            truth = sample_polyline(curve, crs, metres / 2)
            worst = apart(truth, sample_arcs(arcs, plane_crs, metres / 2))
            self.assertLessEqual(worst, metres)
            self.assertGreaterEqual(worst, used * metres)
            flat = sample_polyline(feature["geometry"]["coordinates"], WGS84, metres / 2)
            self.assertLessEqual(apart(truth, flat), metres)
        return [feature["geometry"]["coordinates"] for feature in features]


class ToleranceOnTheGround(GroundTest):
    def test_a_circle_at_60_north_is_a_circle(self):
        centre = (10.7, 60)
        table = self.write_table([ring(centre, 100)])
        (arcs,), crs, summary = self.fit_arcs(table, "-t", "5cm", "--input-crs", WGS84)
        self.assertIn("WGS 84 / UTM zone 32N (EPSG:32632)", summary)
        self.assertEqual(CRS(crs).to_epsg(), 32632)
        self.assertLessEqual(len(arcs), 2)
        for arc in arcs:
            self.assertAlmostEqual(arc.radius, 100, delta=0.1)
        samples = sample_arcs(arcs, crs, 1)
        for radius in metres_between([centre] * len(samples), samples):
            self.assertAlmostEqual(radius, 100, delta=0.05)

    def test_at_60_north(self):
        line = wander((10.7, 60), 70, 3)
        flat, = self.assert_holds([line], 0.5, "EPSG:32632")
        self.assertEqual((tuple(flat[0]), tuple(flat[-1])), (line[0], line[-1]))

    def test_across_the_antimeridian(self):
        flat, = self.assert_holds([wander((179.995, -17), 80, 20)], 3, "UTM zone")
        self.assertTrue(all(179.9 < abs(x) <= 180 for x, _ in flat))

    def test_longitudes_up_to_360_stay_so(self):
        line = [(x % 360, y) for x, y in wander((170, 50), 80, 30000)]
        flat, = self.assert_holds([line], 5000, "Lambert conic")
        self.assertTrue(all(169 < x < 200 for x, _ in flat))

    def test_near_the_poles(self):
        self.assert_holds([wander((20, 89.995), 2, 20)], 3, "EPSG:3995")
        self.assert_holds([ring((0, -89.999), 300, 14)], 10, "EPSG:3031", used=0)

    def test_the_short_way_round_at_a_hands_breadth_from_the_pole(self):
        line = [(170, -89.999999), (-120, -89.9999985), (-110, -89.99999)]
        self.assert_holds([line], 0.01, "EPSG:3031", used=0)

    def test_countries(self):
        wide = [wander((-124, 48), 90, 70000), wander((-117, 30), 80, 50000, seed=2)]
        self.assert_holds(wide, 10000, "Lambert conic")
        self.assert_holds([wander((-69, -18), 188, 70000)], 10000, "transverse Mercator")
        self.assert_holds([wander((95, 3), 100, 70000)], 10000, "Mercator")

    def test_the_world(self):
        lines = [ragged_parallel(latitude, range(-180, 181, 5)) for latitude in (-70, 0, 82)]
        self.assert_holds([*lines, wander((30, -60), 5, 250000)], 40000, "EPSG:3395", used=0.75)

    def test_a_voyage_round_the_world(self):
        longitudes = [(k + 180) % 360 - 180 for k in range(3, 400, 5)]
        self.assert_holds([ragged_parallel(-20, longitudes)], 40000, "Polar Stereographic")

    def test_an_edge_is_straight_in_degrees(self):
        self.assert_holds([[(8, 60), (9, 60), (9, 60.4)]], 50, "EPSG:32632", used=0)
        self.assert_holds([[(-60, -50), (60, 50)]], 20000, "Mercator", used=0)

    def test_projected_layers(self):
        for crs, start in (("EPSG:3857", (10, 60)), ("EPSG:2263", (-74, 40.7)),
                           ("EPSG:32633", (15, 50))):
            with self.subTest(crs):
                self.assert_holds([from_degrees(wander(start, 30, 3), crs)], 0.5, crs, crs=crs)

    def test_a_scale_that_changes_along_a_curve(self):
        line = from_degrees(wander((10, 0), 0, 140000), "EPSG:3857")
        self.assert_holds([line], 20000, "EPSG:3857", crs="EPSG:3857")

    def test_planes_that_are_not_conformal(self):
        for crs, start in (("EPSG:6933", (10, 70)), ("ESRI:54009", (120, 55))):
            with self.subTest(crs):
                line = from_degrees(wander(start, 80, 30), crs)
                self.assert_holds([line], 5, "fitted in", crs=crs, used=0.5)

    def test_a_plane_of_the_users_choice(self):
        line = wander((-74, 40.7), 30, 3)
        self.assert_holds([line], 0.5, "EPSG:2263", "--crs", "EPSG:2263")
        self.assert_holds([from_degrees(line, "EPSG:2263")], 0.5, "EPSG:3857", "--crs", "3857",
                          crs="EPSG:2263")

    def test_the_plane_is_on_the_inputs_datum(self):
        line = wander((-81, 35), 30, 3)
        (arcs,), crs, summary = self.fit_arcs(self.write_table([line]), "-t", "0.5m",
                                              "--input-crs", "EPSG:4267")
        self.assertIn("NAD27 / UTM zone 17N (EPSG:26717)", summary)
        self.smap("fit", "in.csv", "-t", "0.5m", "--input-crs", "EPSG:4267", "-o", "flat.geojson")
        flat = json.loads(self.read("flat.geojson"))["features"][0]["geometry"]["coordinates"]
        self.assertGreater(metres_between(line[:1], flat[:1])[0], 5)
        self.assertLess(metres_between(to_degrees(line[:1], "EPSG:4267"), flat[:1])[0], 0.01)


class PolygonsAtTheBorder(GroundTest):
    def assert_stay_valid(self, rings, metres, plane):
        features = [{"type": "Feature", "properties": {},
                     "geometry": {"type": "Polygon", "coordinates": [points]}} for points in rings]
        self.write("in.geojson", json.dumps({"type": "FeatureCollection", "features": features}))
        run = self.smap("fit", "in.geojson", "-t", metres, "-o", "out.geojson")
        self.assertIn(plane, run.stderr)
        for points, feature in zip(rings, json.loads(self.read("out.geojson"))["features"],
                                   strict=True):
            polygon = shape(feature["geometry"])
            self.assertTrue(polygon.is_valid)
            self.assertTrue(-180 <= polygon.bounds[0] and polygon.bounds[2] <= 180, polygon.bounds)
            self.assertLessEqual(
                apart(sample_polyline(points, WGS84, metres / 2, short_way=False),
                      sample_polyline(polygon.exterior.coords, WGS84, metres / 2, short_way=False)),
                metres)

    def test_an_island_cut_at_the_antimeridian(self):
        half = [(math.sin(k * math.pi / 20), math.cos(k * math.pi / 20) - 17) for k in range(1, 20)]
        rings = [[(side * 180, -16), *((side * (180 - x), y) for x, y in half), (side * 180, -18),
                  (side * 180, -16)] for side in (1, -1)]
        self.assert_stay_valid(rings, 2000, "UTM zone")

    def test_a_world_with_antarctica(self):
        self.assert_stay_valid([antarctica(), ring((-40, 75), 800000, 20)], 50000, "Lambert conic")

    def test_a_world_with_both_poles(self):
        arctic = [(x, -y) for x, y in antarctica()]
        self.assert_stay_valid([antarctica(), arctic], 50000, "Lagrange")

    def test_a_band_round_the_world(self):
        band = [(-180, 60), (180, 60), (180, 70), (-180, 70), (-180, 60)]
        self.assert_stay_valid([band], 50000, "EPSG:3395")
