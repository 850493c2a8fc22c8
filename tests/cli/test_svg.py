"""Pictures: their layers, and their geometry read back by SVG's rules."""
import math
import re
from xml.etree import ElementTree

from arcs import Arc, circle, distance
from harness import SAMPLES, CommandTest, points_csv, table


def layers(text):
    return {group.get("id"): group for group in ElementTree.fromstring(text)}


def path_arcs(path):
    """In the picture's coordinates, where the sweep flag means a growing angle."""
    arcs, pen = [], None
    for command, text in re.findall(r"([MLA])([^MLAZ]+)", path.get("d")):
        *shape, x, y = map(float, text.split())
        end, bulge = complex(x, y), 0
        if command == "A":
            radius, other_radius, rotation, is_large, grows = shape
            assert (other_radius, rotation, is_large) == (radius, 0, 0)
            bulge = math.tan(math.asin(abs(end - pen) / 2 / radius) / 2) * (1 if grows else -1)
        if command != "M":
            arcs.append(Arc(pen, end, bulge))
        pen = end
    return arcs


class Svg(CommandTest):
    def assert_draws_the_fit(self, points, tolerance):
        content = points_csv(points)
        fitted = [Arc.of_row(row) for row in table(self.fit(content, tolerance=tolerance).stdout)]
        root = ElementTree.fromstring(self.fit(content, "--to", "svg", tolerance=tolerance).stdout)
        origin = complex(float(root.get("data-origin-x")), float(root.get("data-origin-y")))
        left, top, width, height = map(float, root.get("viewBox").split())
        self.assertTrue(1 <= max(width, height) <= 2e6)
        drawn = path_arcs(root.find(".//{*}path"))
        scale = float(root.get("data-scale"))
        self.assertAlmostEqual(
            sum(arc.length for arc in drawn) / scale / sum(arc.length for arc in fitted), 1)
        for point in (arc.at(k / 8) for arc in drawn for k in range(9)):
            self.assertTrue(left < point.real < left + width and top < point.imag < top + height)
            self.assertLess(abs(point), 2 * max(width, height))
            self.assertLess(distance(fitted, origin + point.conjugate() / scale), tolerance / 1000)

    def test_arcs_are_true_at_any_place_and_size(self):
        hook = circle(10, range(-90, 200)) + circle(10, range(20, -60, -1), circle(20, [200])[0])
        for size, offset in ((1, 0), (1, 2.6e6 + 5.4e6j), (1e-7, 0), (1e8, 0)):
            with self.subTest(size=size, offset=offset):
                self.assert_draws_the_fit([point * size + offset for point in hook], size / 100)

    def test_a_circle_and_a_level_line(self):
        self.assert_draws_the_fit(circle(10, [*range(0, 360, 2), 0]), 0.01)
        self.assert_draws_the_fit([0j, 10 + 0j], 0.01)

    def test_show_adds_layers(self):
        road = (SAMPLES / "road.csv").read_text()
        for words, extra in ((["--to", "svg"], set()),
                             (["--show", "points"], {"points", "polyline"}),
                             (["--show", "channel"], {"left-wall", "right-wall"}),
                             (["--show", "windows,joints"], {"windows", "joints"})):
            drawn = layers(self.fit(road, *words, tolerance=1.5).stdout)
            self.assertEqual(set(drawn), {"spline"} | extra)

    def test_every_point_and_joint_is_drawn(self):
        content = points_csv(complex(k, 50 * math.sin(k / 1000)) for k in range(25000))
        drawn = layers(self.fit(content, "--show", "points,joints").stdout)
        self.assertEqual(sum(path.get("d").count("h0") for path in drawn["points"]), 25000)
        self.assertEqual(len(drawn["joints"]), len(table(self.fit(content).stdout)) + 1)

    def test_channel_draws_both_walls(self):
        self.smap("channel", SAMPLES / "part.csv", "-t", 0.5, "-o", "a.svg")
        self.assertEqual({name: len(group) for name, group in layers(self.read("a.svg")).items()},
                         {"left-wall": 3, "right-wall": 3})

    def test_visible_draws_its_answer_and_still_prints_it(self):
        for x, y, answer in ((90, 50, {"spline"}),
                             (58, 74, {"blocked-arc", "left-restrictions", "right-restrictions"})):
            words = ("visible", SAMPLES / "channel.csv", x, y)
            self.assertEqual(self.smap(*words, "-o", "a.svg").stdout, self.smap(*words).stdout)
            self.assertEqual(set(layers(self.read("a.svg"))),
                             {"boundary", "starting-arc", "target"} | answer)
