"""SUMO's netconvert loads the roads, and finds them where the input was."""
import os
import subprocess
from xml.etree import ElementTree

from arcs import circle, distance, edges
from harness import PATIENCE_SECONDS, CommandTest, points_csv, sample
from logs import gpx, in_degrees

# netconvert draws an arc as chords of this length, and rounds its numbers.
CHORD, SLACK = 0.5, 0.05

# Without SUMO_HOME it uses its own lane types, and without validation it fetches no schema.
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "SUMO_HOME"}


def points_in(text):
    return [complex(*map(float, pair.split(",")[:2])) for pair in text.split()]


class Netconvert(CommandTest):
    def convert(self, name, tolerance, *options):
        self.smap("fit", name, "-t", tolerance, "-o", "roads.xodr")
        run = subprocess.run(
            ["netconvert", "--opendrive-files", "roads.xodr", "--xml-validation", "never",
             "--opendrive.curve-resolution", str(CHORD), "--offset.disable-normalization",
             "--output.street-names", "--precision", "4", "--precision.geo", "9", *options],
            cwd=self.folder, env=ENVIRONMENT,
            capture_output=True, text=True, timeout=PATIENCE_SECONDS)
        self.assertEqual(run.returncode, 0, run.stderr)

    def network(self, name, tolerance):
        self.convert(name, tolerance, "-o", "roads.net.xml")
        root = ElementTree.parse(self.folder / "roads.net.xml").getroot()
        return [edge for edge in root.findall("edge") if edge.get("function") != "internal"]

    def assert_same_line(self, roads, points, tolerance):
        lines = [line for road in roads for line in edges(points_in(road.get("shape")))]
        self.assertLess(max(distance(lines, point) for point in points), tolerance + SLACK)
        self.assertLess(max(distance(edges(points), line.end) for line in lines), tolerance + SLACK)

    def test_an_open_road(self):
        points = sample("road.csv")
        road, = self.network(self.write("road.csv", points_csv(points)), 1.5)
        self.assert_same_line([road], points, 1.5)
        self.assertEqual([float(lane.get("width")) for lane in road.findall("lane")], [3.5])

    def test_a_closed_road(self):
        points = [complex(p.real, p.imag / 2) for p in circle(80, range(0, 360, 4))]
        points.append(points[0])
        self.assert_same_line(self.network(self.write("ring.csv", points_csv(points)), 0.2),
                              points, 0.2)

    def test_names_with_markup(self):
        name = self.write("roads.csv", "id,x,y\n<A&B>,0,0\n<A&B>,90,0\nit's,0,50\nit's,90,50\n")
        self.assertEqual([road.get("name") for road in self.network(name, 1)], ["<A&B>", "it's"])

    def test_the_geo_reference_leads_back_to_the_degrees(self):
        for longitude, latitude in ((10.7, 60), (-70.6, -33.4)):
            points = in_degrees(sample("road.csv"), longitude, latitude)
            self.convert(self.write("road.gpx", gpx(points)), "1.5m", "--proj.plain-geo",
                         "--plain-output-prefix", "plain")
            road = ElementTree.parse(self.folder / "plain.edg.xml").find("edge")
            shape = points_in(road.get("shape"))
            self.assertAlmostEqual(shape[0], points[0], delta=1e-7)
            self.assertAlmostEqual(shape[-1], points[-1], delta=1e-7)
            self.assertLess(max(distance(edges(points), point) for point in shape), 1.55 / 55000)
