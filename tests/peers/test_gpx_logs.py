"""Logs in degrees are cleaned in metres, wherever they lie."""
import json
import random
import re

from harness import SAMPLES, CommandTest, points_csv, table
from logs import gpx, in_degrees, legs, noisy, path


class Logs(CommandTest):
    def test_the_place_on_earth_makes_no_difference(self):
        rng = random.Random(5)
        points = noisy(rng, path(rng, 400, 5), 0.5)
        points = [point - points[100] - 3j for point in points[:200] + points[260:]]
        points[50] += 100j * (points[51] - points[49]) / abs(points[51] - points[49])
        run = self.fit(points_csv(points), "--drop-outliers", "--split-gap", 50, tolerance="auto")
        planar_noise = float(re.search(r"noise of about (\S+)", run.stderr)[1])
        for place in ((0, 0), (10, 60), (180, -17), (0, 90), (40, -89.999)):
            with self.subTest(place=place):
                name = self.write("log.gpx", gpx(in_degrees(points, *place), range(340)))
                run = self.smap("fit", name, "-t", "auto", "--drop-outliers", "--split-gap", "50m")
                (number, offset), = re.findall(r"dropped point (\d+) .*, (\S+) m off", run.stderr)
                self.assertEqual(number, "50")
                self.assertAlmostEqual(float(offset), 100, delta=2)
                self.assertIn("made 1 cut", run.stderr)
                noise = float(re.search(r"noise of about (\S+) m", run.stderr)[1])
                self.assertAlmostEqual(noise / planar_noise, 1, delta=0.05)

    def test_a_fix_at_zero_degrees_is_a_spike(self):
        points = in_degrees(legs((5, 40)), 151, -34)
        points[0] = points[20] = 0j
        run = self.smap("fit", self.write("log.gpx", gpx(points)), "-t", "1m", "--drop-outliers")
        self.assertEqual(re.findall(r"dropped point (\d+)", run.stderr), ["0", "20"])
        self.assertAlmostEqual(float(table(run.stdout)[0]["length"]), 195, delta=1)

    def test_a_round_trip_keeps_its_start(self):
        points = in_degrees([0j, 50 + 0j, 100 + 30j, 100 - 30j, 50 + 0j, 0j], 9, 48)
        run = self.smap("fit", self.write("trip.gpx", gpx(points, range(6))), "-t", "2m",
                        "--to", "json")
        curve, = json.loads(run.stdout)["curves"]
        first, last = curve["segments"][0], curve["segments"][-1]
        self.assertFalse(curve["closed"])
        self.assertEqual((first["first_point"], last["last_point"]), (0, 5))
        self.assertEqual((first["x0"], first["y0"]), (last["x1"], last["y1"]))

    def test_letters_after_degrees_give_their_signs(self):
        self.assertEqual(self.fit("lat,,lon,\n48,S,11,W\n48.001,S,11.001,W\n").stdout,
                         self.fit("lon,lat\n-11,-48\n-11.001,-48.001\n").stdout)

    def test_a_time_gap_needs_times(self):
        name = self.write("route.gpx", gpx(in_degrees(legs((5, 9)), 9, 48)))
        self.assert_refused("route.gpx: --split-gap 1h needs times", "fit", name, "-t", "1m",
                            "--split-gap", "1h", "-o", "arcs.csv")
        self.assertEqual(self.files(), [name])

    def test_the_sample_has_two_spikes_and_a_pause(self):
        run = self.smap("fit", SAMPLES / "walk.gpx", "-t", "auto", "--drop-outliers",
                        "--split-gap", "2min")
        self.assertEqual(re.findall(r"dropped point (\d+)", run.stderr), ["40", "131", "132"])
        self.assertEqual(len({row["id"] for row in table(run.stdout)}), 2)
