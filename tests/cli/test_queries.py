"""smap sample and smap locate."""
import cmath
import math

from arcs import Arc, distance, points_of
from harness import SAMPLES, CommandTest, table

# A line along the x axis, a half circle of radius 2 to its left, and a line far below.
MAP = "id,x0,y0,x1,y1,bulge\nhook,0,0,10,0,0\nhook,10,0,10,4,1\nback,5,-20,0,-20,0\n"


def numbers(row, *names):
    return [round(float(row[name]), 9) for name in names]


class Sample(CommandTest):
    def rows(self, *options):
        return table(self.smap("sample", "-", *options, stdin=MAP).stdout)

    def test_steps_end_with_the_curve(self):
        rows = self.rows("--step", 5)
        self.assertEqual([(row["id"], *numbers(row, "distance")) for row in rows],
                         [*(("hook", along) for along in (0, 5, 10, 15, 16.283185307)),
                          ("back", 0), ("back", 5)])
        place = 10 + 2j + cmath.rect(2, 2.5 - math.pi / 2)
        self.assertEqual(numbers(rows[3], "x", "y", "heading", "curvature"),
                         [round(place.real, 9), round(place.imag, 9), 2.5, 0.5])

    def test_distances_past_the_end_are_counted(self):
        run = self.smap("sample", "-", "--at", "7.5,1", stdin=MAP)
        self.assertEqual([(row["id"], row["x"]) for row in table(run.stdout)],
                         [("hook", "7.5"), ("hook", "1"), ("back", "4")])
        self.assertIn("left out 1 point past the end", run.stderr)

    def test_a_ring_ends_at_its_length(self):
        ring = "1,0,-1,0,1\n-1,0,1,0,1\n"
        rows = table(self.smap("sample", "-", "--step", 4, stdin=ring).stdout)
        self.assertEqual([numbers(row, "distance") for row in rows], [[0], [4], [6.283185307]])

    def test_a_polyline_passes_the_check(self):
        self.smap("fit", SAMPLES / "road.csv", "-t", 1.5, "-o", "arcs.json")
        self.smap("sample", "arcs.json", "-t", 0.01, "-o", "flat.csv")
        self.smap("check", "flat.csv", "arcs.json", "-t", 0.0101)
        self.smap("check", "flat.csv", "arcs.json", "-t", 0.005, code=1)

    def test_bad_requests_are_refused(self):
        for message, *options in (("give one of",), ("give one of", "--step", 1, "--at", 2),
                                  ("--step", "--step", 0), ("'2m'", "--step", "2m"),
                                  ("--at takes", "--at", "1,,2"), ("--at takes", "--at", "-1"),
                                  ("limit of 100000000", "--step", 1e-9),
                                  ("only csv", "--step", 1, "-o", "a.svg")):
            self.assert_refused(message, "sample", "-", *options, stdin=MAP)
        self.assert_refused(":2: curve '0': a segment does not start where", "sample", "-",
                            "--step", 1, stdin="0,0,1,0,0\n2,0,3,0,0\n")


class Locate(CommandTest):
    def test_each_point_goes_to_its_nearest_curve(self):
        run = self.smap("locate", self.write("map.csv", MAP), "-",
                        stdin="id,x,y\ncar,3,1\ncar,15,2\nbus,1,-19\n")
        self.assertEqual(
            [(row["id"], row["curve"],
              *numbers(row, "point", "segment", "distance", "offset", "nearest_x", "nearest_y"))
             for row in table(run.stdout)],
            [("car", "hook", 0, 0, 3, 1, 3, 0), ("car", "hook", 1, 1, 13.141592654, -3, 12, 2),
             ("bus", "back", 0, 0, 4, -1, 1, -20)])

    def test_offsets_are_the_distances_to_the_arcs(self):
        self.smap("fit", SAMPLES / "road.csv", "-t", 1.5, "-o", "arcs.csv")
        arcs = [Arc.of_row(row) for row in table(self.read("arcs.csv"))]
        rows = table(self.smap("locate", "arcs.csv", SAMPLES / "road.csv").stdout)
        self.assertGreater(len(rows), 100)
        for row, point in zip(rows, points_of(rows)):
            self.assertAlmostEqual(abs(float(row["offset"])), distance(arcs, point), 6)

    def test_a_track_in_degrees_is_brought_into_the_plane_of_the_fit(self):
        walk = SAMPLES / "walk.gpx"
        for name in ("arcs.json", "arcs.csv"):
            self.smap("fit", walk, "-t", "3m", "-o", name)
        offsets = [abs(float(row["offset"]))
                   for row in table(self.smap("locate", "arcs.json", walk).stdout)]
        self.assertTrue(1 < max(offsets) <= 3.01)
        self.assert_refused("arcs.csv names no CRS", "locate", "arcs.csv", walk)

    def test_no_input_is_replaced(self):
        self.write("points.csv", "1,2\n")
        self.assert_refused("would replace the input", "locate", self.write("map.csv", MAP),
                            "points.csv", "-o", "points.csv")
        self.assert_refused("both be standard input", "locate", "-", "-")


class Spreadsheets(CommandTest):
    def test_ids_that_would_run_are_guarded_and_come_back(self):
        cells = {"=1+1": "'=1+1", "@a": "'@a", "+49 30": "'+49 30", "-1-A1": "'-1-A1",
                 " =1": "' =1", "'=1+1": "''=1+1", "-12": "-12", "'a": "'a", "a;=1": "a;=1"}
        self.write("points.csv", "id,x,y\n" + "".join(
            f'"{name}",0,{k}\n"{name}",5,{k}\n' for k, name in enumerate(cells)))
        self.smap("fit", "points.csv", "-t", 0.1, "-o", "arcs.csv")
        self.assertIn('\n"a;=1",', self.read("arcs.csv"))
        self.smap("check", "points.csv", "arcs.csv", "-t", 0.1)
        located = self.smap("locate", "arcs.csv", "points.csv").stdout
        for text, column in ((self.read("arcs.csv"), "id"), (located, "id"), (located, "curve"),
                             (self.smap("sample", "arcs.csv", "--at", 0).stdout, "id"),
                             (self.smap("channel", "points.csv", "-t", 1).stdout, "id")):
            self.assertEqual({row[column] for row in table(text)}, set(cells.values()))
