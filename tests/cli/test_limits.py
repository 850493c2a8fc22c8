"""Limits on radius and length: met, or else reported."""
import re

from arcs import circle, edges, trace
from harness import CommandTest, sample

CORNER = trace(edges([0j, 20 + 0j, 20 + 20j]), 1)


def rows(name, points):
    return "".join(f"{name},{point.real:g},{point.imag:g}\n" for point in points)


class Met(CommandTest):
    def assert_met(self, points, tolerance, option, value, holds):
        self.assertFalse(all(map(holds, self.arcs(points, tolerance=tolerance))))
        arcs = self.arcs(points, option, value, tolerance=tolerance)
        self.assertEqual([arc for arc in arcs if not holds(arc)], [])
        self.assert_follows(arcs, points, tolerance)

    def test_min_radius(self):
        self.assert_met(CORNER, 1, "--min-radius", 3, lambda arc: arc.radius > 3 - 1e-9)

    def test_max_radius(self):
        self.assert_met(sample("options/sweep.csv"), 1, "--max-radius", 50,
                        lambda arc: arc.bulge == 0 or arc.radius < 50 + 1e-9)

    def test_min_length(self):
        self.assert_met(CORNER, 1, "--min-length", 4.5, lambda arc: arc.length > 4.5 - 1e-9)

    def test_all_at_once(self):
        points = sample("road.csv")
        arcs = self.arcs(points, "--min-radius", 15, "--max-radius", 100, "--min-length", 8,
                         tolerance=1.5)
        self.assert_follows(arcs, points, 1.5)
        for arc in arcs:
            self.assertTrue(arc.bulge == 0 or 15 - 1e-9 < arc.radius < 100 + 1e-9, arc)
            self.assertGreater(arc.length, 8 - 1e-9)


class Unmet(CommandTest):
    def test_every_curve_is_named_with_its_place_and_nothing_is_written(self):
        content = (rows("first", CORNER) + rows("easy", circle(50, range(40)))
                   + rows("last", [point + 100 for point in CORNER]))
        self.write("a.csv", content)
        self.write("b.csv", "as it was")
        run = self.smap("fit", "a.csv", "-t", 0.1, "--min-radius", 10, "-o", "b.csv", code=1)
        found = re.findall(r"smap: a.csv:(\d+): curve '(\w+)': --min-radius 10 cannot be met "
                           r"within the tolerance near \((\S+), (\S+)\)\n", run.stderr)
        self.assertEqual([name for _, name, _, _ in found], ["first", "last"])
        for (line, name, x, y), corner in zip(found, (20, 120)):
            self.assertEqual(content.splitlines()[int(line) - 1], f"{name},{x},{y}")
            self.assertLess(abs(complex(float(x), float(y)) - corner), 3)
        self.assertIn("nothing is written, because a limit is not met in 2 curves", run.stderr)
        self.assertEqual((self.files(), self.read("b.csv")), (["a.csv", "b.csv"], "as it was"))

    def test_the_limit_at_fault_is_named(self):
        run = self.fit("0,0\n3,4\n", "--min-radius", 1, "--min-length", 6, code=1)
        self.assertIn("curve '0': --min-length 6 cannot be met", run.stderr)
        self.assertEqual(run.stdout, "")

    def test_bad_input_after_an_unmet_limit_is_still_bad_input(self):
        run = self.fit("a,0,0\na,3,4\nb,0,0\nb,?,0\n", "--min-length", 6, code=2)
        self.assertRegex(run.stderr, r"(?s)--min-length 6 cannot be met.*x is not a number")
