"""Every format that is read goes into every format that is written."""
import re
import zipfile

from drawings import dxf, facets, polyline
from geodesy import from_degrees
from gis_files import UTM, apart, listed, load, make, shape
from harness import CommandTest
from osgeo import ogr
from test_gis import gpx, kml, kml_line, osm_way
from toolpaths import is_within, moves_of, path_of

OUTPUTS = ("gpkg", "fgb", "shp", "geojson", "kml", "kmz", "gpx", "wkt")
DRIVERS = {"gpkg": "GPKG", "fgb": "FlatGeobuf", "shp": "ESRI Shapefile", "geojson": "GeoJSON",
           "geojsons": "GeoJSONSeq", "gml": "GML"}
NAME = "Süd"
POINTS = [(round(9 + k / 8000, 6), round(60 + k * k / 500000, 6), 100 + k) for k in range(40)]
LINE = f"LINESTRING Z {listed(POINTS)}"


class GisPairs(CommandTest):
    def write_inputs(self):
        for extension, driver in DRIVERS.items():
            make(self.folder / f"in.{extension}", {"in": {1: ({"name": NAME}, LINE)}}, driver, 4326,
                 ogr.wkbLineString25D)
        self.write("in.wkt", f'name,shape\n{NAME},"SRID=4326;{LINE}"\n')
        self.write("in.kml", kml(f"<name>{NAME}</name>"
                                 + kml_line(" ".join(f"{x},{y},{z}" for x, y, z in POINTS))))
        with zipfile.ZipFile(self.folder / "in.kmz", "w") as archive:
            archive.write(self.folder / "in.kml", "doc.kml")
        # A waypoint without a height, and a relation without geometry, must not be in the way.
        fixes = "".join(f'<trkpt lon="{x}" lat="{y}"><ele>{z}</ele></trkpt>' for x, y, z in POINTS)
        self.write("in.gpx", gpx('<wpt lon="9" lat="60"/><wpt lon="9" lat="60"><ele>1</ele></wpt>'
                                 f"<trk><name>{NAME}</name><trkseg>{fixes}</trkseg></trk>"))
        nodes = "".join(f'<node id="{z}" lon="{x}" lat="{y}"><tag k="ele" v="{z}"/></node>'
                        for x, y, z in POINTS)
        way = osm_way(1, [z for _, _, z in POINTS], f'<tag k="name" v="{NAME}"/>')
        self.write("in.osm", f'<osm>{nodes}{way}<relation id="1"/></osm>')
        return [*DRIVERS, "wkt", "kml", "kmz", "gpx", "osm"]

    def test_the_line_keeps_its_place_name_and_heights(self):
        sources = self.write_inputs()
        (original,) = load(self.folder / "in.gpkg")["in"]
        expected = shape(original.geometry(), UTM).wkt
        for source in sources:
            for output in OUTPUTS:
                with self.subTest(source=source, output=output):
                    path = self.folder / f"{source}.{output}"
                    self.smap("fit", f"in.{source}", "-t", "20cm", "-o", path)
                    if output == "wkt":
                        self.assertRegex(path.read_text(), r"(?m)^SRID=32632;.*STRING Z .* 139\)")
                        continue
                    layers = load(path)
                    (line,) = (row for rows in layers.values() for row in rows
                               if NAME in row.items().values())
                    self.assertLess(apart(line.geometry(), expected), 0.2)
                    self.assertEqual(self.last_height(line, layers), 139)

    def test_a_drawing_keeps_the_curves_of_all_its_layers(self):
        self.write("in.dxf", dxf(*(polyline(facets(100, 500000 + 6650000j + 300 * k), (8, layer))
                                   for k, layer in enumerate("ABA"))))
        for output in OUTPUTS:
            with self.subTest(output=output):
                self.smap("fit", "in.dxf", "-t", 1, "--input-crs", "EPSG:32632", "-o",
                          f"out.{output}")
                if output == "wkt":
                    self.assertEqual(self.read("out.wkt").count("\n"), 3)
                    continue
                self.assertEqual(sum(len(rows) for path in self.folder.glob(f"out*.{output}")
                                     for name, rows in load(path).items()
                                     if name != "track_points"), 3)
        (rows,) = load(self.folder / "out.geojson").values()
        self.assertEqual([row["source_layer"] for row in rows], ["A", "A", "B"])

    def test_g_code_is_measured_from_near_the_first_point(self):
        self.write_inputs()
        run = self.smap("fit", "in.gpx", "-t", "20cm", "--to", "gcode")
        x, y = re.search(r"; X0 Y0 is (\d+) (\d+) on the map\n", run.stdout).groups()
        self.assertRegex(run.stderr, f"X0 Y0 at {x}, {y} in .*UTM zone 32N")
        millimetres = [1000 * (complex(*point) - complex(int(x), int(y)))
                       for point in from_degrees([point[:2] for point in POINTS], "EPSG:32632")]
        self.assertLess(abs(millimetres[0]), 710)
        self.assertTrue(is_within(millimetres, path_of(moves_of(run.stdout)[1:], 0.1), 200))

    def last_height(self, line, layers):
        if "track_points" in layers:
            return layers["track_points"][-1]["ele"]
        return ogr.ForceToLineString(line.geometry().GetLinearGeometry()).GetPoints()[-1][2]
