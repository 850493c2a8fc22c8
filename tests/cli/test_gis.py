"""GIS formats whose files the standard library can write and read."""
import json
import math
import os
import signal
import struct
import subprocess
import time
import zlib
from xml.etree import ElementTree

from harness import LINE, PATIENCE_SECONDS, SMAP, CommandTest, table

GPX_NAMES = {"": "http://www.topografix.com/GPX/1/1"}


def kml(placemark):
    return ('<kml xmlns="http://www.opengis.net/kml/2.2" '
            'xmlns:gx="http://www.google.com/kml/ext/2.2"><Document><name>trip</name>\n'
            f"<Placemark>{placemark}</Placemark></Document></kml>")


def kml_line(coordinates):
    return f"<LineString><coordinates>{coordinates}</coordinates></LineString>"


KML = kml("""<name>there and back</name><gx:Track>
<when>2024-02-29T12:00:00+01:00</when><when>2024-02-29T11:01:00Z</when>
<when>2024-02-29T11:02:00Z</when><when>2024-02-29T11:03:00.5Z</when>
<gx:coord>9 48 400</gx:coord><gx:coord>9.001 48 410</gx:coord>
<gx:coord>9.001 48.001 420</gx:coord><gx:coord>9 48 430</gx:coord>
</gx:Track>""")

CORNERS = [(0, 0), (9, 0), (9, 9), (0, 9), (3, 3), (6, 3), (6, 6)]
NODES = {k + 1: (round(9 + x / 1000, 3), round(48 + y / 1000, 3))
         for k, (x, y) in enumerate(CORNERS)}
WAYS = {20: [1, 2, 3], 21: [1, 4, 3], 22: [5, 6, 7, 5]}
MEMBERS = {20: "outer", 21: "outer", 22: "inner"}
AREA_TAGS = {"type": "multipolygon", "landuse": "forest"}


def osm_way(number, nodes, content=""):
    references = "".join(f'<nd ref="{k}"/>' for k in nodes)
    return f'<way id="{number}">{references}{content}</way>\n'


OSM = ('<osm version="0.6">\n'
       + "".join(f'<node id="{k}" lon="{x}" lat="{y}"/>\n' for k, (x, y) in NODES.items())
       + "".join(osm_way(*way) for way in WAYS.items()) + '<relation id="30">'
       + "".join(f'<member type="way" ref="{k}" role="{role}"/>' for k, role in MEMBERS.items())
       + "".join(f'<tag k="{key}" v="{value}"/>' for key, value in AREA_TAGS.items())
       + "</relation>\n</osm>")


def varint(value):
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + varint(value >> 7)


def field(number, value):
    if isinstance(value, int):
        return varint(number << 3) + varint(value)
    return varint(number << 3 | 2) + varint(len(value)) + value


def deltas(values):
    steps = (value - before for before, value in zip((0, *values), values))
    return b"".join(varint(2 * step if step >= 0 else -2 * step - 1) for step in steps)


def pbf_block(kind, content):
    blob = field(2, len(content)) + field(3, zlib.compress(content))
    header = field(1, kind) + field(3, len(blob))
    return struct.pack(">I", len(header)) + header + blob


def pbf():
    """The same map as OSM."""
    words = ["", "outer", "inner", *AREA_TAGS, *AREA_TAGS.values()]
    lons, lats = ([round(place[axis] * 1e7) for place in NODES.values()] for axis in (0, 1))
    groups = (
        field(2, field(1, deltas(list(NODES))) + field(8, deltas(lats)) + field(9, deltas(lons))),
        b"".join(field(3, field(1, k) + field(8, deltas(nodes))) for k, nodes in WAYS.items()),
        field(4, field(1, 30) + field(2, bytes([3, 4])) + field(3, bytes([5, 6]))
              + field(8, bytes(map(words.index, MEMBERS.values())))
              + field(9, deltas(list(MEMBERS))) + field(10, bytes([1, 1, 1]))))
    strings = field(1, b"".join(field(1, word.encode()) for word in words))
    return (pbf_block(b"OSMHeader", field(4, b"OsmSchema-V0.6") + field(4, b"DenseNodes"))
            + pbf_block(b"OSMData", strings + b"".join(field(2, group) for group in groups)))


def segment(count, lat):
    return "<trkseg>" + "".join(
        f'<trkpt lat="{lat + math.sin(k / 9) / 2000}" lon="{9 + k / 5000}"><ele>{400 + k}</ele>'
        f"<time>2024-05-01T10:{k:02}:00Z</time></trkpt>" for k in range(count)) + "</trkseg>"


