"""Kinds of input on which the soak has found faults."""
import cmath
import math

from arcs import distance, kinks
from harness import CommandTest, points_csv, table


class Degenerate(CommandTest):
    def test_a_speck_turns_to_both_headings(self):
        for size in (1e-15, 1e-12, 1e-9):
            points = [1 + 1j, 1 + size + 1j]
            arcs = self.arcs(points, "--start-heading", 180, "--end-heading", 70, tolerance=1)
            self.assertEqual((arcs[0].start, arcs[-1].end), tuple(points))
            self.assertEqual(kinks(arcs, False), [])
            self.assert_near(arcs, points, 1)

    def test_a_heading_may_point_straight_back(self):
        points = [0j, 9 + 0j]
        self.assert_follows(self.arcs(points, "--start-heading", 180, tolerance=1), points, 1)

    def test_free_ends_never_come_to_meet(self):
        points = [cmath.rect(1, k * math.pi) for k in range(5)]
        arcs = self.arcs(points, "--free-ends", tolerance=6.378469083209116)
        self.assertTrue(all(arc.start != arc.end for arc in arcs))

    def test_straights_shorter_than_the_tolerance_do_not_count(self):
        points = [complex(k / 4, math.sin(k * k) / 3) for k in range(200)]
        self.assertEqual(len(self.arcs(points, "--prefer-lines", 0.2, tolerance=1)), 1)

    def test_a_pinned_corner_cannot_be_passed_on_its_inside(self):
        content = points_csv([0j, 9 + 0j, 9 + 9j, 0 + 8j], pin=[0, 1, 1, 0])
        run = self.fit(content, "--tolerance-right", 0, tolerance=1, code=1)
        self.assertIn("the side tolerance cannot be kept", run.stderr)

    def test_pins_on_a_ring_smaller_than_the_tolerance(self):
        points = [0j, -4.6931384533371297e-07 + 5.6759885162425773e-06j,
                  -6.4412040175436193e-07 + 5.9486446786347849e-06j,
                  -7.0449849690018335e-07 + 5.5778396282877485e-06j,
                  -7.0448314845681858e-07 + 5.5778481721384764e-06j]
        arcs = self.arcs(points, "--closed", "yes", "--corners", "any", pin=[1, 0, 1, 1, 1],
                         tolerance=1.2902760763581286e-05)
        self.assertLess(max(distance(arcs, points[k]) for k in (0, 2, 3, 4)), 1.3e-11)

    def test_a_closing_edge_ends_on_the_first_point(self):
        rows = table(self.fit("0,0\n9,0\n9,9\n", "--closed", "yes", "--corners", 30).stdout)
        self.assertEqual([(row["first_point"], row["last_point"]) for row in rows],
                         [("0", "1"), ("1", "2"), ("2", "0")])
