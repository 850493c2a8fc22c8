"""The report in headless Chromium. Each test ends with an empty console, and nothing fetched."""
import cmath
import itertools
import math
import random
import re
import subprocess
from decimal import Decimal

from arcs import Arc, circle
from harness import PATIENCE_SECONDS, SAMPLES, points_csv, sample, table
from logs import noisy, path
from maps import as_table, coverage
from names import NAMES, named_lines
from report_page import BLUE, DARK, GREEN, GREY, ORANGE, PageTest, number

ROAD, UTM = (SAMPLES / "road.csv").read_text(), complex(500000, 5400000)


def starts(arcs):
    return [0, *itertools.accumulate(arc.length for arc in arcs)]


def locate(arcs, point):
    """The distance along, and how far the arcs lie left of the point. Found by plain search."""
    index = min(range(len(arcs)), key=lambda i: arcs[i].distance(point))
    arc = arcs[index]
    share = min((k / 1000 for k in range(1001)), key=lambda share: abs(arc.at(share) - point))
    side = ((arc.at(share) - point) / arc.direction(share)).imag
    return starts(arcs)[index] + share * arc.length, math.copysign(arc.distance(point), side)


class Drawing(PageTest):
    def test_arcs_points_and_walls_are_where_they_belong(self):
        arcs = self.report(ROAD, 1.5)["0"]
        view = self.view()
        self.assert_painted("#drawing", DARK, [view.pixel(p) for p in sample("road.csv")[2:9]])
        self.show_only("spline")
        places = [(arc, k / 10) for arc in arcs for k in range(10)]
        self.assert_painted("#drawing", BLUE, [view.pixel(arc.at(k)) for arc, k in places])
        self.assert_painted("#drawing", BLUE, [view.pixel(arc.at(k) + 2j * arc.direction(k))
                                               for arc, k in places], expected=False)
        self.show_only("channel")
        walls = table(self.smap("channel", "input.csv", "-t", 1.5).stdout)
        for side, colour in (("left", ORANGE), ("right", GREEN)):
            self.assert_painted("#drawing", colour, [
                view.pixel(Arc.of_row(row).at(0.5)) for row in walls if row["wall"] == side][2:-2])

    def test_hover_tells_each_radius_and_length(self):
        arcs = self.report(ROAD, 1.5)["0"]
        view = self.view()
        for index, arc in enumerate(arcs):
            self.browser.hover(view.pixel(arc.at(0.5)) + 3)
            self.assert_tip(arcs, index)
        self.browser.hover(self.corners("#map")[0] + 5 + 5j)
        self.assertIsNone(self.text("#tip"))

    def test_mouse_and_wheel(self):
        self.report(ROAD, 1.5)
        first, at = self.view(), 300 + 200j
        self.browser.drag(at, at + 80 + 30j)
        self.assertAlmostEqual(self.view().point(at + 80 + 30j), first.point(at))
        self.browser.wheel(at + 80 + 30j, -240)
        self.assertAlmostEqual(self.view().point(at + 80 + 30j), first.point(at))
        self.assertAlmostEqual(self.view().scale, 2 * first.scale)
        self.browser.click(self.middle("#zoom-in"))
        self.assertAlmostEqual(self.view().scale, 4 * first.scale)
        self.browser.click(self.middle("#zoom-all"))
        self.assertEqual(self.view(), first)

    def test_keys(self):
        arcs = self.report(ROAD, 1.5)["0"]
        first = self.view()
        self.browser.press("Tab", "+", "+", "-", "ArrowRight", "ArrowUp")
        self.assertAlmostEqual(self.view().scale, 2 * first.scale)
        self.assertAlmostEqual(self.view().centre - first.centre, (30 + 30j) / first.scale)
        self.browser.press("0")
        self.assertEqual(self.view(), first)
        self.browser.press("n", "n", "n", "p")
        self.assert_tip(arcs, 1)

    def test_touch_on_a_phone(self):
        arcs = self.report(ROAD, 1.5, width=360, height=740, is_phone=True)["0"]
        self.assertEqual(self.of("html", "[it.scrollWidth, innerWidth]"), [[360, 360]])
        first = self.view()
        self.browser.touch([first.pixel(arcs[4].at(0.5))])
        self.assert_tip(arcs, 4)
        at = complex(round(first.middle.real), round(first.middle.imag))
        self.browser.touch([at], [at + 30j], [at + 20 + 50j])
        self.assertAlmostEqual(self.view().point(at + 20 + 50j), first.point(at), delta=0.01)
        before = self.view()
        self.browser.touch(*([at - span, at + span] for span in (30, 60, 90)))
        self.assertAlmostEqual(self.view().scale / before.scale, 3, delta=0.01)
        self.assertAlmostEqual(self.view().point(at), before.point(at), delta=0.01)

    def test_a_turned_phone_shows_all_again(self):
        arcs = self.report(ROAD, 1.5, width=740, height=360)["0"]
        self.browser.call("Emulation.setDeviceMetricsOverride", width=360, height=740,
                          deviceScaleFactor=1, mobile=False)
        self.browser.settle()
        self.show_only("spline")
        view = self.view()
        self.assert_painted("#drawing", BLUE, [view.pixel(arc.end) for arc in arcs])

    def test_the_address_brings_the_view_back(self):
        self.report(ROAD, 1.5)
        first = self.view()
        self.browser.wheel(300 + 200j, -200)
        address = self.browser.evaluate("""(async () => {
            while (!location.hash) await new Promise(requestAnimationFrame);
            return location.hash})()""")
        moved = self.view()
        for given, view in ((address, moved), ("#curve=9&x=1e9&y=0&scale=1", first), ("#x", first)):
            self.open(given)
            self.assertEqual(self.view(), view)

    def test_a_huge_radius_far_from_the_origin_is_exact_to_a_micrometre(self):
        radius, way = 1e7, cmath.rect(1, 0.6)
        points = [UTM + way * complex(x, x * x / (2 * radius)) for x in range(-3000, 3001, 20)]
        arc, = self.report(points_csv(points), 0.001)["0"]
        self.assertAlmostEqual(arc.radius / radius, 1, delta=0.01)
        x0, y0, x1, y1, bulge = map(Decimal, (arc.start.real, arc.start.imag, arc.end.real,
                                              arc.end.imag, arc.bulge))
        reach = (1 / bulge - bulge) / 4
        cx, cy = (x0 + x1) / 2 - (y1 - y0) * reach, (y0 + y1) / 2 + (x1 - x0) * reach
        x = Decimal(arc.at(0.3137).real)
        y = cy - ((x0 - cx) ** 2 + (y0 - cy) ** 2 - (x - cx) ** 2).sqrt()
        view = self.look(complex(x, y), 1e7)
        self.assertEqual(view.scale, 1e7)
        line = [view.middle + k * arc.direction(0.3137).conjugate() for k in range(-300, 301, 20)]
        self.assert_painted("#drawing", BLUE, line)
        self.assert_painted("#drawing", BLUE, [at + off for at in line for off in (6j, -6j)], False)
        self.browser.hover(line[3])
        self.assert_tip([arc], 0)

    def test_extreme_sizes(self):
        for size in (1e-60, 1e60):
            arcs = self.report(points_csv([p * size for p in sample("road.csv")]), 1.5 * size)["0"]
            self.browser.hover(self.view().pixel(arcs[2].at(0.5)))
            self.assert_tip(arcs, 2)


