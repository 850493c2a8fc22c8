"""--split-gap, --drop-outliers and --tolerance auto on tables."""
import json
import random
import re

from arcs import circle, curves_of
from harness import CommandTest, points_csv, table
from logs import legs, noisy, path, spiked


def ranges(run):
    return {name: (int(rows[0]["first_point"]), int(rows[-1]["last_point"]))
            for name, rows in curves_of(table(run.stdout)).items()}


class Gaps(CommandTest):
    POINTS = legs((10, 4), (500, 1), (10j, 4))

    def test_a_jump_in_distance_cuts(self):
        run = self.fit(points_csv(self.POINTS), "--split-gap", "0.2km")
        self.assertEqual(ranges(run), {"0~1": (0, 4), "0~2": (5, 9)})
        self.assertIn("made 1 cut in 1 curve", run.stderr)
        run = self.fit(points_csv(self.POINTS), "--split-gap", "500")
        self.assertEqual(ranges(run), {"0": (0, 9)})
        self.assertIn("found no gap", run.stderr)

    def test_a_jump_in_time_cuts(self):
        log = points_csv(self.POINTS, time=[0, 1, 100, 101, 102, 103, 104, 105, 4000, 4001])
        expected = {"30s": [(0, 1), (2, 7), (8, 9)], "5min": [(0, 7), (8, 9)], "2h": [(0, 9)],
                    "200m,1h": [(0, 4), (5, 7), (8, 9)], "1 h, 200 m": [(0, 4), (5, 7), (8, 9)]}
        for limit, pieces in expected.items():
            self.assertEqual(list(ranges(self.fit(log, "--split-gap", limit)).values()), pieces)

    def test_a_point_without_a_time_hides_no_gap(self):
        log = points_csv(self.POINTS, time=[0, 20, "", 60, 80, "", 900, 901, 902, 903])
        self.assertEqual(list(ranges(self.fit(log, "--split-gap", "30s")).values()),
                         [(0, 5), (6, 9)])

    def test_a_time_gap_needs_times(self):
        self.assert_refused("standard input: --split-gap 30s needs times", "fit", "-", "-t", 1,
                            "--split-gap", "30s", stdin=points_csv(self.POINTS))

    def test_bad_limits_are_refused(self):
        for limit in ("0", "-5m", "s", "3d", "1m,2m", "1s,2s", "1m,", "1,5min", "nan", "0s"):
            self.assert_refused("--split-gap takes", "fit", "-", "-t", 1, "--split-gap", limit,
                                stdin=points_csv(self.POINTS))

    def test_a_piece_of_one_point_is_named_by_its_line(self):
        run = self.fit(points_csv(legs((1, 2), (90, 2), (1, 2))), "--split-gap", "50")
        self.assertIn("standard input:5: warning: curve '0~2' is one point", run.stderr)

    def test_pieces_never_take_the_id_of_another_curve(self):
        rows = "a~1,0,0\na~1,1,1\na,0,0\na,1,0\na,90,0\na,91,0\na~2,0,0\na~2,1,1\n"
        run = self.fit("id,x,y\n" + rows, "--split-gap", "50")
        self.assertEqual(list(ranges(run)), ["a~1~1", "a~1", "a~2", "a~2~1"])


class Outliers(CommandTest):
    def dropped(self, points, **columns):
        run = self.fit(points_csv(points, **columns), "--drop-outliers", tolerance=1000)
        return set(map(int, re.findall(r"dropped point (\d+)", run.stderr)))

    def test_a_spike_is_listed_and_left_out_of_the_fit(self):
        points = legs((5, 30))
        points[12] += 80j
        run = self.fit(points_csv(points), "--drop-outliers")
        self.assertIn("standard input:14: curve '0': dropped point 12 at (60, 80), 80 off the "
                      "track", run.stderr)
        self.assertIn("dropped 1 of 31 points", run.stderr)
        self.assertEqual((len(table(run.stdout)), ranges(run)), (1, {"0": (0, 30)}))

    def test_a_pinned_point_stays(self):
        points = legs((5, 30))
        points[12] += 80j
        points[22] += 80j
        self.assertEqual(self.dropped(points, pin=[int(k == 12) for k in range(31)]), {22})

    def test_seeded_spikes_are_found_at_any_speed(self):
        rng = random.Random(1)
        for speed in (0, 1.4, 5, 15):
            for correlation in (0, 0.9):
                with self.subTest(speed=speed, correlation=correlation):
                    clean = noisy(rng, path(rng, 3000, speed), 2, correlation)
                    self.assertEqual(self.dropped(clean), set())
                    points, moved = spiked(rng, clean, 60, longest=5)
                    dropped = self.dropped(points)
                    self.assertLessEqual(dropped, moved)
                    self.assertGreater(len(dropped), 0.9 * len(moved))

    def test_spikes_at_the_ends_in_a_stop_and_at_a_corner(self):
        for moved in ({0}, {0, 1}, {1}, {90}, {88, 89, 90}, {89}, {45}, {44, 45}, {75}, {10, 12}):
            points = legs((5, 30), (0, 30), (5, 15), (5j, 15))
            for index in moved:
                points[index] += 70 - 90j
            self.assertEqual(self.dropped(points), moved)

    def test_a_spike_soon_after_a_gap_takes_nothing_with_it(self):
        points = legs((5, 30), (100j, 1), (5, 30))
        points[34] -= 90j
        self.assertEqual(self.dropped(points), {34})

    def test_true_shapes_are_kept(self):
        shapes = {
            "corner": legs((5, 30), (5j, 30)),
            "U-turn": legs((5, 30), (-5, 30)),
            "side road": legs((5, 30), (5j, 2), (-5j, 2), (5, 30)),
            "hairpin": legs((5, 30), (200, 1), (3 + 3j, 1), (-3 + 3j, 1), (-200, 1), (-5, 30)),
            "sparse": legs((900, 1), (40j, 2), (-700, 1), (300 + 800j, 1), (50, 3), (-2000j, 1)),
            "change of speed": legs((1, 30), (30, 3), (1, 30), (30j, 30), (0, 30), (9, 30)),
            "gap": legs((5, 30), (400j, 1), (5, 30)),
            "two gaps": legs((5, 30), (400j, 1), (5, 2), (400j, 1), (5, 30)),
            "long first leg": legs((400, 1), (5, 30)),
        }
        rng = random.Random(2)
        for name, points in shapes.items():
            for deviation in (0, 0.3):
                self.assertEqual(self.dropped(noisy(rng, points, deviation)), set(), name)

    def test_times_tell_a_pause_in_the_log_from_a_spike(self):
        points = legs((5, 30), (300j, 1), (5 - 300j, 1), (5, 30))
        self.assertEqual(self.dropped(points, time=range(63)), {31})
        slow = [*range(31), 90, *range(150, 181)]
        self.assertEqual(self.dropped(points, time=slow), set())