def gpx(content):
    return f'<gpx version="1.1" creator="test" xmlns="{GPX_NAMES[""]}">{content}</gpx>'


def geojson(kind, coordinates):
    return ('{"type":"FeatureCollection","features":[\n{"type":"Feature","properties":{},'
            f'"geometry":{{"coordinates":{coordinates},"type":"{kind}"}}}}]}}')


class Gis(CommandTest):
    def features(self, name, content, *arguments):
        run = self.smap("fit", self.write(name, content), "-t", 1, "--to", "geojson", *arguments)
        return json.loads(run.stdout)["features"], run.stderr

    def test_a_planar_table_does_not_load_gdal(self):
        environment = {**os.environ, "LD_DEBUG": "files"}
        self.assertNotIn("gdal", self.fit(LINE, env=environment).stderr)
        self.assertIn("libgdal", self.fit(LINE, "--to", "wkt", env=environment).stderr)

    def test_gpx_keeps_every_segment_with_heights_and_times(self):
        segments = "".join(segment(count, 48 + count / 100) for count in (50, 2, 1, 0))
        run = self.fit(gpx('<wpt lat="48.5" lon="9.25"><ele>12.5</ele><name>a &amp; b</name></wpt>'
                           '<rte><name>plan</name><rtept lat="47" lon="9"/>'
                           '<rtept lat="47.001" lon="9"/></rte>'
                           f"<trk><name>walk</name><desc>one\ntwo</desc>{segments}</trk>"),
                       "--to", "gpx", tolerance=1)
        waypoint, route, track = ElementTree.fromstring(run.stdout)
        self.assertEqual((waypoint.attrib, [child.text for child in waypoint]),
                         ({"lat": "48.5", "lon": "9.25"}, ["12.5", "a & b"]))
        self.assertEqual([child.tag.split("}")[1] for child in route], ["name", "rtept", "rtept"])
        self.assertEqual([child.text for child in track[:2]], ["walk", "one\ntwo"])
        long, *others = track.findall("trkseg", GPX_NAMES)
        self.assertEqual([len(points) for points in others], [2, 1, 0])
        self.assertEqual([child.text for child in long[-1]], ["449", "2024-05-01T10:49:00Z"])
        for point in long:
            index = (float(point.get("lon")) - 9) * 5000
            minutes, seconds = point[1].text[14:-1].split(":")
            self.assertAlmostEqual(float(point[0].text), 400 + index, delta=0.1)
            self.assertAlmostEqual(int(minutes) + float(seconds) / 60, index, delta=0.1)

    def test_a_track_that_is_cut_stays_one_feature(self):
        cut = (segment(9, 48) + segment(9, 49)).replace("</trkseg><trkseg>", "")
        (feature,), _ = self.features("a.gpx", gpx(f"<trk>{cut}</trk>"), "--split-gap", "1km")
        self.assertEqual([line[0][:2] for line in feature["geometry"]["coordinates"]],
                         [[9, 48], [9, 49]])

    def test_a_kml_track_is_a_route_with_times(self):
        track = ElementTree.fromstring(self.fit(KML, "--to", "gpx", tolerance=1).stdout)[0]
        points = track.find("trkseg", GPX_NAMES)
        self.assertEqual([[child.text for child in points[end]] for end in (0, -1)],
                         [["400", "2024-02-29T11:00:00Z"], ["430", "2024-02-29T11:03:00.500Z"]])

    def test_a_kml_time_without_a_position_is_no_point(self):
        rows = table(self.fit(KML.replace("9.001 48 410", "").replace("9 48 430", "9.002 48.002 0"),
                              tolerance=1).stdout)
        self.assertEqual([(row["last_point"], row["time1"]) for row in rows],
                         [("2", "1709204580.5")])

    def test_spellings_of_a_time(self):
        for text in ("2024-05-01T10:00:00", " 2024-05-01 10:00Z\n", "2024-05-01T12:30:00.000+0230",
                     "2024-04-30T23:00:00-11"):
            log = gpx(f"<trk>{segment(2, 48)}</trk>").replace("2024-05-01T10:00:00Z", text)
            self.assertEqual(table(self.fit(log).stdout)[0]["time0"], "1714557600")

    def test_xml_in_a_windows_code_page(self):
        text = '<?xml version="1.0" encoding="windows-1252"?>' + OSM.replace("forest", "Süd €")
        features, _ = self.features("a.osm", text.encode("cp1252"))
        self.assertEqual(features[-1]["properties"]["landuse"], "Süd €")

    def test_geojson_in_a_sequence_or_through_a_pipe(self):
        line = '{"type":"LineString","coordinates":[[9,48,1,5],[9.001,48,2,6]]}'
        feature = f'\x1e{{"type":"Feature","properties":{{"coordinates":[1]}},"geometry":{line}}}\n'
        features, notes = self.features("a.geojsons", 2 * feature)
        self.assertEqual(len(features), 2)
        self.assertIn("only the first three numbers", notes)
        self.assertEqual([row["z1"] for row in table(self.fit("\ufeff" + line).stdout)], ["2"])

    def test_osm_keeps_every_way(self):
        nodes = "".join(f'<node id="{-k}" lon="9.00000001{k}" lat="48.00{k}"/>'
                        for k in (3, 1, 4, 2))
        ways = (osm_way(-5, [-1, -2]) + osm_way(6, [-1, -2, 99, -3, -4], '<tag k="a" v="&quot;"/>')
                + osm_way(7, [98, 99]) + osm_way(8, [-1, -4]).replace(">", ' action="delete">', 1))
        features, notes = self.features("a.osm.xml", f"<osm>{ways}{nodes}</osm>")
        self.assertEqual([(feature["properties"]["osm_id"], (feature["geometry"] or {}).get("type"))
                          for feature in features],
                         [(-5, "LineString"), (6, "MultiLineString"), (7, None)])
        self.assertEqual(features[0]["geometry"]["coordinates"][0], [9.000000011, 48.001])
        self.assertEqual(features[1]["properties"]["other_tags"], r'"a"=>"\""')
        self.assertRegex(notes, "(?s)lack nodes.*: 2.*marked as deleted.*: 1")

    def test_pbf_is_read_like_xml(self):
        features, _ = self.features("a.osm", OSM)
        self.assertEqual([len(rings) for rings in features[-1]["geometry"]["coordinates"]], [2])
        self.assertEqual(self.features("a.osm.pbf", pbf())[0], features)
        self.assert_refused("cut short", "fit", self.write("b.pbf", pbf()[:-3]), "-t", 1)

    def test_a_lane_map_may_have_only_local_coordinates(self):
        nodes = "".join(f'<node id="{k}" lat="" lon=""><tag k="local_x" v="{3 * k}"/>'
                        f'<tag k="local_y" v="{4 * k}"/></node>' for k in (1, 2))
        (row,) = table(self.fit(f"<osm>{nodes}{osm_way(3, [1, 2])}</osm>").stdout)
        self.assertEqual((row["id"], row["length"]), ("way/3", "5"))

    def test_wkt_in_lines_or_in_a_column(self):
        run = self.fit("linestring(0 0,\r\n 3 4)\r\n\r\nPOINT(1 2)", "--from", "wkt", "--to", "wkt")
        self.assertEqual(run.stdout, "COMPOUNDCURVE ((0 0,3 4))\nPOINT (1 2)\n")
        features, _ = self.features("a.csv", 'code,shape\n007,"LINESTRING (0 0,3 4)"\nb,\n',
                                    "--from", "wkt")
        self.assertEqual([(row["properties"], bool(row["geometry"])) for row in features],
                         [({"code": "007"}, True), ({"code": "b"}, False)])

    def test_bad_files_are_refused_with_their_cause(self):
        log = gpx(f"<trk>\n{segment(5, 48)}</trk>")
        for name, content, message in (
                ("a.wkt", "POINT(1 2)\nLINESTRING(0 0,1)", "a.wkt:2: this is not valid WKT"),
                ("a.wkt", "SRID=4326;POINT(1 2)\nSRID=3857;POINT(1 2)", "a.wkt:2: the SRID is"),
                ("a.osm", '<osm>\n<node id="1" lat="x"/></osm>', "a.osm:2: lat"),
                ("a.osm", OSM[:-3], "not valid XML"),
                ("a.gpx", log[:-30], "a.gpx:2: this is not valid XML"),
                ("a.gpx", log.replace("lat=", "l=", 1), "a.gpx:2: lat is empty"),
                ("a.gpx", log.replace('n="9.0"', 'n="9,0"'), "a.gpx:2: lon is not a number"),
                ("a.gpx", log.replace("400", "400,5"), "a.gpx:2: ele is not a number"),
                ("a.gpx", log.replace("2024-05-01", "1.5.2024"), "a.gpx:2: expected a time"),
                ("a.gpx", log.replace("05-01", "13-01"), "a.gpx:2: expected a time"),
                ("a.gpx", gpx(segment(2, 48)), "<trkpt> belongs in a <trkseg>"),
                ("a.kml", KML[:-30], "a.kml:7: this is not valid XML"),
                ("a.kml", KML.replace("<when>2024-02-29T11:02:00Z</when>", ""), "has 3 for 4"),
                ("a.kml", KML.replace("9 48 400", "9"), "a.kml:5: expected longitude"),
                ("a.kml", kml(kml_line("9,48\n9.1,x 9.2,48")), "a.kml:3: expected longitude"),
                ("a.kml", kml(kml_line("9,48;9.1,48")), "a.kml:2: expected longitude"),
                ("a.kml", kml(kml_line("9 48 9.1 48")), "a.kml:2: expected longitude"),
                ("a.kml", kml(2 * kml_line("9,48 9.1,48")), "<MultiGeometry>"),
                ("a.gpkg", "x,y\n", "cannot read it as a GeoPackage"),
                ("a.json", geojson("MultiLineString", "[[[9,48],[9,49]],[[9,48],[9]]]"),
                 "a.json:2: a position has only one number"),
                ("a.json", geojson("LineString", '[[9,48],[9,"a"]]'), "a.json:2: expected a num"),
                ("a.json", geojson("LineString", "[[9,48],[],[9,49]]"), "a.json:2: a LineString"),
                ("a.json", geojson("Polygon", "[[9,48],[9,49]]"), "a.json:2: a Polygon needs"),
                ("a.json", geojson("Line", "[[9,48],[9,49]]"), "a.json:2: GeoJSON has no type"),
                ("a.json", geojson("Point", "[9,48]").replace('"Feature"', '"Point"'),
                 "a.json:2: a feature needs"),
                ("a.json", '{"type":"FeatureCollection","features":[]}', "it has no features"),
                ("a.geojson", "<OGRVRTDataSource/>", "a.geojson:1: expected '{'")):
            with self.subTest(content):
                self.assert_refused(message, "fit", self.write(name, content), "-t", 1)

    def test_options_of_other_formats_are_refused(self):
        self.assert_refused("--x does not apply to kml", "fit", "-", "-t", 1, "--x", "a", stdin=KML)
        self.assert_refused("--layer does not apply to csv", "fit", "-", "-t", 1, "--layer", "a",
                            stdin=LINE)
        self.assert_refused("--from takes csv", "fit", "-", "-t", 1, "--from", "dwg")