class Plots(PageTest):
    def test_curvature(self):
        arcs = self.report(ROAD, 1.5)["0"]
        plot, view = self.plot("curvature"), self.view()
        self.assertAlmostEqual(plot.end - plot.start, starts(arcs)[-1])
        most = max(1 / arc.radius for arc in arcs)
        for index, (arc, start) in enumerate(zip(arcs, starts(arcs))):
            at = plot.pixel(start + arc.length / 2, arc.sweep / arc.length / most)
            self.assert_painted("#curvature canvas", BLUE, [at])
            self.browser.hover(at)
            self.assert_tip(arcs, index)
            self.assert_painted("#marks", DARK, [view.pixel(arc.at(0.5))])
            if arc.bulge:
                self.assertAlmostEqual(number(self.text("#curvature output")),
                                       arc.length / arc.sweep, delta=1e-3)

    def assert_deviations(self, arcs, points, tolerance):
        plot, located = self.plot("deviation"), [locate(arcs, point) for point in points]
        self.assert_painted("#deviation canvas", DARK,
                            [plot.pixel(along, off / tolerance) for along, off in located])
        along, off = max(located, key=lambda pair: abs(pair[1]))
        self.browser.hover(plot.pixel(along))
        self.assertAlmostEqual(number(self.text("#deviation output")), off, delta=tolerance / 100)

    def test_deviation_of_each_point(self):
        self.assert_deviations(self.report(ROAD, 1.5)["0"], sample("road.csv"), 1.5)

    def test_deviation_round_a_ring_that_starts_elsewhere(self):
        points = [complex(p.real, p.imag / 2) for p in circle(80, range(20, 380, 4))]
        points = noisy(random.Random(1), points, 0.2)
        arcs = self.report(points_csv(points), 1, "--closed", "yes")["0"]
        self.assertGreater(abs(arcs[0].start - points[0]), 5)
        self.assert_deviations(arcs, points, 1)

    def test_deviation_between_sparse_points(self):
        points = circle(100, range(0, 91, 15))
        arcs = self.report(points_csv(points), 1)["0"]
        plot = self.plot("deviation")
        for one, other in zip(points, points[1:]):
            along, off = locate(arcs, 0.7 * one + 0.3 * other)
            self.browser.hover(plot.pixel(along))
            self.assertAlmostEqual(number(self.text("#deviation output")), off, delta=0.03)

    def test_each_side_has_its_own_limit(self):
        self.report(ROAD, 3, "--tolerance-right", "1")
        plot = self.plot("deviation")
        for colour, height in ((ORANGE, 1), (GREEN, -1 / 3)):
            self.assert_painted("#deviation canvas", colour, [plot.pixel(3, height)])

    def test_differing_tolerances_are_plotted_in_place_of_a_channel(self):
        self.report(points_csv(list(map(complex, range(100))), tolerance=[2] * 50 + [0.5] * 50), 2)
        self.assertIn("No channel is drawn for 1 curve whose points differ", self.text("#notes"))
        plot = self.plot("deviation")
        self.assert_painted("#deviation canvas", ORANGE, [plot.pixel(20, 1), plot.pixel(80, 0.25)])

    def test_what_is_out_of_view_is_pale(self):
        self.report(points_csv(circle(100, range(0, 359))), 1)
        self.look(100, 20)
        plot = self.plot("curvature")
        self.assertEqual(self.painted("#curvature canvas", BLUE, [
            plot.pixel(along, 1) for along in (5, 100, 500, 621)]), [True, False, False, True])

    def test_the_plots_and_the_drawing_follow_each_other(self):
        arcs = self.report("x,y\n0,0\n1000,0\n", 1)["0"]
        self.look(400, 10)
        low, high = self.corners("#map")
        plot, half = self.plot("deviation"), (high - low).real / 20
        self.assertAlmostEqual(plot.start, 400 - half, delta=1)
        self.assertAlmostEqual(plot.end, 400 + half, delta=1)
        self.browser.hover(self.view().pixel(420))
        self.assertAlmostEqual((self.middle("#deviation .cursor") - plot.pixel(420)).real, 0,
                               delta=2)
        self.browser.wheel(plot.pixel(400), -240)
        self.browser.drag(plot.pixel(400), plot.pixel(400) - 20 / (plot.step / 2))
        for moved in map(self.plot, ("curvature", "deviation")):
            self.assertAlmostEqual(moved.start, 420 - half / 2, delta=1)
            self.assertAlmostEqual(moved.end, 420 + half / 2, delta=1)
        self.assertAlmostEqual(self.view().centre, arcs[0].at(0.42), delta=1)
        self.assertGreater(self.view().scale, 15)


