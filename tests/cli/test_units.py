"""Lengths with units, and coordinates that lie on the ground."""
import json
import math
import os
import shutil
import subprocess

from harness import SMAP, CommandTest, points_csv, table, wave

WAVE = "id,x,y\n" + wave("a", 80)
DEGREES = ("--input-crs", "EPSG:4326")


def track(start=complex(10, 60)):
    return [start + complex(k, 3 * math.sin(k / 5)) * 1e-4 for k in range(80)]


def geojson(*lines):
    return json.dumps({"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {},
         "geometry": {"type": "LineString", "coordinates": line}} for line in lines]})


class Units(CommandTest):
    def test_a_length_is_converted_to_the_unit_of_the_coordinates(self):
        bare = self.fit(WAVE, tolerance=0.25).stdout
        for tolerance, unit in (("0.25m", "m"), ("25 cm", "m"), ("0.25MM", "mm"), ("250m", "km")):
            with self.subTest(tolerance):
                self.assertEqual(self.fit(WAVE, "--unit", unit, tolerance=tolerance).stdout, bare)
        self.assertEqual(len(table(self.fit(WAVE, "--unit", "ft", tolerance="3in").stdout)),
                         len(table(bare)))
        self.assertLess(len(table(self.fit(WAVE, "--unit", "mm", tolerance="1cm").stdout)),
                        len(table(bare)))

    def test_a_presumed_unit_is_mentioned(self):
        self.assertIn("taken to be in m", self.fit(WAVE, tolerance="25cm").stderr)
        self.assertNotIn("taken", self.fit(WAVE, "--unit", "m", tolerance="25cm").stderr)

    def test_unknown_units_are_refused(self):
        self.assert_refused("--unit takes one of", "fit", "-", "-t", 1, "--unit", "ell", stdin=WAVE)
        self.assert_refused("--tolerance", "fit", "-", "-t", "1ell", stdin=WAVE)

    def test_a_table_that_looks_like_degrees_needs_an_option(self):
        content = points_csv(track())
        self.assert_refused("could be degrees", "fit", "-", "-t", "0.5m", stdin=content)
        self.assertIn("UTM zone 32N", self.fit(content, *DEGREES, tolerance="0.5m").stderr)
        self.assertEqual(len(table(self.fit(content, "--unit", "m", tolerance="0.5m").stdout)), 1)
        self.fit(content, tolerance=0.5)

    def test_a_small_drawing_is_not_taken_for_degrees(self):
        self.fit("x,y\n0,0\n3,4\n6,0\n", tolerance="0.5m")
        self.fit("x,y\n20,20\n23,24\n26,20\n", tolerance="1mm")
        later = self.fit("id,x,y\na,10,60\na,10.1,60\nb,500,0\nb,600,0\n", tolerance="0.5m")
        self.assertEqual([row["id"] for row in table(later.stdout)], ["a", "b"])

    def test_a_planar_table_needs_no_module(self):
        alone = shutil.copy(SMAP, self.folder)
        for words, code in ((("--unit", "mm"), 0), (DEGREES, 2)):
            run = subprocess.run([alone, "fit", "-", "-t", "1mm", "-o", os.devnull, "--to", "csv",
                                  *words], input=WAVE, text=True, capture_output=True)
            self.assertEqual(run.returncode, code, run.stderr)


