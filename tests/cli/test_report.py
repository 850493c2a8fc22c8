"""What a report holds, and that names stay text in all markup. tests/peers opens the page."""
import base64
import json
import math
import re
import struct
from html.parser import HTMLParser
from xml.etree import ElementTree

from arcs import Arc, circle
from harness import LINE, SAMPLES, CommandTest, points_csv, sample, table, wave
from names import NAMES, named_lines


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.scripts = [], []
        self.feed(text)
        self.records = json.loads(self.scripts[-1])
        self.summary = self.records[-1]
        self.curves = [record for record in self.records if record["kind"] == "curve"]

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        if self.cdata_elem == "script":
            self.scripts.append(data)

    def arcs(self, layer):
        data = b"".join(base64.b64decode(record.get(layer, "")) for record in self.records)
        vertices = [(complex(x, y), bulge) for x, y, bulge in struct.iter_unpack("<3d", data)]
        return [Arc(start, end, bulge) for (start, bulge), (end, _) in zip(vertices, vertices[1:])
                if not math.isnan(bulge)]


class Report(CommandTest):
    def page(self, content, *arguments, **options):
        return Page(self.fit(content, "--to", "html", *arguments, **options).stdout)

    def test_it_holds_exactly_the_points_the_walls_and_the_arcs(self):
        points = [point + complex(500000, 5400000) for point in sample("road.csv")]
        name = self.write("road.csv", points_csv(points))
        self.smap("fit", name, "-t", 1.5, "-o", "road.html")
        self.assertEqual(self.files(), ["road.csv", "road.html"])
        page = Page(self.read("road.html"))
        rows = table(self.smap("fit", name, "-t", 1.5).stdout)
        self.assertEqual(page.arcs("spline"), [Arc.of_row(row) for row in rows])
        self.assertEqual(page.arcs("input"), [Arc(*ends, 0) for ends in zip(points, points[1:])])
        walls = table(self.smap("channel", name, "-t", 1.5).stdout)
        for side in ("left", "right"):
            self.assertEqual(page.arcs(side),
                             [Arc.of_row(row) for row in walls if row["wall"] == side])

    def test_a_ring_gets_its_closing_edge(self):
        points = circle(10, range(0, 360, 10))
        page = self.page(points_csv(points), "--closed", "yes")
        self.assertEqual(page.arcs("input")[-1], Arc(points[-1], points[0], 0))
        self.assertEqual(page.curves[0]["points"], 36)

    def test_it_refers_to_no_other_file(self):
        text = self.fit(LINE, "--to", "html").stdout
        links = [value for _, attributes in Page(text).tags for name, value in attributes.items()
                 if name in ("src", "href")]
        self.assertEqual(links, ["data:,"])
        self.assertNotRegex(text, r"https?:|url\(|@import|\bimport\b")

    def test_the_summary_is_that_on_standard_error(self):
        content = "id,x,y\n" + wave("a", 50) + "dot,1,1\n" + wave("b", 70)
        run = self.smap("fit", self.write("a.csv", content), "-t", "auto", "--unit=mm", "--certify",
                        "-o", "a.HTM")
        summary = Page(self.read("a.HTM")).summary
        self.assertIn("{curves} curves (and {skipped} skipped), {points} points, {segments} "
                      "segments, lower bound {lowerBound} (met by {provenCurves} of 2 curves)"
                      .format(**summary), run.stderr)
        self.assertRegex(run.stderr, "worst deviation {deviation} {unit}, {repairs} repairs?, "
                         "{seconds} s\n".format(**summary))
        self.assertEqual(summary["options"], ["--tolerance auto", "--certify", "--unit mm"])
        note, = summary["notes"]
        self.assertIn(f"smap: {note}\n", run.stderr)

    def test_the_worst_curve_gives_the_worst_deviation(self):
        page = self.page((SAMPLES / "part.csv").read_text(), tolerance=0.05)
        self.assertEqual(f"{max(curve['deviation'] for curve in page.curves):g}",
                         page.summary["deviation"])

    def test_degrees_are_drawn_in_the_plane_that_is_named(self):
        run = self.smap("fit", SAMPLES / "walk.gpx", "-t", "3m", "--to", "html")
        space = Page(run.stdout).records[0]
        self.assertIn(f"fitted in {space['crsName']}\n", run.stderr)
        self.assertEqual(space["unit"], "m")

    def test_no_option_changes_the_arcs_from_those_of_a_table(self):
        content = (SAMPLES / "road.csv").read_text()
        for words in ("--corners any", "--closed yes", "--fit points", "--free-ends", "--topology",
                      "--tolerance-left 0", "--min-radius 10", "--start-heading 20",
                      "--prefer-lines 20", "--centre no", "--certify", "--drop-outliers"):
            with self.subTest(words):
                rows = table(self.fit(content, *words.split(), tolerance=3).stdout)
                page = self.page(content, *words.split(), tolerance=3)
                self.assertEqual(page.arcs("spline"), [Arc.of_row(row) for row in rows])
                self.assertTrue(page.arcs("left"))

    def test_drawings_and_toolpaths(self):
        for name in ("bracket.dxf", "link.gcode"):
            words = ("fit", SAMPLES / name, "-t", 0.05)
            page = Page(self.smap(*words, "--to", "html").stdout)
            self.assertEqual(page.arcs("spline"),
                             [Arc.of_row(row) for row in table(self.smap(*words).stdout)])
            self.assertEqual(page.records[0]["unit"], "mm")

    def test_windows_come_only_if_asked_for(self):
        content = (SAMPLES / "road.csv").read_text()
        self.assertFalse(self.page(content, tolerance=2).arcs("windows"))
        page = self.page(content, "--show", "points,joints,windows", tolerance=2)
        self.assertTrue(page.arcs("windows"))
        self.assertEqual(len(page.arcs("input")), 164)

    def test_points_that_differ_in_tolerance_have_no_walls(self):
        page = self.page("id,x,y,tolerance,pin\na,0,0,,\na,5,1,0.5,1\na,9,0,,\nb,0,5,,\nb,9,5,,\n",
                         "--show", "windows")
        self.assertEqual([curve.get("tolerances") for curve in page.curves], [[.1, .5, .1], None])
        self.assertEqual(page.curves[0]["pins"], [1])
        self.assertEqual({round(arc.start.imag) for arc in page.arcs("left")}, {5})

    def test_threads_do_not_change_the_curves(self):
        content = "id,x,y\n" + "".join(wave(k, 20 + k) for k in range(60))
        one, four = (self.page(content, "--threads", count).records[:-1] for count in (1, 4))
        self.assertEqual(one, four)

    def test_more_than_a_million_points_are_refused(self):
        self.write("a.html", "old")
        content = "id,x,y\nfirst,0,0\nfirst,1,0\n" + "big,0,0\nbig,1,0\n" * 499999 + "big,2,0\n"
        self.assert_refused("html output holds at most 1000000 points, and curve 'big' goes",
                            "fit", "-", "-t", 1, "-o", "a.html", stdin=content)
        self.assertEqual((self.files(), self.read("a.html")), (["a.html"], "old"))

    def test_a_report_is_no_input(self):
        self.fit(LINE, "-o", "a.html")
        self.assert_refused("cannot read points from html", "fit", "a.html", "-t", 1)


