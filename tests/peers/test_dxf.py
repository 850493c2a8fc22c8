"""ezdxf writes drawings of every version, and audits and measures what smap makes of them."""
import json
import math
import random
import subprocess

import ezdxf
from ezdxf.math import BSpline, Vec3, fit_points_to_cad_cv

from arcs import trace
from drawings import DrawingTest, facets, records
from dxf_measure import are_within, audited, strokes
from harness import SAMPLES, sample

VERSIONS = ("R12", "R2000", "R2004", "R2007", "R2010", "R2013", "R2018")
TOLERANCE = 0.02
ERROR = TOLERANCE / 200  # of each flattening that the measure takes
MIRRORED = {"extrusion": (0, 0, -1)}


def pairs(points):
    return [(at.real, at.imag) for at in points]


def wave(origin):
    return pairs(origin + complex(k / 4, 3 * math.sin(k / 12)) for k in range(90))


def add_loose_lines(layout, points, **attributes):
    return [layout.add_line(*ends, dxfattribs=attributes) for ends in zip(points, points[1:])]


def add_blocks(document):
    part = document.blocks.new("PART", base_point=(2, 1))
    part.add_polyline2d(wave(0j))
    part.add_arc((5, 9), 2, 200, 20, dxfattribs=MIRRORED)
    part.add_circle((15, 9), 1.5)
    group = document.blocks.new("GROUP")
    group.add_blockref("PART", (3, 4), dxfattribs={"rotation": 25, "xscale": -1.5, "yscale": 1.5})
    model = document.modelspace()
    model.add_blockref("PART", (0, 100), dxfattribs={"rotation": 10, **MIRRORED})
    model.add_blockref("GROUP", (150, 100), dxfattribs={"xscale": 2, "yscale": 0.7, "rotation": 70})
    model.add_blockref("PART", (0, 200), dxfattribs={"rotation": 30, "xscale": 0.5}).grid(
        size=(2, 2), spacing=(20, 30)).add_attrib("NO", "7")


def add_modern_entities(model):
    model.add_lwpolyline([(0, -20, 0.5), (9, -20, -2), (14, -25, 0), *(
        (x, y, 0) for x, y in wave(14.25 - 25j))], "xyb", dxfattribs={"elevation": 2, **MIRRORED})
    model.add_ellipse((60, -30), (9, 4), 0.4)
    model.add_ellipse((90, -30), (9, 4), 0.6, 5, 2, dxfattribs=MIRRORED)
    controls = [(0, -60), (10, -45), (20, -70), (30, -50), (45, -65), (50, -50)]
    model.add_rational_spline(controls, [1, 2, 0.5, 3, 1, 1], degree=4)
    outline = model.add_lwpolyline(pairs(facets(8, 100 - 70j)[:-1]), close=True)
    hatch = model.add_hatch()
    hatch.associate(hatch.paths.add_polyline_path(outline.get_points("xy")), [outline])
    with model.doc.groups.new("SOME").edit_data() as members:
        members += add_loose_lines(model, pairs(facets(8, 130 - 70j, count=60)))[7:9]
    model.add_mtext("Maß\\P€")


def drawing(version):
    document = ezdxf.new(version, setup=["linetypes"])
    document.layers.add("Schnitt ä", color=1)
    document.appids.add("CAM")
    model = document.modelspace()
    for edge in add_loose_lines(model, pairs(facets(12, 20 + 40j)), layer="Schnitt ä", color=3):
        edge.set_xdata("CAM", [(1000, "slow")])
    add_loose_lines(model, [(50, 30), (70, 30)], linetype="DASHED")
    model.add_arc((70, 35), 5, 270, 90, dxfattribs={"linetype": "DASHED"})
    model.add_polyline2d(wave(80 + 40j), dxfattribs={"thickness": 2, **MIRRORED})
    model.add_polyline3d([(x, y, 5) for x, y in wave(110 + 40j)])
    model.add_text("Größe")
    model.add_linear_dim((0, 70), (0, 60), (30, 60)).render()
    add_blocks(document)
    if version != "R12":
        add_modern_entities(model)
    return document


