"""What is read from a DXF file, and what is refused."""
import math
import random

from arcs import Arc, distance, kinks
from drawings import DrawingTest, arc, block, dxf, facets, insert, line, lines, point, polyline
from harness import SAMPLES, table

QUARTER = math.tan(math.pi / 8)
MIRRORED = (210, 0), (220, 0), (230, -1)
SQUARE = [0j, 10 + 0j, 10 + 10j, 10j, 0j]


def spline(degree, knots, controls, weights=()):
    return [(0, "SPLINE"), (71, degree), *((40, knot) for knot in knots),
            *((41, weight) for weight in weights), *sum((point(10, at) for at in controls), [])]


class Entities(DrawingTest):
    def test_arcs_and_circles_are_exact(self):
        circle = [(0, "CIRCLE"), *point(10, 50 + 0j), (40, 2)]
        found = self.contours(dxf(arc(1 + 1j, 5, 270, 0), circle, arc(0j, 20, 90, 450)))
        self.assert_same_arcs(sum(found, []), [
            Arc(1 - 4j, 6 + 1j, QUARTER), Arc(52, 48, 1), Arc(48, 52, 1), Arc(20j, -20j, 1),
            Arc(-20j, 20j, 1)])

    def test_arcs_do_not_run_backwards(self):
        bulged = [(1 + 0j, 0.5), 5 + 2j]
        plain, mirrored = Arc(1, 5 + 2j, 0.5), Arc(-1, -5 + 2j, -0.5)
        for own, inserted, expected in (
                (MIRRORED, (), mirrored), ((), [(41, -1)], mirrored), ((), MIRRORED, mirrored),
                (MIRRORED, [(41, -1)], plain), (MIRRORED, [(41, -1), *MIRRORED], mirrored),
                ((), [(42, -1), (50, 180)], mirrored)):
            text = dxf(insert("B", 0j, *inserted), blocks=[block("b", polyline(bulged, *own))])
            self.assert_same_arcs(self.contours(text)[0], [expected])
        found = self.contours(dxf(arc(3, 1, 0, 90, *MIRRORED), line(7, 9, *MIRRORED)))
        self.assert_same_arcs(sum(found, []), [Arc(-4, -3 + 1j, -QUARTER), Arc(7, 9, 0)])

    def test_an_array_turns_with_its_insert_but_is_not_scaled(self):
        array = insert("B", 100, (41, 2), (42, 2), (50, 90), (70, 2), (71, 2), (44, 10), (45, 7))
        found = self.contours(dxf(array, blocks=[block("B", line(1 + 1j, 2 + 1j), base=1 + 1j)]))
        self.assertEqual(found, [[Arc(at, at + 2j, 0)] for at in (100, 100 + 10j, 93, 93 + 10j)])

    def test_a_rational_spline_is_the_circle_that_it_stands_for(self):
        controls = [10, 10 + 10j, 10j, -10 + 10j, -10]
        text = dxf(spline(2, [0, 0, 0, 1, 1, 2, 2, 2], controls, [1, 0.5 ** 0.5] * 2 + [1]))
        self.assert_same_arcs(self.contours(text, tolerance=0.001)[0], [Arc(10, -10, 1)], 1e-4)

    def test_a_periodic_spline_is_a_smooth_ring(self):
        controls = [0.1 + 0j, 30.7 + 1j, 33 + 21.3j, 3 + 17j]
        [ring] = self.contours(dxf(spline(3, [k / 7 for k in range(11)], controls + controls[:3])))
        self.assertEqual((ring[0].start, kinks(ring, True)), (ring[-1].end, []))

    def test_fit_points_give_the_natural_or_the_periodic_cubic(self):
        points = [(0, "SPLINE"), *point(11, -16), *point(11, 16j), *point(11, 16)]
        [arcs] = self.contours(dxf(points), tolerance=0.001)
        self.assertLess(distance(arcs, 8 + 11j), 0.001)
        [arcs] = self.contours(dxf(points + point(11, -16j) + [(70, 1)]), tolerance=0.001)
        self.assertLess(max(distance(arcs, (11 + 11j) * 1j ** k) for k in range(4)), 0.001)

    def test_units_come_from_the_header_or_the_option(self):
        ring = lines(facets(1, count=40))  # 0.003 from its circle
        inches = dxf(*ring, header=[(9, "$INSUNITS"), (70, 1)])
        self.assertEqual(len(self.contours(inches, tolerance="0.1mm")[0]), 2)
        self.assertRegex(self.notes, r"deviation [\d.]+ in")
        self.assertGreater(len(self.contours(inches, "--unit", "m", tolerance="0.1mm")[0]), 39)
        self.assertEqual(len(self.contours(dxf(*ring), tolerance="0.004mm")[0]), 2)
        self.assertIn("taken to be in mm", self.notes)

    def test_what_cannot_be_fitted_is_counted(self):
        layers = [[(0, "LAYER"), (2, "off"), (62, -7)], [(0, "LAYER"), (2, "ice"), (70, 1)]]
        text = dxf(line(0j, 1j), line(0j, 5 + 0j, (31, 2)), arc(0j, 1, 0, 90, (210, 1), (230, 0)),
                   [(0, "POLYLINE"), (70, 64), (0, "VERTEX"), (0, "SEQEND")], [(0, "TEXT")],
                   [(0, "TEXT")], line(3j, 3j), line(0j, 2j, (67, 1)), line(0j, 2j, (8, "OFF")),
                   line(0j, 2j, (8, "ice")), line(0j, 2j, (60, 1)), insert("lost"),
                   [(0, "ELLIPSE"), *point(10, 0j), *point(11, 1j), (31, 1), (40, 1)],
                   tables=layers)
        self.assertEqual(self.contours(text), [[Arc(0, 1j, 0)]])
        self.assertIn("left out: 1 tilted or 3-D LINE, 1 tilted or 3-D ARC, 1 mesh POLYLINE, "
                      "2 TEXT, 1 zero-length LINE, 1 paper-space LINE, 3 hidden LINE, "
                      "1 undefined INSERT, 1 tilted or 3-D ELLIPSE\n", self.notes)
        self.assertEqual(self.contours(text, "--layer", "Off"), [[Arc(0, 2j, 0)]])

    def test_layers_are_chosen_by_name_in_any_code_page(self):
        text = dxf(line(0j, 1j, (8, "Рез")), line(0j, 2j, (8, "\\U+20AC")), line(0j, 3j),
                   insert("B", 0j, (8, "Рез")), blocks=[block("B", line(0j, 4j))],
                   header=[(9, "$DWGCODEPAGE"), (3, "ANSI_1251")])
        for encoding in ("cp1251", "utf-8"):
            found = self.contours(text.encode(encoding), "--layer", "Рез,€")
            self.assertEqual({arcs[0].end for arcs in found}, {1j, 2j, 4j})
        self.assert_refused("no layer 'cut', only '0', 'Рез', '€'", "fit", "-", "-t", 1, "--layer",
                            "cut", stdin=text)

    def test_heights_are_listed(self):
        text = dxf(insert("B", 0j, (30, 10), (43, 2)), polyline([0j, 1j], (38, 3), *MIRRORED),
                   blocks=[block("B", line(0j, 1j, (30, 1), (31, 1)))])
        self.assertEqual([row["z0"] for row in table(self.fit(text).stdout)], ["12", "-3"])

    def test_files_are_read_however_they_were_saved(self):
        text = (SAMPLES / "bracket.dxf").read_text()
        expected = self.contours(text, tolerance=0.05)
        self.assertEqual(sorted(map(len, expected)), [2, 2, 2, 7])
        for variant in (text.replace("\n", "\r\n"), text.replace("\n", "\r"), "\ufeff" + text,
                        text.replace("\n", " \n\t"), "\n" + text + "\n\x1a", text.lower(),
                        text[:-len("0\nEOF\n")], text.replace("CUT\n", "CUT\n999\n0\n")):
            self.assertEqual(self.contours(variant, tolerance=0.05), expected)
        self.assertEqual(len(self.contours(text, tolerance="auto")), 4)