class SeveralFiles(CommandTest):
    def test_a_shapefile_is_whole_or_absent(self):
        self.fit("id,x,y\na,0,0\na,3,4\nb,0,0\nb,oops,1\n", "-o", "a.shp", code=2)
        self.assertEqual(self.files(), [])
        (self.folder / "a.dbf").mkdir()
        self.assertIn("a.dbf: cannot write", self.fit(LINE, "-o", "a.shp", code=2).stderr)
        self.assertEqual(self.files(), ["a.dbf"])

    def test_companions_of_an_older_shapefile_go(self):
        self.write("a.prj", "stale")
        self.write("a.qix", "stale")
        self.fit(LINE, "-o", "a.shp")
        self.assertEqual(self.files(), ["a.cpg", "a.dbf", "a.shp", "a.shx"])
        self.assert_refused("would replace the input", "fit", "a.shp", "-t", 1, "-o", "a.SHP")
        self.assert_refused("several files", "fit", "a.shp", "-t", 1, "--to", "shp")

    def test_a_signal_leaves_no_folder(self):
        self.write("a.csv", "id,x,y\n" + "".join(f"{k},0,0\n{k},3,4\n" for k in range(200000)))
        with subprocess.Popen([SMAP, "fit", "a.csv", "-t", "1", "-o", "a.shp"],
                              cwd=self.folder) as process:
            while not list(self.folder.glob(".smap-*/*.dbf")) and process.poll() is None:
                time.sleep(0.01)
            process.send_signal(signal.SIGTERM)
            self.assertEqual(process.wait(PATIENCE_SECONDS), -signal.SIGTERM)
        self.assertEqual(self.files(), ["a.csv"])
