"""Curves that touch, fitted as a network."""
import math

import maps
from arcs import Arc, curves_of, kinks
from harness import CommandTest, table


def reversed_arcs(arcs):
    return {Arc(arc.end, arc.start, -arc.bulge) for arc in arcs}


def joints(arcs):
    return {arc.start for arc in arcs} | {arcs[-1].end}


class Topology(CommandTest):
    def network(self, curves, tolerance, *options):
        """The splines, which must pass smap check with the same options."""
        self.write("map.csv", maps.as_table(curves))
        words = ("-t", tolerance, "--topology", *options)
        self.last = self.smap("fit", "map.csv", *words)
        self.smap("check", "map.csv", "-", *words, stdin=self.last.stdout)
        rows = curves_of(table(self.last.stdout))
        splines = [[Arc.of_row(row) for row in own] for own in rows.values()]
        for name, arcs in zip(rows, splines):
            self.assert_near(arcs, curves[int(name)] + (
                curves[int(name)][:1] if "yes" in options else []), tolerance)
        return splines

    def assert_joined(self, curves, splines):
        for point, users in maps.junctions(curves).items():
            for user in users:
                self.assertIn(point, joints(splines[user]))

    def test_roads_pass_smoothly_through_their_junctions(self):
        for seed, tolerance in enumerate((0.05, 0.5, 2)):
            curves = maps.roads(seed, 3)
            splines = self.network(curves, tolerance)
            self.assert_joined(curves, splines)
            self.assertEqual([kink for arcs in splines for kink in kinks(arcs)], [])
            self.assertIn("16 junctions kept in place, with 0 kinks", self.last.stderr)

    def test_a_coverage_has_each_inner_arc_twice(self):
        rings = maps.coverage(1, 3)
        splines = self.network(rings, 0.3)
        self.assert_joined(rings, splines)
        others = reversed_arcs(arc for arcs in splines for arc in arcs)
        self.assertLessEqual(set(splines[4]), others)
        found = [kink for arcs in splines for kink in kinks(arcs, closed=True)]
        self.assertLessEqual(set(found), set(maps.junctions(rings)))
        self.assertIn(f"with {len(found)} kinks", self.last.stderr)

    def test_an_island_and_its_hole_are_one_ring(self):
        ring = maps.coverage(2, 1)[0]
        island, hole, twin = self.network([ring, maps.restarted(ring[::-1], 7), ring], 0.2)
        self.assertEqual(set(hole), reversed_arcs(island))
        self.assertEqual(twin, island)
        self.assertEqual(kinks(hole, closed=True), [])

    def test_a_curve_on_its_own_is_fitted_as_ever(self):
        text = maps.as_table([maps.roads(3, 3)[0], [p + 50j for p in maps.coverage(3, 1)[0]]])
        alone, joined = (curves_of(table(self.fit(text, option).stdout))
                         for option in ("--no-topology", "--topology"))
        for name in "01":
            self.assertEqual({Arc.of_row(row) for row in joined[name]},
                             {Arc.of_row(row) for row in alone[name]})

    def test_a_vertex_on_an_edge_is_a_junction(self):
        splines = self.network([[0j, 10 + 0j, 20 + 1j, 30 + 0j], [4 + 0j, 4 + 9j]], 1)
        self.assertIn(4, joints(splines[0]))
        self.assertEqual(kinks(splines[0]), [])

    def test_repeats_spikes_and_laps(self):
        spike = [0j, 5 + 0.2j, 5 + 0.2j, 10 + 0j, 10.2 + 4j, 10 + 8j, 10.2 + 4j, 10 + 0j, 20 + 0j]
        ring = maps.circle(50j, 10)
        arcs, laps = self.network([spike, [7 + 7j], ring + ring[1:]], 0.5)
        self.assertIn("curve '1' is one point", self.last.stderr)
        self.assertLessEqual({10, 10 + 8j}, joints(arcs))
        self.assertEqual({arc for arc in arcs if max(arc.start.imag, arc.end.imag) > 2}
                         - reversed_arcs(arcs), set())
        self.assertEqual(laps[:len(laps) // 2], laps[len(laps) // 2:])

    def test_a_shared_stretch_takes_the_tighter_tolerance(self):
        road = maps.roads(4, 2)[0]
        rows = [f"{name},{p.real},{p.imag},{tolerance}\n" for name, tolerance, points
                in (("wide", 2, road), ("tight", 0.05, road[:13])) for p in points]
        run = self.smap("fit", "-", "--topology", stdin="id,x,y,tolerance\n" + "".join(rows))
        wide, tight = ([Arc.of_row(row) for row in own]
                       for own in curves_of(table(run.stdout)).values())
        self.assertEqual(wide[:len(tight)], tight)
        self.assert_near(tight, road[:13], 0.05)

    def test_a_bridge_costs_nothing(self):
        text = maps.as_table([maps.roads(5, 2)[1], maps.roads(6, 2)[4]])
        alone, joined = ([Arc.of_row(row) for row in table(self.fit(text, option).stdout)]
                         for option in ("--no-topology", "--topology"))
        self.assertEqual(joined, alone)

    def test_the_last_resort_is_reported(self):
        road = maps.roads(7, 1)[0]
        self.network([road, [point + 1e-9j for point in road]], 1)
        self.assertIn("too close to another for arcs", self.last.stderr)

    def test_points_that_differ_by_rounding_are_one(self):
        road = maps.roads(13, 1)[0]
        twin = [complex(math.nextafter(point.real, 99), point.imag) for point in road]
        one, other = self.network([road, twin], 0.3)
        self.assertEqual(other, one)
        self.assertEqual(kinks(one), [])

    def test_junctions_may_all_but_coincide(self):
        road = maps.roads(14, 1)[0]
        for apart in (1e-13, 1e-11, 1e-8, 1e-5):
            with self.subTest(apart=apart):
                near = road[5] + apart * (1 + 1j)
                curves = [road[:6] + [near] + road[6:], [road[5], road[5] + 3j], [near, near - 3j]]
                self.assert_joined(curves, self.network(curves, 0.5))

    def test_a_long_line_stays_smooth_where_it_is_fitted_again_in_parts(self):
        line = [complex(k, 2 * math.sin(k * 0.8)) for k in range(3000)]
        stubs = [[point + 0.01j, point + 3j] for point in line[2::157]]
        run = self.fit(maps.as_table([line] + stubs), "--topology", tolerance=0.3)
        arcs = [Arc.of_row(row) for row in curves_of(table(run.stdout))["0"]]
        self.assertGreater(len(arcs), 600)
        self.assertEqual(kinks(arcs), [])
        self.assertNotIn("narrowed in 0", run.stderr)
        self.assertIn("narrowed in", run.stderr)
        self.write("line.csv", maps.as_table([line] + stubs))
        self.smap("check", "line.csv", "-", "-t", 0.3, stdin=run.stdout)

    def test_shape_options_hold(self):
        rings = maps.coverage(8, 2)
        for options in (("--corners", 40), ("--corners", "any"), ("--closed", "no"),
                        ("--max-radius", 50)):
            with self.subTest(options=options):
                self.assert_joined(rings, self.network(rings, 0.3, *options))
        self.assert_joined(rings, self.network([ring[:-1] for ring in rings], 0.3,
                                               "--closed", "yes"))

    def test_an_unmet_limit_writes_nothing(self):
        run = self.fit(maps.as_table([[0j, 20 + 0j], [1 + 0j, 1 + 9j]]), "--topology",
                       "--min-length", 3, code=1)
        self.assertIn("curve '0': --min-length 3 cannot be met", run.stderr)
        self.assertEqual(run.stdout, "")

    def test_the_lower_bound_is_one(self):
        run = self.fit(maps.as_table(maps.coverage(9, 2)), "--topology", "--certify")
        bound = int(run.stderr.split("lower bound ")[1].split()[0])
        self.assertTrue(0 < bound <= len(table(run.stdout)))

    def test_check_finds_a_broken_junction_and_a_needless_kink(self):
        self.write("map.csv", maps.as_table(maps.roads(10, 2)))
        for option, fault in ((("--no-topology",), "junction is missed"),
                              (("--topology", "--corners", "any"), "a kink")):
            fitted = self.smap("fit", "map.csv", "-t", 0.2, *option).stdout
            run = self.smap("check", "map.csv", "-", "-t", 0.2, "--topology", stdin=fitted, code=1)
            self.assertIn(fault, run.stdout)

    def test_threads_change_nothing(self):
        text = maps.as_table(maps.coverage(11, 10, steps=20))
        outputs = {self.fit(text, "--topology", "--threads", count, tolerance=1).stdout
                   for count in (1, 3)}
        self.assertEqual(len(outputs), 1)

    def test_what_a_network_cannot_keep_is_refused(self):
        self.write("map.csv", maps.as_table(maps.coverage(12, 2)))
        for message, *options in (("cannot both", "--no-topology"),
                                  ("leave out --topology", "--free-ends"),
                                  ("leave out --topology", "--end-heading", 0),
                                  ("no left and right", "--tolerance-left", 0)):
            self.assert_refused(message, "fit", "map.csv", "-t", 1, "--topology", *options)