class Ezdxf(DrawingTest):
    def convert(self, source, *arguments, tolerance=TOLERANCE):
        self.smap("fit", source, "-t", tolerance, "-o", "out.dxf", *arguments)
        document, faults = audited(self.folder / "out.dxf")
        self.assertEqual(faults, [])
        self.assert_handles_are_sound((self.folder / "out.dxf").read_text("latin-1"))
        return document

    def assert_handles_are_sound(self, text):
        header, *rest = records(text)
        groups = [group for record in rest for group in record]
        handles = [int(value, 16) for record in rest for code, value in record[:2]
                   if code in (5, 105)] + [int(dict(record)[5], 16) for record in rest
                                           if record[0][1] == "TABLE" and 5 in dict(record)]
        self.assertEqual(len(handles), len(set(handles)))
        self.assertGreater(int(dict(header)[5], 16), max(handles))
        self.assertLessEqual({int(value, 16) for code, value in groups if 330 <= code < 370},
                             {0, *handles})

    def assert_within(self, one, other, tolerance=TOLERANCE):
        self.assertTrue(are_within(one, other, tolerance + 2 * ERROR))

    def read_by_smap(self, document):
        document.saveas(self.folder / "in.dxf")
        return [pairs(trace([arc], min(0.5, math.sqrt(8 * ERROR * arc.radius))))
                for arcs in self.contours((self.folder / "in.dxf").read_bytes()) for arc in arcs]

    def test_every_version_is_rewritten(self):
        for version in VERSIONS:
            drawing(version).saveas(self.folder / "in.dxf")
            source = ezdxf.readfile(self.folder / "in.dxf")
            before = strokes(source.modelspace(), ERROR)
            for arguments in ((), ("--explode",)):
                with self.subTest(version=version, arguments=arguments):
                    result = self.convert("in.dxf", *arguments)
                    model = result.modelspace()
                    self.assertEqual(result.dxfversion, source.dxfversion)
                    after = strokes(model, ERROR)
                    self.assert_within(before, after)
                    self.assertLess(len(after), len(before) / 4)
                    self.assertEqual(*({at[2] for points in side for at in points}
                                       for side in (before, after)))
                    [ring] = model.query('*[layer=="Schnitt ä"]')
                    self.assertEqual((ring.dxf.color, ring.get_xdata("CAM")[0].value), (3, "slow"))
                    self.assertEqual(ring.dxftype(), "CIRCLE" if arguments else
                                     "POLYLINE" if version == "R12" else "LWPOLYLINE")
                    self.assertEqual(model.query("TEXT").first.dxf.text, "Größe")
                    self.assertEqual(len(model.query("DIMENSION INSERT")), 4)

    def test_the_measure_can_fail(self):
        source = drawing("R2000")
        source.saveas(self.folder / "in.dxf")
        coarse = self.convert("in.dxf", tolerance=1.5 * TOLERANCE)
        self.assertFalse(are_within(*(strokes(document.modelspace(), ERROR)
                                      for document in (source, coarse)), TOLERANCE + 2 * ERROR))

    def test_blocks_are_expanded_for_other_outputs(self):
        for version in ("R12", "R2018"):
            source = drawing(version)
            self.assert_within(self.read_by_smap(source), strokes(source.modelspace(), ERROR))

    def test_splines_of_any_degree_and_knots(self):
        chance, document, expected = random.Random(3), ezdxf.new(), []
        for trial in range(18):
            degree = 1 + trial % 9
            controls = [(8 * k, 40 * trial + chance.uniform(0, 30)) for k in range(degree + 5)]
            knots = sorted(chance.random() for _ in range(len(controls) + degree - 1))
            knots = [0] + knots + [1]
            if trial % 2 and degree > 1:
                knots[degree + 2] = knots[degree + 1]
            weights = [chance.uniform(0.3, 3) for _ in controls] if trial > 8 else None
            spline = document.modelspace().add_spline(degree=degree)
            spline.control_points, spline.knots, spline.weights = controls, knots, weights or []
            curve, span = BSpline(controls, degree + 1, knots, weights), knots[degree:-degree]
            expected.append([curve.point(low + (high - low) * k / 400).xyz
                             for low, high in zip(span, span[1:]) for k in range(401)])
        self.assert_within(self.read_by_smap(document), expected)

    def test_a_spline_through_fit_points(self):
        document = ezdxf.new()
        points = Vec3.list([(0, 0), (4, 9), (20, 12), (24, 2), (40, -5)])
        tangents = Vec3(0, 1), Vec3(0.6, 0.8)
        document.modelspace().add_spline(points, dxfattribs={"start_tangent": tangents[0],
                                                             "end_tangent": tangents[1]})
        expected = [at.xyz for at in fit_points_to_cad_cv(points, tangents).flattening(ERROR)]
        self.assert_within(self.read_by_smap(document), [expected])
        self.assertIn("1 SPLINE with only fit points", self.notes)

    def test_a_new_file_from_a_table(self):
        for arguments in ((), ("--explode",)):
            result = self.convert(SAMPLES / "road.csv", "--unit", "m", *arguments, tolerance=1.5)
            self.assertEqual((result.dxfversion, result.units), ("AC1015", ezdxf.units.M))
            road = [pairs(sample("road.csv"))]
            self.assert_within(road, strokes(result.modelspace(), ERROR), 1.5)

    def test_a_new_file_has_the_layers_of_a_map(self):
        for name in ("Straße/2", "rails"):
            self.write("line.geojson", json.dumps(
                {"type": "LineString", "coordinates": [[9, 48], [9.001, 48 + len(name) / 1e4]]}))
            subprocess.run(["ogr2ogr", "-append", "-nln", name, "map.gpkg", "line.geojson"],
                           cwd=self.folder, check=True, capture_output=True)
        result = self.convert("map.gpkg")
        names = [entity.dxf.layer for entity in result.modelspace()]
        self.assertEqual(sorted(names), ["Straße_2", "rails"])
        self.assertTrue(all(name in result.layers for name in names))
        self.assertEqual(result.units, ezdxf.units.M)
        listing = subprocess.run(["ogrinfo", "-al", "out.dxf"], cwd=self.folder, check=True,
                                 capture_output=True, encoding="utf-8")
        self.assertEqual((listing.stdout.count("LINESTRING"), listing.stderr), (2, ""))