def legible(name):
    """XML cannot hold most control characters, and KML gets a space into the marks of CDATA."""
    name = name.replace("] ]>", "]]>").replace("< ![CDATA[", "<![CDATA[")
    return re.sub("[\0-\x1f\x7f-\x9f\ufffd-\uffff]", "", name)


class NamesStayText(CommandTest):
    def written(self, suffix, names, *options):
        self.fit(named_lines(names), "-o", f"names.{suffix}", *options)
        return self.read(f"names.{suffix}")

    def test_in_a_report(self):
        plain = Page(self.written("html", [f"n{k}" for k in range(len(NAMES))]))
        text = self.written("html", NAMES)
        self.assertEqual(Page(text).tags, plain.tags)
        self.assertEqual([curve["id"] for curve in Page(text).curves], NAMES)
        self.assertNotRegex(Page(text).scripts[-1], "[<\0-\x09\x0b-\x1f\x7f-\x9f]")

    def test_files_options_and_notes_in_a_report(self):
        name = self.write("<!--<script>\udcff\".csv", "<b>,y\n0,0\n3,4\n5,9\n")
        summary = Page(self.smap("fit", name, "-t", "auto", "--x", "<b>", "--y", "y", "--to",
                                 "html").stdout).summary
        self.assertEqual(summary["file"], "<!--<script>\ufffd\".csv")
        self.assertIn("--x <b>", summary["options"])
        self.assertTrue(summary["notes"][0].startswith(summary["file"]))

    def assert_names_in_xml(self, suffix, names_in, *options):
        plain, root = (ElementTree.fromstring(self.written(suffix, given, *options))
                       for given in ([f"n{k}" for k in range(len(NAMES))], NAMES))
        self.assertEqual(*([(node.tag, node.keys()) for node in tree.iter()]
                           for tree in (root, plain)))
        self.assertEqual([legible(name) for name in names_in(root)], list(map(legible, NAMES)))

    def test_in_svg(self):
        for options in ((), ("--show", "points,channel")):
            self.assert_names_in_xml("svg", lambda root: [
                title.text for title in root.findall("{*}g[@id='spline']//{*}title")], *options)

    def test_in_opendrive(self):
        self.assert_names_in_xml("xodr", lambda root: [
            road.get("name") for road in root.findall("road")])

    def test_in_gpx(self):
        self.assert_names_in_xml("gpx", lambda root: [
            name.text for name in root.findall("{*}trk/{*}name")], "--input-crs", "EPSG:32632")

    def test_in_kml(self):
        self.assert_names_in_xml("kml", lambda root: [
            field.text for field in root.findall(".//{*}Placemark//{*}SimpleData[@name='id']")],
            "--input-crs", "EPSG:32632")

    def test_layers_and_fields_in_kml_and_gpx(self):
        odd = " ".join(NAMES)
        name = self.write("odd.geojson", json.dumps({
            "type": "FeatureCollection", "name": odd, "features": [{
                "type": "Feature", "properties": {"name": odd, odd: "value"},
                "geometry": {"type": "LineString", "coordinates": [[9, 48], [9, 48.01]]}}]}))
        for suffix, path in (("kml", ".//{*}Placemark/{*}name"), ("gpx", "{*}trk/{*}name")):
            with self.subTest(suffix):
                run = self.smap("fit", name, "-t", 1, "--to", suffix)
                self.assertEqual(legible(ElementTree.fromstring(run.stdout).find(path).text),
                                 legible(odd))
                self.assertEqual(run.stderr.count("is changed for KML"), suffix == "kml")
