"""Small SVG drawings, and what the program makes of them."""
import math

from arcs import Arc, distance
from harness import CommandTest, table

WAVE = "M0 0C10-20 20 20 30 0"
FACETS = " ".join(f"{10 * math.cos(k / 20):.3f},{10 * math.sin(k / 20):.3f}" for k in range(40))


def svg(body, root=""):
    return ('<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
            f' {root}>{body}</svg>')


def path(data, more=""):
    return f'<path d="{data}" {more}/>'


class SvgTest(CommandTest):
    def curves(self, text, *words, tolerance=0.01):
        """By id. On a page of no size, a point is (x, -y)."""
        run = self.fit(text, *words, tolerance=tolerance)
        self.notes, curves = run.stderr, {}
        for row in table(run.stdout):
            curves.setdefault(row["id"], []).append(Arc.of_row(row))
        return curves

    def only_curve(self, body, root="", **options):
        [arcs] = self.curves(svg(body, root), **options).values()
        return arcs

    def rewritten(self, text, *words, tolerance=0.1):
        run = self.fit(text, "--to", "svg", *words, tolerance=tolerance)
        self.notes = run.stderr
        return run.stdout

    def assert_corners(self, arcs, expected):
        """The curve is the polyline through these points."""
        self.assertEqual([arc.bulge for arc in arcs], [0] * (len(expected) - 1))
        for found, point in zip([arcs[0].start, *(arc.end for arc in arcs)], expected):
            self.assertAlmostEqual(found, point, 9)

    def assert_passes(self, arcs, points, tolerance=0.01):
        self.assertLessEqual(max(distance(arcs, point) for point in points), tolerance)

    def assert_drawing_refused(self, message, text):
        for output in ("csv", "svg"):
            self.assert_refused(message, "fit", self.write("a.svg", text), "-t", 1, "--to", output)
