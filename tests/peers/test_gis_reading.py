"""Files that GDAL wrote are read in full."""
import math
import zipfile

from gis_files import ROADS, TOWN, UTM, bend, listed, load, make, shape
from harness import CommandTest, table
from osgeo import gdal, ogr
from test_gis import KML, OSM


class GisReading(CommandTest):
    def rows(self, *arguments, **options):
        return table(self.smap("fit", *arguments, "-t", 0.5, **options).stdout)

    def test_every_format_gives_the_same_curves(self):
        for name, driver in (("a.gpkg", "GPKG"), ("a.shp", "ESRI Shapefile"), ("a.gml", "GML"),
                             ("a.fgb", "FlatGeobuf"), ("a.geojson", "GeoJSON")):
            with self.subTest(name):
                make(self.folder / name, {"a": ROADS}, driver)
                before = self.files()
                rows = self.rows(name)
                self.assertEqual(len({row["id"] for row in rows}), 3)
                self.assertAlmostEqual(sum(float(row["length"]) for row in rows),
                                       300 * math.pi + 200, delta=3)
                self.assertEqual(self.files(), before)

    def test_layer_and_where_choose(self):
        make(self.folder / "town.gpkg", TOWN)

        def ids(*options):
            return {row["id"] for row in self.rows("town.gpkg", *options)}
        self.assertEqual(ids("--layer", "lakes"), {"1.1", "1.2"})
        self.assertEqual(ids("--layer", "roads,lakes"),
                         {"roads/3.1", "roads/3.2", "roads/7", "lakes/1.1", "lakes/1.2"})
        self.assertEqual(ids("--where", "lanes = 2"), {"7"})
        for message, *options in (("--layer takes roads, lakes, wells", "--layer", "rails"),
                                  ("--where cannot be used", "--where", "gauge = 1"),
                                  ("no feature meets --where", "--where", "lanes = 9")):
            self.assert_refused(message, "fit", "town.gpkg", "-t", 1, *options)

    def test_a_geopackage_comes_through_a_pipe(self):
        make(self.folder / "a.gpkg", {"a": ROADS})
        self.assertEqual(self.rows("-", stdin=(self.folder / "a.gpkg").read_bytes()),
                         self.rows("a.gpkg"))

    def test_arcs_in_the_input_are_followed_closely(self):
        """Chords of 4 degrees, which are GDAL's, would be 3 m off."""
        text = "CIRCULARSTRING" + listed(bend(radius=5000, count=2))
        make(self.folder / "a.gpkg", {"a": {1: ({}, text)}})
        self.smap("fit", "a.gpkg", "-t", 0.1, "-o", "b.gpkg")
        (feature,) = load(self.folder / "b.gpkg")["a"]
        geometry = feature.geometry()
        self.assertEqual(geometry.GetSpatialReference().GetAuthorityCode(None), str(UTM))
        self.assertEqual(geometry.GetGeometryRef(0).GetPointCount(), 3)
        for point in shape(geometry).coords:
            self.assertAlmostEqual(math.dist(point, (500000, 5400000)), 5000, delta=0.1)

    def test_text_of_an_old_shapefile_becomes_utf8(self):
        make(self.folder / "a.shp", {"a": ROADS}, "ESRI Shapefile")
        dbf = bytearray((self.folder / "a.dbf").read_bytes())
        dbf[29] = 0  # which names the code page
        self.write("a.dbf", bytes(dbf))
        self.assertIn("--encoding", self.smap("fit", "a.shp", "-t", 1, "-o", "b.gpkg").stderr)
        self.assertEqual(load(self.folder / "b.gpkg")["a"][0]["name"], "Süd & <Nord>")
        self.smap("fit", "a.shp", "-t", 1, "-o", "b.gpkg", "--encoding", "CP1251")
        self.assertEqual(load(self.folder / "b.gpkg")["a"][0]["name"], "Sьd & <Nord>")

    def test_a_shapefile_that_is_cut_short_is_refused(self):
        make(self.folder / "a.shp", {"a": ROADS}, "ESRI Shapefile")
        self.write("a.shp", (self.folder / "a.shp").read_bytes()[:-200])
        self.assert_refused("a.shp: cannot read", "fit", "a.shp", "-t", 1)

    def test_kmz_is_read_like_kml(self):
        with zipfile.ZipFile(self.folder / "a.kmz", "w") as archive:
            archive.writestr("doc.kml", KML)
        self.assertEqual(self.rows("a.kmz"), self.rows(self.write("a.kml", KML)))

    def test_osm_agrees_with_gdals_own_driver(self):
        self.smap("fit", self.write("a.osm", OSM), "-t", 0.5, "-o", "a.geojson")
        ours = {feature["osm_id"]: feature for feature in load(self.folder / "a.geojson")["layers"]}
        gdal.VectorTranslate(str(self.folder / "b.gpkg"), str(self.folder / "a.osm"))
        (theirs,) = load(self.folder / "b.gpkg")["multipolygons"]
        self.assertEqual(ours[30]["landuse"], theirs["landuse"])
        self.assertEqual(ours[30].geometry().GetGeometryType(), ogr.wkbMultiPolygon)
        self.assertLess(shape(ours[30].geometry(), UTM).boundary.hausdorff_distance(
            shape(theirs.geometry(), UTM).boundary), 0.5)
