"""Tables as people save them: each gives the clean table's result, or says what would settle it."""
import random

from harness import CommandTest, table

CLEAN = "x,y\n0,0\n1234.5,-2.25\n2000,7\n"
CURVES = "id,x,y\nb,0,0\nb,1,2\nb,3,3\né,5,5\né,6,8\n"
SELIG = "1 0.001\n0.5 0.08\n0.1 0.05\n0 0\n0.4 -0.04\n1 -0.001\n"
LEDNICER = "NACA 2412\n4. 3.\n\n0 0\n.1 .05\n.5 .08\n1 .001\n\n0 0\n.4 -.04\n1 -.001\n"


def with_header(header):
    return CLEAN.replace("x,y", header)


class Dialects(CommandTest):
    def assert_same(self, clean, forms):
        """A form is the content, or a tuple of it and options. Each is read as a file and piped."""
        expected = self.fit(clean, tolerance=0.01).stdout
        for form in forms:
            content, *options = form if isinstance(form, tuple) else (form,)
            with self.subTest(form):
                self.assertEqual(self.fit(content, *options, tolerance=0.01).stdout, expected)
                run = self.smap("fit", self.write("a.txt", content), "-t", 0.01, *options)
                self.assertEqual(run.stdout, expected)

    def test_separators_and_decimal_marks(self):
        self.assert_same(CLEAN, [
            *(CLEAN.replace(",", mark) for mark in (";", "\t", "|", "   ", " \t", " ; ", ", ")),
            (CLEAN.replace(",", ":"), "--separator", ":"),
            "sep=;\n" + CLEAN.replace(",", ";"),
            CLEAN.replace("\n", ",\n"),
            "0;0\n1234,5;-2,25\n2000;7\n",
            "0 0\n1234,5 -2,25\n2000 7\n",
            "\t0\t\t0\n\t1234.5\t-2.25\n\t2000\t\t7\n",
            '0,0\n"1234,5","-2,25"\n2000,7\n',
            'x,y\n0,0\n"1,234.5",\u22122.25\n"2,000",7\n',
            "x;y\n0;0\n1.234,5;-2,25\n2.000;7\n",
            "x;y\n0;0\n1\u00a0234,5;-2,25\n2'000;7\n",
            ("x;y\n0;0\n1234,5;-2,25\n2.000;7\n", "--decimal", "comma"),
            "0.0D0 0\n1.2345D+03 -2.25\n2000 7\n"])

    def test_encodings(self):
        self.assert_same(CURVES, [
            *(CURVES.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be",
                                               "utf-32", "cp1252")),
            (CURVES.encode("cp850"), "--encoding", "cp850")])

    def test_text_round_the_data(self):
        self.assert_same(CLEAN, [
            "Survey of 3 May, 2024\nOrigin,12,34\n\n" + CLEAN,
            "Blade geometry\n" + CLEAN[4:],
            '# x and y, "as measured\n' + CLEAN.replace("2000", "// 5,5\n% a note\n2000"),
            "```csv\n" + CLEAN + "```\n",
            CLEAN + "Total,4.75\nExported by hand\n",
            "n,x,y\n1,0,0\n2,1234.5,-2.25\n3,2000,7\nTotal,3234.5,4.75\n",
            "n,x,y\n1,0,0\n2,1234.5,-2.25\n3,2000,7\nMin,0,-2.25\nMax,2000,7\n",
            "name,x,y\nAnn,0,0\nMax,1234.5,-2.25\nMin,2000,7\n",
            "# columns: x, y\n" + CLEAN[4:].replace(",", " "),
            with_header("Where,\nx,y\n[m],[m]"),
            with_header("# x_m,y_m"),
            with_header("# X (mm) Y (mm)").replace(",", " "),
            CLEAN.replace("2000", ",\nNA,NA\n2000")])

    def test_names_and_choices(self):
        self.assert_same(CLEAN, [
            *map(with_header, ("Easting,Northing", "posX,posY", "x [ft],y [ft]", "E,N", "x/c,y/c")),
            (with_header("u,v"), "--x", "U", "--y", "v"),
            "y,z,time,note,x\n0,1,noon,a,0\n-2.25,?,,b,1234.5\n7,,01/02/2024,c,2000\n",
            "id,x,y\n1,0,0\n2,1234.5,-2.25\n3,2000,7\n",
            "file,x,y\n/a,0,0\n/b,1234.5,-2.25\n/c,2000,7\n",
            ("id,x,y\na,0,0\na,1234.5,-2.25\nb,2000,7\n", "--id", "none"),
            ("9,0,0,9\n8,-2.25,1234.5,9\n7,7,2000,9\n", "--x", 3, "--y", 2),
            ("x,y,lon,lat\n0,0,1,1\n1234.5,-2.25,2,2\n2000,7,3,3\n", "--x", "x")])

    def test_ids(self):
        mixed = "id,x,y\nb,0,0\né,5,5\nb,1,2\né,6,8\nb,3,3\n"
        self.assert_same(CURVES, [
            mixed, mixed[7:], mixed.replace("id", "Trip ID"), CURVES.replace("id", "curve_id"),
            CURVES.replace("é,5", "id,x,y\né,5"), (mixed.replace("id", "track"), "--id", "track")])

    def test_long_interleaved_tables_equal_the_grouped(self):
        rows = [f"{name},{k},{k * k % 7}\n" for k in range(9) for name in range(1500)]
        random.Random(1).shuffle(rows)
        groups = {}
        for row in rows:
            groups.setdefault(row.split(",")[0], []).append(row)
        grouped = "".join(row for group in groups.values() for row in group)
        self.assertTrue(self.fit("".join(rows), tolerance=9).stdout
                        == self.fit(grouped, tolerance=9).stdout)

    def test_airfoils(self):
        self.assert_same(SELIG.replace(" ", ","), [
            "NACA 2412\n" + SELIG, "Clark Y\n" + SELIG + "From a report of 1935\n",
            "NACA 63 412\n-2 3 -2.5 3.5\n" + SELIG, LEDNICER])
        run = self.fit("3,3\n0,0\n5,1\n9,0\n4,4\n5,5\n0,9\n")
        self.assertEqual(table(run.stdout)[0]["x0"], "3")

    def test_segment_tables(self):
        self.write("points.csv", "a,0,0\na,1.5,0\na,3,0\nb,0,1\nb,2,1\n")
        fitted = "Arcs\nID;X0;Y0;X1;Y1;Bulge\na;0;0;1,5;0;0\nb;0;1;2;1;0\na;1,5;0;3;0;0\n"
        self.smap("check", "points.csv", self.write("b.csv", fitted.encode("utf-16")), "-t", 0.01)
        self.smap("check", "points.csv", self.write("b.csv", fitted.replace("3;0;0", "3;0;0,5")),
                  "-t", 0.01, code=1)