class Words(PageTest):
    def test_the_summary(self):
        self.report(points_csv([p + UTM for p in sample("road.csv")]), "auto", "--certify",
                    "--input-crs", "EPSG:32632")
        figures, fit = self.facts("#figures"), self.facts("#fit")
        line = ("{Curves} curve, {Points} points, {Segments} segments, lower bound {Lower bound},"
                ".* worst deviation {Worst deviation}, {Repairs} repairs?, {Time}, fitted in {0}\n")
        self.assertRegex(self.summary, line.format(re.escape(fit["CRS"]), **figures))
        self.assertEqual((fit["Options"], fit["Unit"]),
                         ("--tolerance auto\n--certify\n--input-crs EPSG:32632", "m"))
        self.assertIn(f"input.csv: {self.text('#notes li')}\n", self.summary)

    def test_names_stay_text(self):
        self.report(named_lines(NAMES), 1)
        view = self.view()
        for k, name in enumerate(NAMES):
            shown = re.sub("[\0-\x1f]", lambda found: chr(0x2400 + ord(found[0])), name)
            shown = re.sub("[\x7f-\x9f\u202e]", "\ufffd", shown)
            self.browser.click(view.pixel(UTM + 50 + 10j * k))
            self.assertEqual([self.facts("#curve")["Name"], self.facts("#tip")["Curve"],
                              self.text("[aria-selected=true] span")], [shown] * 3)

    def test_layers_in_two_planes_are_not_mixed(self):
        self.smap("fit", self.write("a.csv", named_lines(["one"])), "-t", 1, "--input-crs",
                  "EPSG:32632", "-o", "a.gpkg")
        subprocess.run(["ogr2ogr", "-f", "GPKG", "both.gpkg", "a.gpkg", "-nln", "first"],
                       cwd=self.folder, check=True, timeout=PATIENCE_SECONDS)
        subprocess.run(["ogr2ogr", "-update", "both.gpkg", "a.gpkg", "-nln", "second", "-t_srs",
                        "EPSG:32633"], cwd=self.folder, check=True, timeout=PATIENCE_SECONDS)
        self.smap("fit", "both.gpkg", "-t", 1, "-o", "report.html")
        self.open("#curve=1")
        self.assertIn("2 planes", self.text("#notes"))
        self.assertAlmostEqual(self.view().centre, UTM + 50, delta=0.01)
        self.browser.click(self.middle("#curve-1"))
        self.assertEqual(self.facts("#curve")["Layer"], "second")
        self.assertLess(self.view().centre.real, 100000)
        self.assert_painted("#drawing", BLUE, [self.view().middle])


