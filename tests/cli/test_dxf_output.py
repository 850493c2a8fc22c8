"""What is written as DXF, and what DXF to DXF keeps."""
import math

from arcs import Arc
from drawings import (DrawingTest, arc, arcs_of_polyline, block, dxf, facets, insert, line, lines,
                      point, polyline, records, shapes)
from harness import SAMPLES, points_csv

R2000 = [(9, "$ACADVER"), (1, "AC1015")]
BEND = facets(sweep=90, count=30)


def only_polyline(text):
    [record] = records(text, "LWPOLYLINE")
    return record


class NewFiles(DrawingTest):
    def test_a_table_becomes_a_polyline_with_its_corners(self):
        points = [0j, 20 + 0j, 20 + 9j, *facets(10, 10 + 9j, 0, 180, 60)[1:], 0j]
        record = only_polyline(self.rewritten(points_csv(points)))
        self.assertEqual(dict(record)[70], "1")
        self.assertLessEqual({0j, 20 + 0j}, {arc.start for arc in arcs_of_polyline(record)})
        self.assert_near(arcs_of_polyline(record), points, 0.02)

    def test_units(self):
        for arguments, code, length in (((), 0, 254), (("--unit", "mm"), 4, 254),
                                        (("--unit", "mm", "--output-unit", "in"), 1, 10),
                                        (("--unit", "pt"), 4, 254 * 25.4 / 72)):
            text = self.rewritten("0,0\n254,0\n", *arguments)
            self.assertIn(f"$INSUNITS\n 70\n{code}\n", text)
            self.assertAlmostEqual(arcs_of_polyline(only_polyline(text))[0].length, length, 10)
        for message, unit in (("give --unit", "in"), ("--output-unit takes", "px")):
            self.assert_refused(message, "fit", "-", "-t", 1, "--to", "dxf", "--output-unit", unit,
                                stdin="0,0\n1,0\n")

    def test_numbers_have_all_their_digits_and_no_exponent(self):
        for end, tolerance in ((2e-12 + 1.2345678901234567e-7j, 1e-9), (1e22 + 3.5e21j, 1e15)):
            text = self.rewritten(points_csv([0j, end]), tolerance=tolerance)
            self.assertEqual(arcs_of_polyline(only_polyline(text)), [Arc(0, end, 0)])
            self.assertNotRegex(text, r"\de[-+]\d")

    def test_a_nearly_straight_arc_gets_no_far_centre(self):
        points = [complex(k, 0.002 * math.sin(math.pi * k / 35)) for k in range(36)]
        self.assertNotEqual(self.contours(points_csv(points), tolerance=0.001)[0][0].bulge, 0)
        text = self.rewritten(points_csv(points), "--explode", tolerance=0.001)
        self.assertEqual(set(shapes(text)), {"LINE"})
        ends = [[float(dict(record)[code]) for code in (10, 20, 11, 21)]
                for record in records(text, "LINE")]
        edges = [Arc(complex(a, b), complex(c, d), 0) for a, b, c, d in ends]
        self.assert_near(edges, points, 0.001)

    def test_a_circle_is_the_same_at_twenty_phases(self):
        rings = [facets(centre=30j * k, start=k * 0.3, count=60) for k in range(20)]
        text = dxf(*(polyline(ring) for ring in rings))
        radii = [arc.radius for record in records(self.rewritten(text), "LWPOLYLINE")
                 for arc in arcs_of_polyline(record)]
        exploded = self.rewritten(text, "--explode")
        self.assertEqual((len(radii), shapes(exploded)), (40, ["CIRCLE"] * 20))
        radii += [float(dict(record)[40]) for record in records(exploded, "CIRCLE")]
        self.assertLess(max(radii) - min(radii), 0.001)

    def test_level_heights_become_elevations_and_others_a_note(self):
        text = self.rewritten("id,x,y,z\na,0,0,7\na,1,0,7\nb,0,0,1\nb,1,0,2\n")
        self.assertEqual([dict(record).get(38) for record in records(text, "LWPOLYLINE")],
                         ["7.0", None])
        self.assertIn("changing heights of 1 curve are left out", self.notes)


