"""smap fit and smap channel: what their tables hold."""
import cmath
import json
import re

from arcs import Arc, circle, curves_of, distance, points_of
from harness import LINE, SAMPLES, CommandTest, points_csv, table

HEADER = "id,x0,y0,x1,y1,bulge,heading,curvature,length,first_point,last_point\n"
TOLERANCES = {"road.csv": 1.5, "ride.csv": 5, "part.csv": 0.05}


class Fit(CommandTest):
    def assert_columns_agree(self, row):
        arc = Arc.of_row(row)
        self.assertAlmostEqual(float(row["length"]) / arc.length, 1)
        self.assertAlmostEqual(float(row["curvature"]) * arc.length, arc.sweep)
        self.assertAlmostEqual(cmath.rect(1, float(row["heading"])), arc.direction(0))

    def test_samples_keep_the_promise_with_few_segments(self):
        for name, tolerance in TOLERANCES.items():
            inputs = curves_of(table((SAMPLES / name).read_text()))
            outputs = curves_of(table(self.smap("fit", SAMPLES / name, "-t", tolerance).stdout))
            self.assertEqual(list(outputs), list(inputs))
            for curve, rows in outputs.items():
                with self.subTest(name=name, curve=curve):
                    points = points_of(inputs[curve])
                    self.assert_follows([Arc.of_row(row) for row in rows], points, tolerance)
                    self.assertLess(len(rows), len(points) / 10)
                    for row in rows:
                        self.assert_columns_agree(row)

    def test_two_points_are_one_row(self):
        output = self.fit(LINE).stdout
        self.assertTrue(output.startswith(HEADER + "0,0,0,3,4,"), output)
        [row] = table(output)
        self.assertEqual((row["first_point"], row["last_point"]), ("0", "1"))

    def test_bulge_is_positive_counter_clockwise(self):
        quarter = circle(10, range(91))
        for points, bulge in ((quarter, 0.41421), (quarter[::-1], -0.41421)):
            [row] = table(self.fit(points_csv(points), tolerance=0.001).stdout)
            self.assertAlmostEqual(float(row["bulge"]), bulge, delta=0.001)

    def test_a_full_circle_is_two_halves(self):
        points = circle(10, [*range(0, 360, 2), 0])
        first, second = table(self.fit(points_csv(points), tolerance=0.01).stdout)
        for row in (first, second):
            self.assertAlmostEqual(float(row["bulge"]), 1, delta=0.01)

    def test_numbers_read_back_exactly(self):
        ends = [complex(0.1 + 0.2, 1 / 3), complex(2600000.123456789, -1e-7)]
        [row] = table(self.fit(points_csv(ends)).stdout)
        self.assertEqual([row["x0"], row["y0"], row["x1"], row["y1"]],
                         ["0.30000000000000004", "0.3333333333333333", "2600000.123456789",
                          "-1e-07"])

    def test_json_holds_the_same_as_csv(self):
        content = (SAMPLES / "part.csv").read_text() + "open,0,0\nopen,1,1\n"
        document = json.loads(self.fit(content, "--to", "json").stdout)
        curves = document.pop("curves")
        self.assertEqual(document, {"format": "smap", "version": 1, "tolerance": 0.1})
        self.assertEqual([curve["closed"] for curve in curves], [True, True, True, False])
        self.assertEqual(
            [{"id": curve["id"], **segment} for curve in curves for segment in curve["segments"]],
            [{name: text if name == "id" else float(text) for name, text in row.items()}
             for row in table(self.fit(content).stdout)])

    def test_format_follows_the_extension_unless_named(self):
        for name, words, start in (("a.csv", [], "id,"), ("a.JSON", [], "{"), ("a.svg", [], "<"),
                                   ("plain", [], "id,"), ("b.csv", ["--to", "json"], "{")):
            self.assertEqual(self.fit(LINE, "-o", name, *words).stdout, "")
            self.assertTrue(self.read(name).startswith(start), name)

    def test_summary(self):
        run = self.smap("fit", SAMPLES / "part.csv", "-t", 0.05)
        found = re.fullmatch(r"3 curves, 482 points, (\d+) segments, worst deviation (\S+), "
                             r"\d+ repairs?, [\d.]+ s\n", run.stderr)
        self.assertTrue(found, run.stderr)
        self.assertEqual(int(found[1]), len(table(run.stdout)))
        self.assertTrue(0 < float(found[2]) <= 0.05)

    def test_a_curve_of_one_point_does_not_stop_the_others(self):
        run = self.fit("id,x,y\na,0,0\na,1,0\ndot,5,5\nb,0,1\nb,1,1\nstill,2,2\nstill,2,2\n")
        self.assertEqual([row["id"] for row in table(run.stdout)], ["a", "b"])
        self.assertIn("standard input:4: warning: curve 'dot' is one point", run.stderr)
        self.assertIn("standard input:7: warning: curve 'still' is one point", run.stderr)
        self.assertIn("2 curves (and 2 skipped)", run.stderr)


class Channel(CommandTest):
    def test_walls_run_on_either_side_within_the_tolerance(self):
        output = self.smap("channel", "-", "-t", 1, stdin="a,0,0\na,50,0\na,100,0\n").stdout
        self.assertTrue(output.startswith("id,x0,y0,x1,y1,bulge,wall\na,"))
        for wall, side in (("left", 1), ("right", -1)):
            arcs = [Arc.of_row(row) for row in table(output) if row["wall"] == wall]
            self.assertLess(distance(arcs, complex(50, side)), 0.05)
            self.assertLess(arcs[0].start.real, arcs[-1].end.real)
            self.assertTrue(all(-1e-9 <= side * arc.at(0.5).imag <= 1 for arc in arcs))

    def test_bad_input_is_refused_as_by_fit(self):
        self.assert_refused("input:2: y is not finite", "channel", "-", "-t", 1, stdin="0,0\n1,nan")