class ManyPoints(PageTest):
    def test_a_shared_edge_goes_to_the_chosen_curve(self):
        curves = self.report(as_table(coverage(1, 2)), 0.1, "--topology")
        shared = next(arc for arc in curves["0"] if arc.length > 1 and any(
            (other.end, other.start) == (arc.start, arc.end) for other in curves["1"]))
        for chosen in (1, 2):
            self.browser.hover(self.look(shared.at(0.5), 100, chosen).middle)
            self.assertEqual(self.facts("#tip")["Curve"], str(chosen - 1))

    def test_one_spike_among_100000_points_stays_in_sight(self):
        points = [UTM + complex(k, math.sin(k) / 10) for k in range(100000)]
        points[61803] += 9000j
        points[20000] += 1j
        arcs = self.report(points_csv(points), 1)["0"]
        view, plot = self.view(), self.plot("deviation")
        tip = [view.pixel(points[61803] - k * 1000j) for k in range(8)]
        self.show_only("spline")
        self.assert_painted("#drawing", BLUE, tip)
        self.show_only("input")
        self.assert_painted("#drawing", GREY, tip)
        along, off = locate(arcs, points[20000])
        self.assertGreater(abs(off), 0.4)
        self.assert_painted("#deviation canvas", GREY, [plot.pixel(along, off * 0.9)])
        self.assert_painted("#deviation canvas", GREY, [plot.pixel(along - 3000, off * 0.9)], False)
        view = self.look(points[20000], 20)
        self.assert_painted("#drawing", DARK, [view.pixel(p) for p in points[19990:20010]])

    def test_choosing_among_5000_curves(self):
        chance = random.Random(2)
        curves = self.report(as_table(
            [[UTM + complex(k % 100, k // 100) * 300 + p
              for p in noisy(chance, path(chance, 20, 8), 0.4)] for k in range(5000)]), 1)
        self.assertEqual(self.facts("#figures")["Points"], "100,000")
        whole = self.view()
        self.show_only("spline")
        self.assert_painted("#drawing", BLUE, [whole.pixel(arcs[0].at(0.5))
                                               for arcs in curves.values()])
        self.browser.click(self.middle("#filter"))
        self.browser.call("Input.insertText", text="321")
        self.assertEqual(self.text("#found"), "15 of 5,000")
        self.browser.press("Enter")
        self.assertEqual(self.facts("#curve")["Name"], "321")
        self.assertAlmostEqual(self.plot("curvature").end, starts(curves["321"])[-1])
        self.browser.hover(self.view().pixel(curves["321"][0].at(0.5)))
        self.assert_tip(curves["321"], 0)
        self.browser.click(self.middle("#curve-1321"))
        self.browser.press("End")
        self.assertEqual(self.facts("#curve")["Name"], "4321")
        self.of("#filter", "it.value = ''")
        self.of("#order", "{it.value = 'radius'; it.dispatchEvent(new Event('change'))}")
        by_radius = sorted(curves, key=lambda name: min(arc.radius for arc in curves[name]))
        self.assertEqual(self.texts("#list span:first-child")[:5], by_radius[:5])

    def test_a_crowded_drawing_is_painted_to_its_end(self):
        points = [complex(k % 2 * 1000, k / 10) for k in range(3000)] + [1000 + 400j, 400j]
        self.report(points_csv(points), 0.01, "--corners", "any")
        self.show_only("spline")
        for _ in range(2):
            self.assert_painted("#drawing", BLUE, [self.view().pixel(500 + 400j)])
            self.browser.drag(300 + 300j, 340 + 310j)
