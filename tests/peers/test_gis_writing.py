"""What carries over into each GIS format, as GDAL reads it back."""
import json
import subprocess

from gis_files import (LAKES, ROADS, TOWN, UTM, WELLS, apart, bend, collection, listed, load, make,
                       shape)
from harness import CommandTest
from osgeo import ogr

LINE = {"type": "LineString", "coordinates": [[9, 48], [9.001, 48.001]]}


class GisWriting(CommandTest):
    def setUp(self):
        super().setUp()
        make(self.folder / "town.gpkg", TOWN)

    def convert(self, output, *arguments, source="town.gpkg", **options):
        return self.smap("fit", source, "-t", "0.5m", "-o", output, *arguments, **options).stderr

    def assert_holds(self, features, originals):
        by_name = {feature["name"]: feature for feature in features}
        self.assertEqual(len(features), len(originals))
        for attributes, text in originals.values():
            feature = by_name[attributes["name"]]
            self.assertEqual({key: feature[key] for key in attributes}, attributes)
            self.assertLess(apart(feature.geometry(), text), 0.5)

    def test_a_geopackage_has_true_curves_and_keeps_all_else(self):
        self.convert("arcs.gpkg")
        layers = load(self.folder / "arcs.gpkg")
        self.assertEqual(list(layers), list(TOWN))
        for name, originals in TOWN.items():
            self.assert_holds(layers[name], originals)
            self.assertEqual({feature.GetFID() for feature in layers[name]}, set(originals))
        self.assertEqual(layers["wells"][0].geometry().GetPoint_2D(), (500123.5, 5400456.25))
        report = subprocess.run(["ogrinfo", "-al", "arcs.gpkg"], cwd=self.folder, check=True,
                                capture_output=True, text=True)
        self.assertEqual(report.stderr, "")
        for text in ("Geometry: Multi Curve", "Geometry: Curve Polygon", "CIRCULARSTRING",
                     f'ID["EPSG",{UTM}]'):
            self.assertIn(text, report.stdout)

    def test_formats_of_one_layer_get_a_file_for_each(self):
        for extension in ("shp", "fgb"):
            with self.subTest(extension):
                self.assertIn(f"out_lakes.{extension}", self.convert(f"out.{extension}"))
                for stem, originals in (("out", ROADS), ("out_lakes", LAKES), ("out_wells", WELLS)):
                    (features,) = load(self.folder / f"{stem}.{extension}").values()
                    self.assert_holds(features, originals)
                    self.assertEqual({row["source_fid"] for row in features}, set(originals))
                    self.assertEqual(features[0].geometry().HasCurveGeometry(),
                                     extension == "fgb" and stem != "out_wells")

    def test_geojson_and_kml_are_flattened_in_longitude_and_latitude(self):
        for extension in ("geojson", "kml", "kmz"):
            with self.subTest(extension):
                self.assertIn("has no arcs", self.convert(f"out.{extension}"))
                features = sum(load(self.folder / f"out.{extension}").values(), [])
                self.assert_holds(features, {**ROADS, **LAKES, **WELLS})
                self.assertAlmostEqual(shape(features[0].geometry()).centroid.x, 9, delta=0.1)
        lake = json.loads(self.read("out.geojson"))["features"][2]
        self.assertEqual(lake["properties"]["source_layer"], "lakes")
        outline = shape(ogr.CreateGeometryFromJson(json.dumps(lake["geometry"])))
        self.assertEqual((outline.exterior.is_ccw, outline.interiors[0].is_ccw), (True, False))

    def test_gpx_takes_rings_as_segments_and_attributes_as_extensions(self):
        self.assertIn("GPX has no polygons", self.convert("out.gpx"))
        layers = load(self.folder / "out.gpx")
        self.assertEqual([(track["name"], track["ogr_lanes"], track.geometry().GetGeometryCount())
                          for track in layers["tracks"]],
                         [("two parts", 1, 2), ("Süd & <Nord>", 2, 1), ("lake", None, 2)])
        self.assert_holds(layers["waypoints"], WELLS)

    def test_wkt_has_the_same_doubles_as_a_geopackage(self):
        self.assertIn("attributes and layers are left out", self.convert("out.wkt"))
        self.convert("out.gpkg")
        features = sum(load(self.folder / "out.gpkg").values(), [])
        for line, feature in zip(self.read("out.wkt").splitlines(), features, strict=True):
            prefix, text = line.split(";")
            self.assertEqual(prefix, f"SRID={UTM}")
            geometry = ogr.ForceTo(ogr.CreateGeometryFromWkt(text),
                                   feature.geometry().GetGeometryType())
            self.assertEqual(geometry.ExportToIsoWkb(), feature.geometry().ExportToIsoWkb())

    def test_z_and_m_are_carried_to_joints_and_midpoints(self):
        points = [(x, y, 100 + k, 10 * k) for k, (x, y) in enumerate(bend())]
        self.write("slope.wkt", f"SRID={UTM};LINESTRING ZM {listed(points)}")
        self.convert("slope.gpkg", source="slope.wkt")
        (feature,) = load(self.folder / "slope.gpkg")["slope"]
        arc = feature.geometry().GetGeometryRef(0)
        self.assertEqual(arc.GetPointCount(), 3)
        for index in range(3):
            self.assertAlmostEqual(arc.GetZ(index), 100 + 20 * index, delta=0.05)
            self.assertAlmostEqual(arc.GetM(index), 200 * index, delta=0.5)
        self.assertIn("no place for the M values", self.convert("a.geojson", source="slope.wkt"))

    def test_odd_features_and_layers_pass_through(self):
        line = "LINESTRING" + listed(bend())
        odd = {1: ({"fid_2": 1, "geom": "a"}, None),
               2: ({"fid_2": 2, "geom": "b"}, "LINESTRING EMPTY"),
               3: ({"fid_2": 3, "geom": "c"}, "LINESTRING(500000 5300000,500000 5300000)"),
               4: ({"fid_2": 4, "geom": "d"}, f"GEOMETRYCOLLECTION(POINT(500000 5400000),{line})")}
        make(self.folder / "odd.geojson", {"odd": odd}, "GeoJSON")
        make(self.folder / "two.gpkg", {"empty": {}, "roads": ROADS})
        self.convert("out.gpkg", source="odd.geojson")
        features = load(self.folder / "out.gpkg")["odd"]
        self.assertEqual([feature["geom"] for feature in features], list("abcd"))
        self.assertIsNone(features[0].geometry())
        self.assertTrue(features[1].geometry().IsEmpty())
        self.assertEqual(features[2].geometry().GetEnvelope(), (500000, 500000, 5300000, 5300000))
        self.assertEqual([member.GetGeometryName() for member in features[3].geometry()],
                         ["POINT", "COMPOUNDCURVE"])
        self.assertIn("out_odd_points.shp", self.convert("out.shp", source="odd.geojson"))
        self.assertEqual(len(load(self.folder / "out.shp")["out"]), 4)
        self.convert("both.gpkg", source="two.gpkg")
        self.assertEqual(load(self.folder / "both.gpkg")["empty"], [])

    def test_awkward_fields_keep_their_values(self):
        properties = {"fid": "text", "Name": "upper", "name": "lower", "list": ['a,"b"\n', "c"],
                      "a rather long name": 2 ** 40, "a rather long name too": True}
        self.write("a.json", collection({"id": "r1", "properties": properties, "geometry": LINE}))
        self.convert("b.geojson", source="a.json")
        (feature,) = json.loads(self.read("b.geojson"))["features"]
        self.assertEqual(feature["id"], "r1")
        self.assertEqual(feature["properties"], properties)
        for name in ("b.gpkg", "b.shp", "b.fgb"):
            with self.subTest(name):
                self.assertIn("is written as 'name_2'", self.convert(name, source="a.json"))
                ((feature,),) = load(self.folder / name).values()
                values = [value for value in feature.items().values() if value != "r1"]
                self.assertEqual(values[:3] + values[4:], ["text", "upper", "lower", 2 ** 40, True])
                self.assertEqual(json.loads(values[3]), properties["list"])

    def test_repeated_ids_become_a_field_and_missing_heights_are_told(self):
        high = {"type": "LineString", "coordinates": [[9, 49, 5], [9.001, 49, 6]]}
        self.write("a.json", collection({"id": 3, "geometry": LINE}, {"id": 3, "geometry": high}))
        self.assertIn("have Z, so the rest get 0", self.convert("b.gpkg", source="a.json"))
        self.assertEqual([row["source_fid"] for row in load(self.folder / "b.gpkg")["a"]], [3, 3])

    def test_no_field_is_an_order_to_kml(self):
        properties = {"heading": 90, "icon": "bus", "begin": "here", "visibility": "good"}
        point = {"type": "Point", "coordinates": [9, 48]}
        self.write("a.json", collection(*({"properties": properties, "geometry": geometry}
                                          for geometry in (point, LINE))))
        self.assertIn("is written as 'heading_2'", self.convert("b.kml", source="a.json"))
        features = load(self.folder / "b.kml")["a"]
        self.assertEqual([row.geometry().GetGeometryName() for row in features],
                         ["POINT", "LINESTRING"])
        for feature in features:
            self.assertEqual({key: feature[f"{key}_2"] for key in properties}, properties)

    def test_long_text_is_cut_between_characters_in_a_shapefile(self):
        text = "a" + "ü" * 200
        self.write("a.json", collection({"properties": {"story": text}, "geometry": LINE}))
        self.assertIn("values of 'story' are cut short", self.convert("b.shp", source="a.json"))
        self.assertEqual(load(self.folder / "b.shp")["b"][0]["story"], text[:127])

    def test_any_layer_name_will_do_in_kml(self):
        make(self.folder / "odd.gpkg", {"a/b #2": ROADS, "a?b #2": LAKES})
        for name in ("a.kml", "a.kmz"):
            self.convert(name, source="odd.gpkg")
            self.assertEqual([len(layer) for layer in load(self.folder / name).values()], [2, 1])
        self.assertEqual(list(load(self.folder / "a.kml")), ["a/b #2", "a?b #2"])

    def test_a_table_becomes_features_with_an_id(self):
        self.write("bend.csv", "id,x,y\n" + "".join(f"a,{x},{y}\n" for x, y in bend()))
        self.convert("a.gpkg", "--input-crs", f"EPSG:{UTM}", source="bend.csv")
        (feature,) = load(self.folder / "a.gpkg")["bend"]
        self.assertEqual(feature["id"], "a")
        self.assertLess(apart(feature.geometry(), "LINESTRING" + listed(bend())), 0.5)
        self.convert("b.gpkg", source="bend.csv")
        (feature,) = load(self.folder / "b.gpkg")["bend"]
        self.assertFalse(feature.geometry().GetSpatialReference().IsGeographic())
        for name in ("a.kml", "a.gpx"):
            self.assertIn("give --input-crs", self.convert(name, source="bend.csv", code=2))

    def test_a_geopackage_keeps_its_other_layers(self):
        make(self.folder / "old.gpkg", {"roads": WELLS, "mine": LAKES})
        self.assertIn("keeps its 1 other layer", self.convert("old.gpkg", "--layer", "roads"))
        layers = load(self.folder / "old.gpkg")
        self.assert_holds(layers["mine"], LAKES)
        self.assert_holds(layers["roads"], ROADS)
        self.write("old.gpkg-wal", "")
        self.assertIn("another program has it open", self.convert("old.gpkg", code=2))

    def test_output_does_not_depend_on_threads(self):
        for name in ("a.gpkg", "a.shp", "a.fgb", "a.geojson", "a.kml", "a.kmz", "a.gpx"):
            results = []
            for threads in (1, 4):
                self.convert(name, "--threads", threads)
                paths = sorted(self.folder.glob("a[._]*"))
                results.append([path.read_bytes() for path in paths])
                for path in paths:
                    path.unlink()
            self.assertTrue(results[0] == results[1], name)