class AutomaticTolerance(CommandTest):
    def chosen(self, points):
        run = self.smap("fit", "-", stdin=points_csv(points), code=2)
        return float(re.search(r"--tolerance is missing.*try --tolerance ([^,]+),", run.stderr)[1])

    def test_the_suggestion_is_what_auto_uses_and_prints(self):
        rng = random.Random(3)
        points = noisy(rng, path(rng, 600, 5), 0.5)
        run = self.fit(points_csv(points), "--to", "json", tolerance="auto")
        tolerance = json.loads(run.stdout)["tolerance"]
        self.assertEqual(tolerance, self.chosen(points))
        noise = re.search(rf"auto chose {tolerance:g}, for noise of about (\S+)", run.stderr)
        self.assertAlmostEqual(float(noise[1]), 0.5, delta=0.1)
        self.assertEqual(run.stdout,
                         self.fit(points_csv(points), "--to", "json", tolerance=tolerance).stdout)

    def test_it_follows_the_noise(self):
        rng = random.Random(4)
        for deviation, speed, correlation in ((2, 1.4, 0), (2, 15, 0), (0.1, 1, 0), (2, 5, 0.8),
                                              (5, 1.4, 0.8)):
            points = noisy(rng, path(rng, 3000, speed), deviation, correlation)
            uneven = [point for point in points if rng.random() < 0.6]
            repeated = [point for point in points for _ in range(rng.randint(1, 4))]
            for variant in (points, uneven, repeated, spiked(rng, points, 100, 1)[0]):
                ratio = self.chosen(variant) / deviation
                self.assertTrue(2.5 <= ratio <= 6, (deviation, speed, correlation, ratio))

    def test_it_spans_the_steps_of_rounded_coordinates(self):
        for step in (0.2 + 0.07j, 1 + 0.03j, 3 + 1.37j):
            points = [complex(round(p.real), round(p.imag)) for p in legs((step, 2000))]
            self.assertTrue(0.6 <= self.chosen(points) <= 2, (step, self.chosen(points)))

    def test_without_noise_it_recovers_the_shape(self):
        for points, segments in ((circle(50, range(0, 181, 1)), 1), (legs((1, 100)), 1),
                                 (circle(50, range(0, 301, 15)), 1), ([0j, 3 + 4j], 1)):
            run = self.fit(points_csv(points), tolerance="auto")
            self.assertIn("little or no noise", run.stderr)
            self.assertEqual(len(table(run.stdout)), segments)
            self.assertLessEqual(self.chosen(points), abs(points[1] - points[0]) / 8)

    def test_curves_after_the_sample_are_fitted_too(self):
        rows = "".join(f"{name},{k},0\n" for name in range(30) for k in range(2000))
        run = self.fit("id,x,y\n" + rows, tolerance="auto")
        self.assertEqual(list(ranges(run)), [str(name) for name in range(30)])

    def test_one_point_has_no_noise(self):
        self.assert_refused("nothing to measure", "fit", "-", "-t", "auto", stdin="x,y\n1,1\n1,1\n")
        self.assert_refused("points after --split-gap", "fit", "-", "-t", "auto", "--split-gap", 1,
                            stdin="x,y\n1,1\n5,1\n")


class Measures(CommandTest):
    def test_joints_get_heights_and_times_of_their_places(self):
        points = [complex(x, (x / 20) ** 3) for x in range(-100, 101, 4)]
        log = points_csv(points, z=[p.real / 2 for p in points],
                         time=[p.real + 100 for p in points])
        chosen = (log, "--z", "z", "--time", "time")
        rows = table(self.fit(*chosen).stdout)
        segments = json.loads(self.fit(*chosen, "--to", "json").stdout)["curves"][0]["segments"]
        self.assertGreater(len(rows), 4)
        for row, segment in zip(rows, segments, strict=True):
            self.assertEqual({name: float(row[name]) for name in segment}, segment)
            for end in "01":
                self.assertAlmostEqual(segment["z" + end], segment["x" + end] / 2, delta=0.1)
                self.assertAlmostEqual(segment["time" + end], segment["x" + end] + 100, delta=0.2)

    def test_an_unknown_height_stays_unknown(self):
        log = "x,y,z\n0,0,7\n5,0,8\n10,0,\n"
        row, = table(self.fit(log, "--z", "z").stdout)
        curve, = json.loads(self.fit(log, "--z", "z", "--to", "json").stdout)["curves"]
        segment, = curve["segments"]
        self.assertEqual((row["z0"], row["z1"], segment["z0"], segment["z1"]), ("7", "", 7, None))
