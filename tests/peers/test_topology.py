"""Networks, judged by GEOS. The arcs are flattened here, finely and as GDAL and PostGIS would."""
import math
import random
import warnings
from itertools import combinations, cycle

from shapely.geometry import LineString, Polygon
from shapely.ops import polygonize, unary_union

import maps
from arcs import Arc, curves_of
from harness import CommandTest, table

warnings.filterwarnings("ignore", module="shapely")

STEPS_IN_DEGREES = (0.5, 90 / 32, 4)


def flattened(arcs, degrees):
    """A shared arc gives the same points in both directions."""
    points = [arcs[0].start]
    for arc in arcs:
        is_back = (arc.end.real, arc.end.imag) < (arc.start.real, arc.start.imag)
        own = Arc(arc.end, arc.start, -arc.bulge) if is_back else arc
        count = max(2, math.ceil(math.degrees(abs(arc.sweep)) / degrees)) if arc.bulge else 1
        inner = [own.at(k / count) for k in range(1, count)]
        points += (inner[::-1] if is_back else inner) + [arc.end]
    return points


def pairs(points):
    return [(point.real, point.imag) for point in points]


def points_of(line):
    return [complex(*point) for point in line.coords]


def relations(shapes):
    """How each two lie to each other, in all that concerns their insides and boundaries."""
    return {(i, k, a.relate(b)) for (i, a), (k, b) in combinations(enumerate(shapes), 2)
            if a.intersects(b)}


def star(chance, centre, radius, count):
    points = [centre + chance.uniform(0.4, 1) * point
              for point in maps.circle(0, radius, count)[:-1]]
    return points + points[:1]


def islands(seed):
    """Ragged rings that do not touch, some inside others, and many smaller than the tolerance."""
    chance, rings, lines = random.Random(seed), [], []
    for attempt in range(150):
        ring = star(chance, complex(chance.uniform(0, 20), chance.uniform(0, 20)),
                    12 * 0.8 ** min(attempt, chance.randrange(8, 22)), chance.randrange(3, 30))
        line = LineString(pairs(ring))
        if not any(line.intersects(other) for other in lines):
            rings.append(ring)
            lines.append(line)
    return rings


def tangle(seed):
    """Random strokes, cut wherever they cross: sharp angles, short stubs and thin faces."""
    chance, strokes = random.Random(seed), []
    for _ in range(9):
        start, end = (complex(chance.uniform(0, 30), chance.uniform(0, 30)) for _ in range(2))
        strokes.append(LineString(pairs(maps.wavy(chance, start, end, 25, 0.25))))
    return unary_union(strokes)


def faces(seed):
    return [points_of(face.exterior) for face in polygonize(tangle(seed))]


class Topology(CommandTest):
    def fitted(self, curves, tolerance, *options):
        self.write("map.csv", maps.as_table(curves))
        run = self.smap("fit", "map.csv", "-t", tolerance, *options)
        self.smap("check", "map.csv", "-", "-t", tolerance, *options, stdin=run.stdout)
        return [[Arc.of_row(row) for row in rows] for rows in curves_of(table(run.stdout)).values()]

    def assert_same_polygons(self, rings, tolerance):
        splines = self.fitted(rings, tolerance, "--topology")
        before = [Polygon(pairs(ring)) for ring in rings]
        for degrees in STEPS_IN_DEGREES:
            after = [Polygon(pairs(flattened(arcs, degrees))) for arcs in splines]
            self.assertEqual([k for k, shape in enumerate(after) if not shape.is_valid], [])
            self.assertEqual([shape.exterior.is_ccw for shape in after],
                             [shape.exterior.is_ccw for shape in before])
            self.assertEqual(relations(after), relations(before))

    def assert_same_lines(self, curves, tolerance):
        splines = self.fitted(curves, tolerance, "--topology")
        before = [LineString(pairs(curve)) for curve in curves]
        for degrees in STEPS_IN_DEGREES:
            after = [LineString(pairs(flattened(arcs, degrees))) for arcs in splines]
            self.assertEqual([line.is_simple for line in after],
                             [line.is_simple for line in before])
            self.assertEqual(relations(after), relations(before))

    def test_a_neck_stays_open(self):
        alone = self.fitted([maps.neck(0.05)], 1)[0]
        self.assertFalse(Polygon(pairs(flattened(alone, 1))).is_valid)
        for width in (0.5, 0.05, 1e-4):
            self.assert_same_polygons([maps.neck(width)], 1)

    def test_coverages_keep_their_neighbours(self):
        for seed, tolerance in enumerate((0.05, 0.3, 1, 4)):
            with self.subTest(seed=seed):
                self.assert_same_polygons(maps.coverage(seed, 4), tolerance)

    def test_islands_stay_on_their_side(self):
        for seed, tolerance in enumerate((0.3, 1, 3)):
            with self.subTest(seed=seed):
                self.assert_same_polygons(islands(seed), tolerance)

    def test_thin_faces_stay_faces(self):
        for seed, tolerance in enumerate((0.2, 1, 3)):
            with self.subTest(seed=seed):
                self.assert_same_polygons(faces(seed), tolerance)

    def test_roads_meet_only_where_they_did(self):
        for seed, tolerance in enumerate((0.2, 1, 3)):
            with self.subTest(seed=seed):
                self.assert_same_lines(maps.roads(seed, 4), tolerance)
                self.assert_same_lines(list(map(points_of, tangle(seed).geoms)), tolerance)

    def test_posts_stay_on_their_side_of_one_long_arc(self):
        """The arc follows hundreds of edges, which the review leaps over."""
        chance = random.Random(1)
        bow = [point + chance.uniform(-0.1, 0.1) for point in maps.circle(0, 100, 2000)[100:700]]
        posts = [[point + way * 0.02j, point + way * 0.03j]
                 for point, way in zip(bow[40::50], cycle((1, -1)))]
        arcs = self.fitted([bow] + posts, 1, "--topology")[0]
        before, after = (Polygon(pairs(points + [0j])) for points in (bow, flattened(arcs, 0.1)))
        for post in posts:
            post = LineString(pairs(post))
            self.assertEqual(after.relate(post), before.relate(post))

    def test_a_vertex_beside_a_corner_makes_no_spike(self):
        sliver = [0j, 10 + 10j, 10 + 10.1j, 0j]
        tip = 1e-14 * (1 + 1.005j)
        arcs = self.fitted([sliver, [tip, 5 - 5j]], 0.1, "--topology")[0]
        self.assertTrue(Polygon(pairs(flattened(arcs, 1))).is_valid)