class Meaning(CommandTest):
    def test_units_come_from_the_header(self):
        for header, is_straight in (("x_mm,y_mm", True), ("x,y\nmm,mm", True), ("x_m,y_m", False)):
            with self.subTest(header):
                run = self.fit(f"{header}\n0,0\n30,4\n60,-4\n100,0\n", tolerance="1cm")
                self.assertEqual(len(table(run.stdout)) == 1, is_straight)
                self.assertNotIn("--unit", run.stderr)

    def test_what_is_skipped_or_assumed_is_told(self):
        for content, message in (
            (CLEAN + ",\n\n,\n", "input:5: skipped 2 rows without a position"),
            ("Title\n" + CLEAN, "skipped 1 line of text above the table"),
            (CLEAN + "The end\n", "input:5: skipped 1 line of text below the table"),
            ("x,y,z\n0,0,1\n1,1,high\n", "input:3: skipped 1 height that cannot be read"),
            ("x,y,date\n0,0,01/02/2024\n1,1,\n", "1 time that cannot be read, or whose date is"),
            (CURVES.replace("id", "Strecke"), "if column 1, 'Strecke', tells curves apart"),
            (CURVES.encode("cp1252"), "taken to be Windows-1252"),
            (CURVES.replace("b,", "#1,"), "the comment mark is read as part of the id"),
            (CURVES + "# b,7,7\n", "skipped 1 row of numbers behind a comment mark"),
            ("0;0\n1.234;2.500\n", "if the point marks thousands, give --decimal comma"),
            (CLEAN + "\n5,5\n# more\n6,6\n", "input:6: the curve goes on across 2 breaks"),
            ('x,y,n\n0,0,"\n1,1,"\n2,0,a\n', "input:2: a quoted cell goes on over several lines"),
            ("0 0 0\n0 1 0\n1 1 0\n1 0 0\n", "if they are x,y,z, give --x 1 --y 2"),
            ("0,1\n5.5,5\n7,2\n", "input:1: this row is read as a point; if it numbers"),
            ("id,x,y\n1,0,0\n2,1,2\n1,5,5\n2,6,7\n", "rows with the same 'id' lie apart"),
            ("id,part,x,y\na,1,0,0\na,1,1,2\na,2,5,5\n", "input:4: the column 'part' changes"),
            ("seq,x,y\n9,0,0\n11,1,2\n10,5,5\n", "input:4: the column 'seq' counts down"),
            ("id,x,y,t\na,0,0,5\nb,0,0,1\na,1,1,4\nb,1,1,2\n", "input:4: the column 't' runs"),
            ("x,y,t\n0,0,143059\n1,1,143100\n", "the time '143059' is taken to be in seconds"),
        ):
            with self.subTest(message):
                self.assertIn(message, self.fit(content).stderr)

    def test_a_plain_table_gets_no_notes(self):
        for content in (CLEAN, CURVES, CLEAN.replace("\n", "\r\r\n"), "0,1\n2,3\n",
                        "id,part,seq,t,x,y\na,1,1,0,0,0\na,1,2,1,1,1\n\n"
                        "b,2,1,0,0,0\nb,2,2,1,1,1\n"):
            with self.subTest(content):
                self.assertNotIn("smap:", self.fit(content).stderr)

    def test_heights_take_the_unit_of_the_plane(self):
        row, = table(self.fit("x_mm,y_mm,z_in\n0,0,1\n9,0,2\n", "--z", "z_in").stdout)
        self.assertAlmostEqual(float(row["z1"]), 50.8)

    def test_times(self):
        for rows, expected in (
            ("a,0,0,20240301120000\na,1,0,20240301T130001+01", [1709294400, 1709294401]),
            ("a,0,0,00:00:01.2500000000\na,1,0,00:00:02", [1.25, 2]),
            ("a,0,0,23:59\na,1,0,00:01\nb,0,0,01:00\nb,1,0,02:00", [86340, 86460, 3600, 7200]),
        ):
            with self.subTest(rows):
                fitted = table(self.fit(f"id,x,y,t\n{rows}\n", "--time", "t").stdout)
                self.assertEqual([float(row[end]) for row in fitted for end in ("time0", "time1")],
                                 expected)

    def test_what_is_ambiguous_names_its_option(self):
        for content, message, *options in (
            ("x;y\n0;0\n1,234;5\n", "3: x is ambiguous: the mark in '1,234'"),
            ("x;y\n0,5;0\n1.234;5\n", "3: x is ambiguous: the mark in '1.234'"),
            ("x;y\n0,5;0\n1.5;5\n", "3: x is '1.5', but the table has decimal commas"),
            ("0;0\n" * 200 + "1.234;0\n1,5;0\n", "202: x is '1,5', but the table has decimal poi"),
            ("x,y\n0,0\n1,5,2,5\n", "3: the header has 2 fields, but this row has 4; decimal"),
            ("0.5,1,2\n0.5,3,4\n", "1: 3 columns and no header, and not plainly x,y or id,x,y"),
            ("1,1,2\n2,3,4\n3,0,0\n", "1: read as id,x,y, no curve has two distinct points"),
            ("x,y,lon,lat\n0,0,0,0\n", "1: both 'lon' and 'x' could be x; choose the columns"),
            (with_header("u,v"), "1: no column is named x; choose the columns with --x and --y"),
            (with_header("x_m,y_ft"), "1: x is in m but y in ft"),
            (with_header("lon,lat"), "3: longitude '1234.5' is not from -360 to 360 degrees"),
            (with_header("lon,lat"), "1: --x takes the longitude", "--x", "lat", "--y", "lon"),
            (CLEAN, "1: --id 'w' is no column", "--id", "w"),
            (CURVES.replace("id", "track"), "1: the column 'track' may tell curves apart; give"),
            (CLEAN + "Second part\n5,5\n", "5: the header has 2 fields, but this row has 1"),
            (CLEAN + CLEAN, "5: x is not a number: 'x'"),
            ("x,y\n0,0\n#REF!,1\n2,2\n", "3: x is not a number: '#REF!'"),
            ("x,y,t\n0,0,01/02/2024\n", "2: the time '01/02/2024' cannot be read", "--time", "t"),
            ("x,y,h\n0,0,high\n", "2: z is not a number: 'high'", "--z", "h"),
            (LEDNICER.replace("4. 3.", "4. 4."), "2: this looks like an airfoil with 4 upper"),
            (SELIG + "999. 999.\n1.2 0\n1 .1\n", "7: this row seems to part the elements"),
            ("x,y\n1m,3m\n1,2\n5,5\n", "2: x is not a number: '1m'"),
            (CLEAN + "8;9\n", "5: the header has 2 fields, but this row has 1"),
            ("8;9\n1,2\n5,5\n", "1: 1 column and no header"),
            ("# columns: lat lon\n48 11\n49 12\n", "1: this line seems to name the columns"),
            ("y;x\n0,1\n2,3\n", "1: this line seems to name the columns"),
            ("# here are x, y, z\n0 1 0\n0 3 0\n", "1: this line seems to name the columns"),
            ("lat,lon,N/S\n48,11,Sur\n", "2: the hemisphere must be N or S, not 'Sur'"),
            ("Lat (N),Lon (W)\n48,11\n49,12\n", "1: degrees must count east and north"),
            ("curve,id,x,y\na,1,0,0\na,2,1,2\nb,1,5,5\n", "1: both 'id' and 'curve' may tell"),
            ("Dear reader\nhello\n", "1: this is not a table of numbers"),
        ):
            with self.subTest(message):
                self.assert_refused(f"a.dat:{message}", "fit", self.write("a.dat", content),
                                    "-t", 0.1, *options)

    def test_bad_options(self):
        for option in ("--separator", "--decimal", "--encoding"):
            self.assert_refused(f"{option} takes", "fit", "-", "-t", 1, option, "odd", stdin=CLEAN)

    def test_whole_geometries_are_not_points(self):
        for content in ('WKT,name\n"LINESTRING (0 0,1 1,2 0)",a\n',
                        "id\tgeom\n1\tMultiLineStringZ ((0 0 1, 1 1 1, 2 0 1))\n"):
            self.assert_refused("--from wkt", "fit", self.write("a.txt", content), "-t", 1,
                                "--from", "csv")