class Rewriting(DrawingTest):
    def test_all_else_is_kept_byte_for_byte(self):
        label = [(0, "TEXT"), (1, " Maß 20° "), (1001, "APP"), (1040, "1.50")]
        for end in ("\n", "\r\n", "\r"):
            before, after = dxf(label, [(0, "HERE")], label, header=R2000, end=end,
                                objects=[[(0, "DICTIONARY")]]).split(f"  0{end}HERE{end}")
            text = dxf(label, *lines(BEND), label, header=R2000, end=end,
                       objects=[[(0, "DICTIONARY")]])
            self.write("a.dxf", text.encode("cp1252"))
            self.smap("fit", "a.dxf", "-t", 0.02, "--in-place")
            written = (self.folder / "a.dxf").read_bytes().decode("cp1252")
            self.assertTrue(written.startswith(before) and written.endswith(after))
            middle = written[len(before):-len(after)]
            self.assertEqual(middle, end.join(middle.splitlines()) + end)
            self.assertEqual([record[0][1] for record in records(middle)], ["LWPOLYLINE"])

    def test_what_gains_nothing_stays(self):
        obtuse = polyline([0j, 30 + 0j, 60 + 9j, 80 + 25j])
        text = "\ufeff" + dxf(line(1j, 5j), arc(9j, 1, 10, 5), obtuse, line(7j, 7j),
                              [(0, "CIRCLE"), *point(10, 3j), (40, "2.50"), (230, -1)],
                              polyline([(9 + 0j, 0.3), 19 + 0j, 15 + 5j], (70, 1), (8, "A")))
        self.assertEqual(self.rewritten(text), text)
        self.assertIn("11 segments", self.notes)
        self.assertEqual(shapes(self.rewritten(text, "--explode")),
                         ["LINE", "ARC", *["LINE"] * 4, "CIRCLE", "ARC", "LINE", "LINE"])
        rounded = only_polyline(self.rewritten(dxf(obtuse), "--corners", "none"))
        self.assertEqual(len(arcs_of_polyline(rounded)), 5)
        self.assertEqual(self.rewritten(dxf([(0, "TEXT")])), dxf([(0, "TEXT")]))

    def test_what_cannot_be_fitted_stays(self):
        tagged = [(0, "POLYLINE"), *(group for at in BEND for group in (
            (0, "VERTEX"), *point(10, at), (1001, "APP"))), (0, "SEQEND")]
        text = dxf(polyline(BEND, (210, 0.6), (230, 0.8)), polyline(BEND, (67, 1)), tagged,
                   polyline(BEND[:2]) + [(40, 1), (41, 0)] + polyline(BEND[2:])[1:],
                   blocks=[block("unused", polyline(BEND))])
        self.assertEqual(self.rewritten(text), text)
        self.assertIn("kept but not fitted: 1 tilted or 3-D LWPOLYLINE, 1 paper-space LWPOLYLINE, "
                      "1 annotated POLYLINE, 1 tapered LWPOLYLINE", self.notes)

    def test_an_old_file_gets_an_old_polyline(self):
        text = self.rewritten((SAMPLES / "bracket.dxf").read_text(), tolerance=0.05)
        self.assertEqual(shapes(text), ["POLYLINE", "POLYLINE", "CIRCLE"])
        self.assertEqual(len(records(text, "VERTEX")), 9)
        self.assertFalse({5, 100} & {code for record in records(text) for code, _ in record})

    def test_styles_are_handed_on(self):
        style = [(8, "Cut"), (6, "DASHED"), (62, "3"), (420, "255"), (370, "35"), (48, "2.0")]
        xdata = [(1001, "CAM"), (1000, "slow")]
        entity = polyline(BEND, *style, (38, 4), (39, 2), (230, -1)) + xdata
        for arguments, kind, height in (((), "LWPOLYLINE", 38), (("--explode",), "ARC", 30)):
            [record] = records(self.rewritten(dxf(entity), *arguments), kind)
            self.assertLessEqual({*style, *xdata, (height, "-4.0"), (39, "-2.0")}, set(record))
            self.assertNotIn(230, dict(record))
        wide = dxf(polyline(BEND, (43, 0.5), (70, 128)))
        record = only_polyline(self.rewritten(wide, "--explode"))
        self.assertLessEqual({(43, "0.5"), (70, "128"), (90, "2")}, set(record))
        self.assertIn("not exploded", self.notes)

    def test_entities_with_other_xdata_are_not_chained(self):
        text = dxf(*(line(k * 1j, k * 1j + 1j) + [(1001, "CAM"), (1070, k // 2)] for k in range(4)),
                   header=R2000)
        written = records(self.rewritten(text), "LWPOLYLINE")
        self.assertEqual([dict(record)[1070] for record in written], ["0", "1"])

    def test_handles_stay_unique_and_references_whole(self):
        edges = [line(k * 1j, k * 1j + 1j, (5, f"A{k}")) for k in range(5)]
        text = dxf(*edges, polyline([9 + 0j, 10 + 0j, 10 + 1j, 11 + 1j], (5, "FE")),
                   header=[(9, "$HANDSEED"), (5, "20")], objects=[[(0, "GROUP"), (340, "a2")]])
        written = self.rewritten(text, "--explode")
        self.assertEqual([dict(record)[5] for record in records(written, "LINE")],
                         ["A0", "A2", "A3", "FE", "FF", "100"])
        self.assertIn("$HANDSEED\n  5\n101\n", written)
        self.assertIn("refer to them: 1 entity", self.notes)

    def test_a_block_is_fitted_for_its_largest_insert(self):
        wavy = [complex(k / 10, round(math.sin(k / 10), 6)) for k in range(100)]
        counts = []
        for outer, inner in ((1, 1), (-3, 7)):
            text = dxf(insert("part", 0j, (41, 0.5)), insert("group", 0j, (42, outer)), blocks=[
                block("part", polyline(wavy)),
                block("group", insert("part", 0j, (41, inner), (42, inner), (50, 20)))])
            written = self.rewritten(text, tolerance=0.05)
            arcs = arcs_of_polyline(only_polyline(written))
            self.assert_near(arcs, wavy, 0.05 / abs(outer * inner))
            self.assertEqual((arcs[0].start, arcs[-1].end), (0, 9.9 - 0.457536j))
            self.assertEqual(records(written, "INSERT"), records(text, "INSERT"))
            counts.append(len(arcs))
        self.assertLess(counts[0], counts[1])

    def test_other_layers_stay(self):
        text = dxf(*lines(BEND, (8, "A")), *lines(BEND, (8, "B")), insert("a", 0j, (8, "A")),
                   insert("both", 0j, (8, "A")), insert("both", 0j, (8, "B")), header=R2000,
                   blocks=[block("a", *lines(BEND)), block("both", *lines(BEND))])
        self.assertEqual(shapes(self.rewritten(text, "--layer", "a")),
                         (["LWPOLYLINE"] + ["LINE"] * 30) * 2)

    def test_the_pieces_of_a_split_contour_all_arrive(self):
        text = dxf(polyline(BEND + [at + 50 for at in BEND], (5, "A")))
        written = records(self.rewritten(text, "--split-gap", 9), "LWPOLYLINE")
        self.assertEqual([dict(record)[5] for record in written], ["A", "B"])

    def test_the_unit_cannot_change(self):
        text = dxf(line(0j, 1j), header=[(9, "$INSUNITS"), (70, 4)])
        self.assertEqual(self.rewritten(text, "--output-unit", "mm"), text)
        self.assert_refused("cannot change the unit", "fit", "-", "-t", 1, "--to", "dxf",
                            "--output-unit", "in", stdin=text)