class Chains(DrawingTest):
    def test_lines_are_chained_in_any_order_and_direction(self):
        chance, points = random.Random(1), facets(count=600)
        edges = [line(*chance.sample(ends, 2)) for ends in zip(points, points[1:])]
        chance.shuffle(edges)
        self.assertEqual(list(map(len, self.contours(dxf(*edges)))), [2])

    def test_lines_far_shorter_than_the_tolerance_are_chained(self):
        text = dxf(*lines([k * 1e-5 + 0j for k in range(400)] + [9 + 0j]))
        self.assertEqual(self.contours(text, tolerance=1), [[Arc(0, 9, 0)]])

    def test_chains_keep_the_direction_of_their_lines(self):
        found = self.contours(dxf(arc(0j, 1, 0, 90), line(-5 + 1j, 1j), line(1 + 0j, 1 - 5j)))
        self.assert_same_arcs(found[0],
                              [Arc(-5 + 1j, 1j, 0), Arc(1j, 1, -QUARTER), Arc(1, 1 - 5j, 0)])

    def test_chains_stop_at_branch_points(self):
        for offset in (0, 1e-6):
            text = dxf(*lines([-9 + 0j, -5 + 0j, 0j, 5 + 0j]), line(offset * 1j, 5j))
            self.assertEqual([len(arcs) for arcs in self.contours(text, "--join", 0.5)], [1, 1, 1])

    def test_only_like_entities_are_chained(self):
        for groups, count in (([(8, "A")], 2), ([(62, 1)], 2), ([(6, "DASHED")], 2), ([(39, 1)], 2),
                              ([(30, 1), (31, 1)], 2), ([(370, 50)], 2), ([(62, 256), (8, 0)], 1)):
            text = dxf(line(0j, 1j), line(1j, 2j, *groups))
            self.assertEqual(len(self.contours(text)), count, groups)

    def test_a_small_gap_moves_the_line_and_not_the_arc(self):
        text = dxf(line(-5 - 1j, -1.0001j), arc(0j, 1, 270, 90), line(1.0001j, -5 + 1j))
        self.assert_same_arcs(self.contours(text)[0],
                              [Arc(-5 - 1j, -1j, 0), Arc(-1j, 1j, 1), Arc(1j, -5 + 1j, 0)])
        self.assertEqual(len(self.contours(text, "--join", 0)), 3)

    def test_a_speck_of_an_arc_is_not_closed_into_nothing(self):
        [arcs] = self.contours(dxf(polyline([(0j, 50), 1e-6])))
        self.assertEqual(arcs[0], Arc(0, 1e-6, 50))

    def test_a_wide_gap_is_bridged_and_told(self):
        text = dxf(*lines(SQUARE[:-1] + [0.3j]))
        self.assertEqual(self.contours(text, "--join", 0.2)[0][-1].end, 0.3j)
        [ring] = self.contours(text, "--join", "0.4mm")
        self.assertEqual({arc.start for arc in ring}, set(SQUARE))
        self.assertIn("--join closed 1 gap of up to 0.3,", self.notes)


