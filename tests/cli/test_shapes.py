"""Rings, corners, centring, lines and sparse points: the shapes that come back."""
import random

from arcs import circle, distance, edges, kinks, trace
from harness import CommandTest, sample

STEP = [0j, 10 + 0j, 10 + 10j, 20 + 10j, 30 + 15j]  # turns by 90, 90 and 27 degrees


def noisy(points, size):
    rng = random.Random(1)
    return [point + size * complex(2 * rng.random() - 1, 2 * rng.random() - 1) for point in points]


def ring(points, first=0):
    return points[first:] + points[:first + 1]


def stadium():
    right, left = circle(5, range(-90, 91, 3), 30), circle(5, range(90, 271, 3))
    return trace(edges(ring(right + left)), 1)[:-1]


class Rings(CommandTest):
    def test_a_stadium_is_four_segments_from_any_start(self):
        for first in (0, 20, 75, 100):
            with self.subTest(first):
                points = ring(stadium(), first)
                arcs = self.arcs(points, tolerance=0.05)
                self.assert_follows(arcs, points, 0.05)
                self.assertEqual(sorted(arc.bulge == 0 for arc in arcs), [False, False, True, True])

    def test_closed_yes_closes_a_ring_whose_first_point_is_not_repeated(self):
        points = sample("options/lap.csv")
        self.assert_follows(self.arcs(points, tolerance=0.4), points, 0.4)
        self.assert_follows(self.arcs(points, "--closed", "yes", tolerance=0.4), ring(points), 0.4)

    def test_closed_no_keeps_the_ends_of_a_round_trip(self):
        points = ring([0j, *circle(10, range(-60, 61, 5), 20)])
        arcs = self.arcs(points, "--closed", "no")
        self.assertEqual((arcs[0].start, arcs[-1].end), (0, 0))
        self.assertEqual(kinks(arcs, closed=True), [0])
        self.assert_near(arcs, points, 0.1)


class Corners(CommandTest):
    def test_only_turns_sharper_than_the_angle_are_corners(self):
        points = trace(edges(STEP), 0.5)
        for corners, expected in (("none", []), (100, []), (45, STEP[1:3]), (20, STEP[1:4])):
            with self.subTest(corners):
                arcs = self.arcs(points, "--corners", corners)
                self.assertEqual(kinks(arcs), expected)
                self.assert_near(arcs, points, 0.1)

    def test_a_square_is_four_lines(self):
        square = [0j, 10 + 0j, 10 + 10j, 10j]
        arcs = self.arcs(trace(edges(ring(square)), 0.5), "--corners", 45)
        self.assertCountEqual(arcs, edges(ring(square)))

    def test_noise_makes_no_corners(self):
        points = noisy(circle(10, [k / 4 for k in range(360)]), 0.04)
        self.assertEqual(kinks(self.arcs(points, "--corners", 45, tolerance=0.2)), [])

    def test_any_corners_give_the_fewest_segments(self):
        points = sample("options/profile.csv")
        smooth, sharp, free = (self.arcs(points, "--corners", corners, tolerance=0.5)
                               for corners in ("none", 45, "any"))
        self.assertLess(len(sharp), len(smooth))
        self.assertLessEqual(len(free), len(sharp))
        self.assert_near(free, points, 0.5)


class Centring(CommandTest):
    def test_centring_lowers_the_squares_and_keeps_the_count(self):
        points = sample("options/bends.csv")
        plain = self.arcs(points, "--centre", "no", tolerance=1)
        centred = self.arcs(points, tolerance=1)
        self.assertEqual(len(centred), len(plain))
        self.assert_follows(centred, points, 1)
        before, after = (sum(distance(arcs, point) ** 2 for point in points)
                         for arcs in (plain, centred))
        self.assertLess(after, before / 2)
        self.assertEqual(self.arcs(points, "--center", "no", tolerance=1), plain)

    def test_a_noisy_circle_comes_back_with_its_radius(self):
        for first in (0, 123):
            points = ring(noisy(circle(50, range(360)), 0.05), first)
            for half in self.arcs(points, tolerance=0.2):
                self.assertAlmostEqual(half.radius, 50, delta=0.01)


class Lines(CommandTest):
    def test_a_noisy_straight_is_a_line(self):
        [arc] = self.arcs(noisy(trace(edges([0j, 30 + 10j]), 0.5), 0.02))
        self.assertEqual(arc.bulge, 0)

    def test_a_clean_fillet_comes_back_between_two_lines(self):
        points = trace(edges([-20 - 5j, *circle(5, range(-90, 1)), 5 + 20j]), 0.5)
        first, fillet, last = self.arcs(points, tolerance=0.05)
        self.assertEqual((first.bulge, last.bulge), (0, 0))
        self.assertAlmostEqual(fillet.radius, 5, delta=0.005)

    def test_preferred_lines_cost_segments(self):
        points = trace(edges([-30 - 100j, *circle(100, range(-90, -70))]), 1)
        plain = self.arcs(points, tolerance=1.5)
        self.assertNotIn(0, [arc.bulge for arc in plain])
        arcs = self.arcs(points, "--prefer-lines", 25, tolerance=1.5)
        self.assert_follows(arcs, points, 1.5)
        self.assertGreaterEqual(max(arc.length * (arc.bulge == 0) for arc in arcs), 25)
        self.assertEqual(len(self.arcs(points, "--prefer-lines", 80, tolerance=1.5)), len(plain))


class SparsePoints(CommandTest):
    def test_a_12_gon_comes_back_as_its_circle(self):
        points = ring(circle(10, range(0, 360, 30)))
        self.assertGreaterEqual(len(self.arcs(points, tolerance=0.01)), 12)
        first, second = self.arcs(points, "--fit", "points", tolerance=0.01)
        for half in (first, second):
            self.assertAlmostEqual(half.radius, 10, delta=0.01)

    def test_points_are_kept_and_edges_left_by_a_quarter_at_most(self):
        points = sample("road.csv")[::6]
        arcs, lines = self.arcs(points, "--fit", "points"), edges(points)
        self.assertLess(len(arcs), len(self.arcs(points)))
        self.assertEqual(kinks(arcs), [])
        self.assertLessEqual(max(distance(arcs, point) for point in points), 0.1)
        for place in trace(arcs, 2):
            self.assertLessEqual(min(line.distance(place) - line.length / 4 for line in lines), 0.1)
