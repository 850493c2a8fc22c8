"""SVG to SVG: what changes, and what stays."""
import re
from xml.etree import ElementTree

from arcs import circle, distance
from svg_files import FACETS, WAVE, SvgTest, path, svg
from harness import SAMPLES, points_csv

POLYLINE = f'<polyline points="{FACETS}"/>'
EDITORS = ('xmlns:s="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd" '
           'xmlns:i="http://www.inkscape.org/namespaces/inkscape"')


def data_of(text):
    return re.findall(r'\sd="([^"]*)"', text)


def without_data(text):
    return re.sub(r'(\s)d="[^"]*"', r"\1D", text)


class Rewriting(SvgTest):
    def test_every_other_byte_is_kept(self):
        form = ('<?xml version="1.0" encoding="%s"?>\r\n<!-- <path d=\'M0 0\'/> € -->\r\n'
                '<v:svg xmlns:v="http://www.w3.org/2000/svg"><v:%s xmlns:a="b" id = \'é>"\'\r\n'
                '\t%s a:d="x" ><v:title>&amp;</v:title></v:%s ></v:svg>\r\n')
        for name, codec, mark in (("UTF-8", "utf-8", ""), ("UTF-8", "utf-8", "\ufeff"),
                                  ("windows-1252", "cp1252", ""), ("UTF-16", "utf-16-le", "\ufeff"),
                                  ("UTF-16", "utf-16-be", "\ufeff")):
            text = mark + form % (name, "polyline", f"points = '{FACETS}'", "polyline")
            self.smap("fit", self.write("a.svg", text.encode(codec)), "-t", 0.1, "--in-place")
            result = (self.folder / "a.svg").read_bytes().decode(codec)
            self.assertEqual(without_data(result), mark + form % (name, "path", "D", "path"))
            self.assertRegex(data_of(result)[0], r"^M10 0A[^A-Z]+$")

    def test_exact_shapes_stay_as_they_are(self):
        text = svg('<rect width="9" height="5" rx="2"/><circle r="3"/><line x2="4"/>'
                   '<ellipse rx="2" ry="2"/><polygon points="0,0 9.123456,0 9,9"/>'
                   + path("m0 0h9a2,2 0 0 1 0,4h-9z m1 1z"))
        self.assertEqual(self.rewritten(text), text)
        self.assertEqual(self.rewritten(svg("<text>A</text>")), svg("<text>A</text>"))

    def test_an_ellipse_becomes_a_path(self):
        result = self.rewritten(svg('<ellipse cx="1" id="e" rx="9" ry="4"/>'))
        self.assertEqual(without_data(result), svg('<path D id="e"/>'))

    def test_subpaths_stay_open_closed_or_dots(self):
        loop = "M0 0C9 0 9 9 0 9S-9 0 0 0"
        [data] = data_of(self.rewritten(svg(path(f"{loop}{loop}zM1.1 2zM3 4h0M5 5h2z",
                                                 'transform="rotate(33 1 2)"'))))
        self.assertRegex(data, r"^M0 0[^MZ]+ 0 0M[^MZ]+ZM1.1 2ZM3 4L3 4M5 5L7 5Z$")

    def test_rings_keep_their_direction(self):
        text = svg(path("M-9 0C-9 12 9 12 9 0S-9-12-9 0zM-3 0C-3-4 3-4 3 0S-3 4-3 0z",
                        'transform="scale(-1 2)"'))
        for drawing in (text, self.rewritten(text)):
            turns = [sum(arc.sweep for arc in arcs) for arcs in self.curves(drawing).values()]
            self.assertEqual([round(turn) for turn in turns], [-6, 6])

    def test_the_tolerance_holds_wherever_a_shape_is_drawn(self):
        text = svg(path(WAVE, 'id="w"') + '<use href="#w" transform="skewX(60) scale(1 20)"/>')
        before = self.curves(text, tolerance=0.002)
        after = self.curves(self.rewritten(text, tolerance=0.5), tolerance=0.002)
        worst = max(distance(after["w.2"], arc.start) for arc in before["w.2"])
        self.assertTrue(0.05 < worst <= 0.5, worst)

    def test_arcs_are_short_and_have_few_digits(self):
        ring = " ".join(f"{point.real},{point.imag}" for point in circle(10, range(0, 360, 2)))
        for tolerance, scale, decimals in ((0.1, 1, 3), (1, 1, 2), (1, 100, 4), (0.05, 1e-3, 0)):
            text = svg(f'<polygon transform="scale({scale})" points="{ring}"/>'
                       if scale >= 1 else path("M0 0C0 9999 9999 9999 9999 0",
                                               f'transform="scale({scale})"'))
            result = self.rewritten(text, tolerance=tolerance)
            self.assertEqual(max(map(len, re.findall(r"\.(\d+)", data_of(result)[0])), default=0),
                             decimals)
            [arcs] = self.curves(result, tolerance=tolerance).values()
            self.assertLess(max(abs(arc.sweep) for arc in arcs), 2.11)

    def test_stale_recipes_go_with_the_old_geometry(self):
        stale = 's:type="star" s:sides="5" i:original-d="M0 0" i:path-effect="#e"'
        kept = 'i:label="a" s:insensitive="true"'
        exact = f'<path {stale} d="M0 0h1"/>'
        result = self.rewritten(svg(f'<path {stale} d="{WAVE}" {kept}/>{exact}', EDITORS))
        self.assertEqual(result, svg(f'<path d="{data_of(result)[0]}" {kept}/>{exact}', EDITORS))

    def test_shapes_whose_look_would_change_are_left(self):
        wave = path(WAVE, 'id="w"')
        for body, reason in (
                (f'<g marker-mid="url(#m)">{wave}</g>', "markers"),
                (f"<style>#w{{marker:url(#m)}}</style>{wave}", "markers"),
                (f'{wave}<use href="#w" stroke="red" style="stroke-dasharray:1"/>', "dashes"),
                (f'{wave}<text><textPath href="#w">A</textPath></text>', "runs along"),
                (f'{wave}<clipPath><use href="#w"/></clipPath>', "clip path"),
                (f'{wave}<animate href="#w" attributeName="d"/>', "animated"),
                (f'<g i:path-effect="#e">{wave}</g>', "path effect"),
                (f"<defs>{wave}</defs>", "never used"),
                (f"<style>path:hover{{transform:scale(9)}}</style>{wave}", "not understood"),
                (f"<style>polyline{{fill:red}}</style>{POLYLINE}", "CSS could"),
                (f"<style>g :not(path){{fill:red}}</style>{POLYLINE}", "CSS could"),
                (f"<style>@import 'a.css';</style>{POLYLINE}", "CSS could"),
                ('<ellipse rx="2em" ry="9"/>', "depends on")):
            with self.subTest(body[:60]):
                self.assertEqual(self.rewritten(svg(body, EDITORS)), svg(body, EDITORS))
                self.assertRegex(self.notes, f":1: 1 shape is left alone: .*{reason}")

    def test_shapes_that_only_seem_so_are_not(self):
        for body in (f'<g marker-end="url(#m)"><g style="marker:none">{POLYLINE}</g></g>',
                     f'<g stroke-dasharray="1 2">{POLYLINE}</g>',
                     f"<style>path, polyline, .polyline{{fill:red}}</style>{POLYLINE}"):
            self.assertEqual(len(data_of(self.rewritten(svg(body)))), 1)

    def test_an_element_from_an_entity_is_left(self):
        text = f"<!DOCTYPE svg [<!ENTITY e '{path(WAVE)}'>]>" + svg("&e;" + path(WAVE))
        self.assertEqual([data == WAVE for data in data_of(self.rewritten(text))], [True, False])

    def test_threads_and_topology_keep_the_document(self):
        text = (SAMPLES / "tag.svg").read_text()
        plain = self.rewritten(text, "--threads", 1)
        self.assertEqual(self.rewritten(text, "--threads", 4), plain)
        self.assertEqual(without_data(self.rewritten(text, "--topology")), without_data(plain))


class TrueSize(SvgTest):
    def root(self, length, *words):
        return ElementTree.fromstring(self.rewritten(points_csv([0j, length + 0j]), *words))

    def test_a_known_unit_gives_a_picture_its_true_size(self):
        for length, unit, millimetres in ((77.7, "mm", 1), (3, "in", 25.4), (0.5, "m", 1000)):
            root = self.root(length, "--unit", unit)
            self.assertEqual(root.get("width")[-2:], "mm")
            self.assertAlmostEqual(float(root.get("width")[:-2]) * float(root.get("data-scale"))
                                   / float(root.get("viewBox").split()[2]), millimetres, 7)

    def test_other_pictures_fit_a_screen(self):
        for words in ((), ("--unit", "mm", "--show", "joints"), ("--unit", "km")):
            self.assertEqual(self.root(77, *words).get("width"), "1048")
        self.assertIn("not at its true size", self.notes)