class Ground(CommandTest):
    def test_check_accepts_what_fit_wrote_and_no_less(self):
        self.write("in.csv", points_csv([*track(), complex(10.3, 60.1)]))
        for options in (DEGREES, (*DEGREES, "--crs", "EPSG:3857")):
            self.smap("fit", "in.csv", "-t", "1m", "-o", "arcs.csv", *options)
            self.smap("check", "in.csv", "arcs.csv", "-t", "1m", *options)
            self.smap("check", "in.csv", "arcs.csv", "-t", "0.5m", *options, code=1)

    def test_a_bare_tolerance_and_a_column_are_in_metres(self):
        feet = (*DEGREES, "--crs", "EPSG:2263")
        points = track(complex(-74, 40.7))
        metres = self.fit(points_csv(points), *feet, tolerance="2m").stdout
        self.assertEqual(self.fit(points_csv(points), *feet, tolerance=2).stdout, metres)
        column = points_csv(points, tolerance=[2] * len(points))
        self.assertEqual(self.smap("fit", "-", *feet, stdin=column).stdout, metres)

    def test_a_long_edge_bends_with_the_plane_unless_only_points_are_fitted(self):
        rows = "id,x,y\na,179,60\na,-178.7,61.3\nb,-178.7,61.3\nb,179,60\n"
        for subject, is_bent in (("polyline", True), ("points", False)):
            run = self.fit(rows, *DEGREES, "--fit", subject, tolerance=5)
            self.assertEqual({float(row["bulge"]) != 0 for row in table(run.stdout)}, {is_bent})
            self.assertIn(" 4 points", run.stderr)

    def test_point_numbers_are_those_of_the_input(self):
        rows = table(self.fit("x,y\n8,60\n9,60\n9,61\n", *DEGREES, tolerance=1).stdout)
        self.assertEqual((rows[0]["first_point"], rows[-1]["last_point"]), ("0", "2"))

    def test_crs_says_what_a_file_without_one_is_in(self):
        run = self.fit("x,y\n500000,6000000\n500100,6000000\n", "--crs", "EPSG:25832")
        self.assertIn("ETRS89 / UTM zone 32N (EPSG:25832)", run.stderr)
        self.assertEqual(table(run.stdout)[0]["x1"], "500100")
        self.assertIn("EPSG:32632", self.fit(points_csv(track()), "--crs", "EPSG:4326").stderr)

    def test_a_plane_without_an_inverse_has_scale_one(self):
        run = self.fit(WAVE, "--input-crs", "+proj=august +datum=WGS84", tolerance=0.25)
        self.assertIn("lengths hold in that plane", run.stderr)
        self.assertEqual(run.stdout, self.fit(WAVE, tolerance=0.25).stdout)

    def test_projected_numbers_are_not_degrees(self):
        self.write("in.geojson", geojson([[500000, 6000000], [500100, 6000000]]))
        self.assert_refused("(500000, 6000000) is not a longitude and a latitude",
                            "fit", "in.geojson", "-t", 1)
        self.smap("fit", "in.geojson", "-t", 1, "--input-crs", "EPSG:25832")
        self.assert_refused(":3: curve '0': (35, 139) is not a longitude and a latitude; are the "
                            "two swapped?", "fit", "-", "-t", 1, *DEGREES,
                            stdin="x,y\n35,89\n35,139\n")

    def test_bad_systems_are_refused(self):
        for words, message in ((("--input-crs", "foo"), "--input-crs: 'foo' is not"),
                               (("--input-crs", "EPSG:4978"), "'EPSG:4978' is not"),
                               ((*DEGREES, "--crs", "EPSG:1"), "--crs: 'EPSG:1' is not"),
                               ((*DEGREES, "--crs", "EPSG:4267"), "is in degrees")):
            with self.subTest(words):
                self.assert_refused(message, "fit", "-", "-t", 1, *words, stdin=points_csv(track()))

    def test_a_plane_that_cannot_hold_the_curve_is_refused(self):
        self.assert_refused("crosses the rim of WGS 84 / Pseudo-Mercator", "fit", "-", "-t", 1,
                            *DEGREES, "--crs", "EPSG:3857", stdin="x,y\n179.999,0\n-179.9993,0\n")
        self.assert_refused("lies outside", "fit", "-", "-t", 1, *DEGREES, "--crs",
                            "+proj=ortho +datum=WGS84", stdin="x,y\n170,0\n171,0\n")
        self.assert_refused("no one plane holds them", "fit", "-", "-t", "10km", *DEGREES,
                            stdin="x,y\n0,90\n120,0\n-120,0\n1,-90\n")