class Refusals(DrawingTest):
    def refused(self, message, content, *arguments):
        self.assert_refused(message, "fit", self.write("a.dxf", content), "-t", 1, *arguments)

    def test_other_kinds_of_file(self):
        for message, content in (("binary DXF", b"AutoCAD Binary DXF\r\n\x1a\0"),
                                 ("DWG", b"AC1027\0\0\0\0\0")):
            self.refused(f"a.dxf: {message} cannot be read; save the drawing as ASCII DXF", content)
            self.assert_refused(f"{message} cannot be read", "fit", "-", "-t", 1, stdin=content)
        self.refused("UTF-16 cannot be read", dxf(line(0j, 1j)).encode("utf-16"))
        self.refused("a.dxf:1: expected a DXF group code, not 'x,y'", "x,y\n1,2\n")
        self.refused("the file is empty", "")
        self.refused("no line or curve to fit, only 1 TEXT", dxf([(0, "TEXT")]))

    def test_damage_is_placed(self):
        text = dxf(line(0j, 1.5j))
        self.refused("a.dxf:14: group 21 takes a number with a decimal point, not '1,5'",
                     text.replace("1.5", "1,5"))
        self.refused("a.dxf:14: group 21 takes a number, not 'nan'", text.replace("1.5", "nan"))
        self.refused("up to 1e100", text.replace("1.5", "1e200"))
        self.refused("a.dxf:6: the LINE has no group 21", text.replace(" 21\n1.5\n", ""))
        self.refused("a.dxf:2: the section has no ENDSEC", text[:text.index("1.5") + 1])
        self.refused("lacks its x or its y", dxf(polyline([0j, 1j]) + [(10, 2)]))
        self.refused("only 1 LAYER", dxf([(0, "LAYER"), (8, "astray")]))
        self.refused("negative radius", dxf(arc(0j, -1, 0, 90)))
        self.refused("--join takes a distance", text, "--join", "-1")

    def test_broken_splines(self):
        three = [0j, 1j, 2 + 0j]
        self.refused("5 knots, but 3 control points", dxf(spline(2, [0, 0, 0, 1, 1], three)))
        self.refused("not in order", dxf(spline(2, [0, 0, 2, 1, 1, 1], three)))
        self.refused("not positive", dxf(spline(2, [0, 0, 0, 1, 1, 1], three, [1, 0, 1])))
        self.refused("the limits are 1 and 25", dxf(spline(26, [], three)))

    def test_limits(self):
        def nested(depth, *groups):
            return dxf(insert("1"), blocks=[block(depth, line(0j, 1j))] + [
                block(k, insert(k + 1, 0j, *groups)) for k in range(1, depth)])
        self.assertEqual(self.contours(nested(64)), [[Arc(0, 1j, 0)]])
        self.refused("nested more deeply than the limit of 64", nested(65))
        self.refused("expand to more than the limit of 256 MB", nested(9, (70, 30000), (71, 9)))
        self.assertEqual(self.rewritten(nested(9, (70, 30000))), nested(9, (70, 30000)))
        self.refused("beyond the limit of 1e100", nested(9, (42, 1e90)))
        self.refused("the block 'A' is inserted into itself",
                     dxf(insert("A"), blocks=[block("A", insert("B")), block("B", insert("A"))]))
        self.refused("a.dxf:8: the line is longer than the limit of 65536 bytes",
                     dxf([(0, "TEXT"), (1, "x" * 70000)]))
