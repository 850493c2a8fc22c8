"""The arcs of a drawing stay as they are, unless an option forbids them."""
import cmath
import math
import random

from arcs import Arc, kinks, trace
from drawings import DrawingTest, dxf, facets, polyline

QUARTER = math.tan(math.pi / 8)
SLOT = [Arc(0j, 30, 0), Arc(30, 30 + 10j, 1), Arc(30 + 10j, 10j, 0), Arc(10j, 0j, 1)]


def drawn(arcs):
    return dxf(polyline([(arc.start, arc.bulge) for arc in arcs] + [arcs[-1].end]))


def straight(points):
    return [Arc(start, end, 0) for start, end in zip(points, points[1:])]


def turned(arcs, degrees):
    """About their start."""
    turn, pivot = cmath.rect(1, math.radians(degrees)), arcs[0].start
    return [Arc(pivot + (arc.start - pivot) * turn, pivot + (arc.end - pivot) * turn, arc.bulge)
            for arc in arcs]


class ExactArcs(DrawingTest):
    def fitted(self, arcs, *arguments, tolerance=0.05):
        [found] = self.contours(drawn(arcs), *arguments, tolerance=tolerance)
        points = [place for arc in arcs for place in trace([arc], 0.2 if arc.bulge else 99)]
        self.assert_near(found, points, tolerance + 0.005)
        return found

    def test_a_ring_is_kept_wherever_its_seam_is(self):
        for seam in range(4):
            for corners in ("none", "30", "any"):
                found = self.fitted(SLOT[seam:] + SLOT[:seam], "--corners", corners)
                self.assertEqual(set(found), set(SLOT))

    def test_facets_across_the_seam_become_one_arc(self):
        ring = straight(facets(5, 5j, 90, 180, 40))
        ring = ring[17:] + [Arc(ring[-1].end, 30, 0), SLOT[1], Arc(30 + 10j, ring[0].start, 0)] \
            + ring[:17]
        found = self.fitted(ring)
        self.assertIn(SLOT[1], found)
        self.assertEqual((len(found), kinks(found, True)), (4, []))

    def test_facets_meet_an_arc_without_a_kink(self):
        exact = Arc(-10 - 10j, 0j, -QUARTER)
        for corners in ("none", "30"):
            found = self.fitted([exact] + straight([0j] + facets(20, 20j, -90, 90, 30)[1:]),
                                "--corners", corners)
            self.assertEqual((found[0], kinks(found)), (exact, []))
            self.assertLessEqual(len(found), 3)

    def test_a_kink_between_facets_and_an_arc_goes_by_the_corner_angle(self):
        exact = Arc(-10 - 10j, 0j, -QUARTER)
        bend = straight([0j] + facets(20, 20j, -90, 90, 60)[1:])
        for degrees, corners, is_kept in ((50, "30", True), (50, "60", False), (50, "none", False),
                                          (12, "30", False), (12, "any", True)):
            with self.subTest(degrees=degrees, corners=corners):
                found = self.fitted([exact] + turned(bend, degrees), "--corners", corners)
                self.assertEqual((found[0], kinks(found)), (exact, [0j] * is_kept))

    def test_drawn_kinks_stay_unless_no_corner_is_allowed(self):
        for degrees in (5, 90):
            for bulge in (0, 0.3):
                arcs = [Arc(-10 - 10j, 0j, -QUARTER)] + turned([Arc(0j, 20 + 0j, bulge)], degrees)
                self.assertEqual(self.fitted(arcs), arcs)
                self.assertEqual(kinks(self.fitted(arcs, "--corners", "none")), [])

    def test_check_allows_the_drawn_kinks_and_no_others(self):
        self.write("kinked.dxf", drawn([SLOT[0], *turned(SLOT[1:3], 5)]))
        self.smap("fit", "kinked.dxf", "-t", 0.05, "-o", "arcs.csv")
        self.smap("check", "kinked.dxf", "arcs.csv", "-t", 0.05)
        self.smap("check", "kinked.dxf", "arcs.csv", "-t", 0.05, "--corners", "none", code=1)
        rows = self.read("arcs.csv").splitlines()
        rows[1:2] = ["1,0,0,15,0.01,0,0,0,0,0,1", "1,15,0.01,30,0,0,0,0,0,0,1"]
        run = self.smap("check", "kinked.dxf", "-", "-t", 0.05, stdin="\n".join(rows), code=1)
        self.assertIn("a kink after this segment (1 in all)", run.stdout)

    def test_a_lens_is_rounded_at_its_seam_too(self):
        lens = [Arc(0j, 20 + 0j, 0.4), Arc(20 + 0j, 0j, 0.4)]
        self.assertEqual(self.fitted(lens), lens)
        self.assertEqual(kinks(self.fitted(lens, "--corners", "none"), True), [])

    def test_a_ring_of_one_flat_arc_and_its_chord_is_closed(self):
        found = self.fitted([Arc(0j, 20 + 0j, 0.00001), Arc(20 + 0j, 0j, 0)])
        self.assertEqual(found[0].start, found[-1].end)

    def test_limits_come_before_exactness(self):
        fillet = [Arc(-9 + 0j, 0j, 0), Arc(0j, 1 + 1j, QUARTER), Arc(1 + 1j, 1 + 9j, 0),
                  Arc(1 + 9j, 11 + 9j, -1)]
        found = self.fitted(fillet, "--min-radius", 1.05)
        self.assertGreaterEqual(min(arc.radius for arc in found), 1.05 - 1e-9)
        self.assertEqual(found[-1], fillet[-1])
        found = self.fitted(fillet, "--min-length", 1.6)
        self.assertGreaterEqual(min(arc.length for arc in found), 1.6 - 1e-9)
        found = self.fitted([Arc(0j, 10 + 0j, 0.004)], "--max-radius", 100)
        self.assertEqual(found, [Arc(0j, 10 + 0j, 0)])
        self.assertIn("--min-radius 8 cannot be met",
                      self.fit(drawn(SLOT), "--min-radius", 8, code=1).stderr)

    def test_headings_come_before_exactness(self):
        arcs = [Arc(0j, 10 + 10j, QUARTER), Arc(10 + 10j, 20 + 20j, -QUARTER)]
        found = self.fitted(arcs, "--start-heading", 2)
        self.assertAlmostEqual(cmath.phase(found[0].direction(0)), math.radians(2))
        self.assertEqual((found[-1], kinks(found)), (arcs[1], []))
        found = self.fitted(arcs, "--end-heading", 2)
        self.assertAlmostEqual(cmath.phase(found[-1].direction(1)), math.radians(2))
        self.assertEqual((found[0], kinks(found)), (arcs[0], []))

    def test_closing_adds_an_edge_and_opening_keeps_the_ends(self):
        [found] = self.contours(drawn(SLOT[1:]), "--closed", "yes")
        self.assertEqual(set(found), set(SLOT))
        self.assertEqual(self.fitted(SLOT, "--closed", "no"), SLOT)

    def test_the_lower_bound_holds(self):
        self.contours(drawn(SLOT), "--certify")
        self.assertRegex(self.notes, "4 segments, lower bound [234]")

    def test_random_mixtures_keep_their_arcs_or_are_smooth(self):
        chance = random.Random(6)
        for trial in range(12):
            arcs, at, heading = [], 0j, 0
            for _ in range(6):
                heading += chance.choice((0, 0, 0.1, 1.2))
                sweep = chance.choice((0, chance.uniform(-2, 2)))
                arc = Arc(at, at + cmath.rect(chance.uniform(3, 9), heading + sweep / 2),
                          math.tan(sweep / 4))
                points = [arc.at(k / 20) for k in range(20)] + [arc.end]
                arcs += straight(points) if chance.random() < 0.4 else [arc]
                at, heading = arc.end, heading + sweep
            arcs += [Arc(at, 0j, 0)] * (trial % 2)
            with self.subTest(trial=trial):
                self.assertLessEqual({arc for arc in arcs if arc.bulge}, set(self.fitted(arcs)))
                self.assertEqual(kinks(self.fitted(arcs, "--corners", "none"), trial % 2), [])
