"""OpenDRIVE output, integrated from its headings and curvatures alone."""
import cmath
import math
from xml.etree import ElementTree

from arcs import Arc, circle
from harness import CommandTest, points_csv, sample


def numbers(element, *names):
    return [float(element.get(name)) for name in names]


class PlanView(CommandTest):
    def roads(self, content, *arguments, **options):
        run = self.fit(content, "--to", "xodr", *arguments, **options)
        return ElementTree.fromstring(run.stdout).findall("road")

    def drive(self, road):
        """Each record must start where the drive has come to."""
        records, arcs, travelled = road.findall("planView/geometry"), [], 0
        at, heading = complex(*numbers(records[0], "x", "y")), float(records[0].get("hdg"))
        for record in records:
            s, x, y, hdg, length = numbers(record, "s", "x", "y", "hdg", "length")
            self.assertAlmostEqual(s, travelled, delta=1e-9)
            self.assertAlmostEqual(complex(x, y), at, delta=1e-6)
            self.assertAlmostEqual(math.remainder(hdg - heading, math.tau), 0, delta=1e-7)
            shape, = record
            turn = length * float(shape.get("curvature", 0))
            self.assertEqual(shape.tag, "arc" if turn else "line")
            chord = length * math.sin(turn / 2) / (turn / 2) if turn else length
            arcs.append(Arc(at, at + cmath.rect(chord, heading + turn / 2), math.tan(turn / 4)))
            at, heading, travelled = arcs[-1].end, heading + turn, travelled + length
        self.assertAlmostEqual(float(road.get("length")), travelled, delta=1e-9)
        return arcs

    def test_a_road_is_continuous_and_within_the_tolerance(self):
        points = sample("road.csv")
        road, = self.roads(points_csv(points), "--prefer-lines", 15, tolerance=1.5)
        self.assertEqual({shape.tag for shape in road.findall("planView/*/*")}, {"line", "arc"})
        self.assert_near(self.drive(road), points, 1.5 + 1e-6)
        self.assertEqual(road.find("lanes/laneSection/right/lane").get("type"), "driving")

    def test_a_ring_comes_back_to_its_start(self):
        points = [complex(p.real, p.imag / 2) for p in circle(80, range(0, 360, 4))]
        points.append(points[0])
        arcs = self.drive(*self.roads(points_csv(points)))
        self.assertAlmostEqual(arcs[-1].end, arcs[0].start, delta=1e-6)
        self.assert_near(arcs, points, 0.1 + 1e-6)

    def test_feet_become_metres(self):
        points = circle(100, range(91))
        road, = self.roads(points_csv(points, z=[10 + k for k in range(91)]), "--unit", "ft")
        self.assert_near(self.drive(road), [0.3048 * point for point in points], 0.031)
        height, slope = numbers(road.find("elevationProfile/elevation"), "a", "b")
        self.assertAlmostEqual(height, 3.048)
        self.assertAlmostEqual(slope, 90 / (50 * math.pi), delta=0.001)

    def test_ids_become_names(self):
        rows = '"<a href=""x"">&\'",0,0\n"<a href=""x"">&\'",9,0\nStraße,0,1\nStraße,9,1\n'
        self.assertEqual([(road.get("id"), road.get("name"))
                          for road in self.roads("id,x,y\n" + rows)],
                         [("1", "<a href=\"x\">&'"), ("2", "Straße")])
