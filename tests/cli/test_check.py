"""smap check, on smap's own results and on tables as other tools write them."""
from harness import SAMPLES, CommandTest

POINTS = "id,x,y\na,0,0\na,5,0\na,10,0\n"
HEADER = "id,x0,y0,x1,y1,bulge\n"
JSON = ('{"format": "smap", "version": 1, "curves": [\n'
        '{"id": "a", "segments": [\n{"x0": 0, "y0": 0, "x1": 10, "y1": 0, "bulge": 0}]}]}\n')


class Check(CommandTest):
    def check(self, fitted, points=POINTS, code=0, options=""):
        return self.smap("check", self.write("points.csv", points), self.write("fitted", fitted),
                         "-t", 0.1, *options.split(), code=code)

    def test_own_results_pass_and_fail_at_a_tighter_tolerance(self):
        for name, tolerance in (("ride.csv", 5), ("part.csv", 0.05)):
            for fitted in ("a.csv", "a.json"):
                self.smap("fit", SAMPLES / name, "-t", tolerance, "-o", fitted)
                run = self.smap("check", SAMPLES / name, fitted, "-t", tolerance)
                self.assertRegex(run.stdout, r"\Aok: \d curves?, \d+ segments, worst deviation")
                self.smap("check", SAMPLES / name, fitted, "-t", tolerance / 100, code=1)

    def test_other_tools_tables(self):
        for fitted in ("Bulge,x1,y1,layer,x0,y0\n0,10,0,cut,0,0\n", "0,0,10,0,0\n",
                       "a,0,0,10,0,0\n", "a,0,0,10,0,0,0,0,10,0,2\n", JSON, "\ufeff" + JSON,
                       JSON.replace('"id"', '"new": [true, null, {"a": -1e3}, []], "id"')):
            with self.subTest(fitted):
                self.assertIn("ok: 1 curve, 1 segment,", self.check(fitted).stdout)

    def test_curves_are_paired_by_id(self):
        self.check(HEADER + "b,0,1,9,1,0\na,0,0,10,0,0\n", POINTS + "b,0,1\nb,9,1\n")
        self.check(HEADER + "any,0,0,10,0,0\n", "0,0\n10,0\n")

    def test_the_deviation_is_measured(self):
        verdict = self.check(HEADER + "a,0,0,10,0,0.01\n").stdout
        self.assertAlmostEqual(float(verdict.split()[-1]), 0.05, delta=0.001)

    def test_each_fault_is_named_with_its_place(self):
        for rows, fault in (
            ("a,0,0,10,0,0.1", r"points.csv:\d: curve 'a': out of tolerance"),
            ("a,0,0,2,0,0\na,2,0,5,0,0\na,5.01,0,10,0,0", "fitted:3: curve 'a': a gap after"),
            ("a,0,0,5,0.01,0\na,5,0.01,10,0,0", "fitted:2: curve 'a': a kink after"),
            ("a,0,0,9.99,0,0", "fitted:2: curve 'a': the first or the last point is not kept"),
            ("a,0,0,10,0,0\nb,0,0,1,1,0", "fitted:3: curve 'b': no curve of the input has this"),
        ):
            with self.subTest(fault):
                self.assertRegex(self.check(HEADER + rows, code=1).stdout,
                                 rf"\A{fault}.*\nfailed: 1 fault, .*\n\Z")

    def test_options_add_faults(self):
        to_the_right = HEADER + "a,0,0,10,0,0.01\n"  # by 0.05, with a radius of 250
        for kept, broken, fault in (
            ("--tolerance-left 0", "--tolerance-right 0.04", r"points.csv:\d: .* to one side"),
            ("--start-heading -1.14587739", "--start-heading 0", "fitted:2: .* heading is not"),
            ("--end-heading 1.14587739", "--end-heading 0", "fitted:2: .* heading is not"),
            ("--min-radius 249", "--min-radius 251", "fitted:2: .* breaks --min-radius 251"),
            ("--max-radius 251", "--max-radius 249", "fitted:2: .* breaks --max-radius 249"),
            ("--min-length 10", "--min-length 10.1", "fitted:2: .* breaks --min-length 10.1"),
        ):
            with self.subTest(broken):
                self.check(to_the_right, options=kept)
                self.assertRegex(self.check(to_the_right, code=1, options=broken).stdout,
                                 rf"\A{fault}.*\nfailed: 1 fault, ")

    def test_options_excuse_faults(self):
        corner = "id,x,y\na,0,0\na,5,0\na,5,5\n"
        for options, points, rows in (
            ("--corners any", POINTS, "a,0,0,5,0.01,0\na,5,0.01,10,0,0"),
            ("--corners 80", corner, "a,0,0,5,0,0\na,5,0,5,5,0"),
            ("--free-ends", POINTS, "a,0,0,9.99,0,0"),
            ("--fit points", "0,0\n10,0\n", "a,0,0,10,0,0.4"),
            ("--tolerance-right 0.3", POINTS, "a,0,0,10,0,0.05"),
        ):
            with self.subTest(options):
                self.check(HEADER + rows, points, code=1)
                self.check(HEADER + rows, points, options=options)
        self.check(HEADER + "a,0,0,5,0,0\na,5,0,5,5,0", corner, code=1, options="--corners 100")

    def test_a_wider_side_does_not_widen_the_other_or_a_point(self):
        to_the_left = HEADER + "a,0,0,10,0,-0.05"
        self.check(to_the_left, code=1, options="--tolerance-right 0.3")
        self.check(to_the_left, "x,y,tolerance\n0,0,0.1\n10,0,0.1\n", code=1,
                   options="--tolerance-left 0.3")

    def test_every_spelling_of_a_pin(self):
        fitted, points = HEADER + "a,0,0,10,0,0.01\n", "x,y,pin\n0,0,\n5,0,{}\n10,0,\n"
        for cell in ("1", "1.0", "true", "TRUE", "Yes", '" yes "'):
            with self.subTest(cell):
                self.assertIn("points.csv:3: curve '0': this pinned point is missed",
                              self.check(fitted, points.format(cell), code=1).stdout)
        for cell in ("0", "0.0", "False", "NO", "", '" "'):
            with self.subTest(cell):
                self.check(fitted, points.format(cell))

    def test_each_curve_has_its_own_tolerances(self):
        points = "id,x,y,tolerance\na,0,0,1\na,10,0,2\nb,0,0,\nb,10,0,\nc,0,0,1\nc,10,0,1\n"
        run = self.check(HEADER + "".join(f"{name},0,0,10,0,0.1\n" for name in "abc"), points, 1)
        self.assertRegex(run.stdout, r"\Apoints.csv:\d: curve 'b': out of .*\nfailed: 1 fault")

    def test_a_curve_without_segments_is_a_fault_unless_it_is_one_point(self):
        run = self.check("0,0,10,0,0\n", POINTS + "b,0,0\nb,10,0\n", code=1)
        self.assertIn("points.csv:5: curve 'b': no segments", run.stdout)
        run = self.check(HEADER + "a,0,0,10,0,0\n", POINTS + "b,0,0\n")
        self.assertIn("points.csv:5: warning: curve 'b' is one point", run.stderr)

    def test_bad_segment_tables(self):
        for fitted, message in (
            (HEADER, "1: the table is empty"),
            ("x0,y0,x1,y1\n0,0,10,0\n", "1: no column is named bulge"),
            (HEADER + "a,0,0,10,0,nan\n", "2: bulge is not finite"),
            (HEADER + "a,0,0,10,0,-1e200\n", "2: -1e+200 is beyond the limit"),
            (JSON.replace("smap", "other"), "1: the format is 'other'"),
            (JSON.replace('"version": 1', '"version": 2'), "1: the file has version 2"),
            (JSON.replace(', "bulge": 0', ""), '3: "bulge" is missing'),
            (JSON.replace('"y0"', '"x0"'), '3: "x0" stands twice'),
            (JSON.replace("10", '"10"'), "3: expected a number"),
            (JSON.replace("10", "NaN"), "3: x1 is not finite"),
            (JSON.replace('"a"', "7"), "2: expected a string"),
            (JSON.replace('"a"', r'"\ud800"'), "2: expected a valid character"),
            (JSON.replace('"a"', r'"a\u0000"'), "2: expected a valid character"),
            (JSON[:-3], "3: expected ',' or ']', but the file ends"),
            (JSON + JSON, "4: expected the end of the file"),
            ('{"a": ' + "[" * 100000, "1: nested more than 64 deep"),
        ):
            with self.subTest(message):
                run = self.check(fitted, code=2)
                self.assertIn(f"smap: fitted:{message}", run.stderr)
                self.assertEqual(run.stdout, "")

    def test_late_bad_input_prints_no_partial_report(self):
        run = self.check(HEADER + "a,0,0,10,0,1\n", POINTS + "b,0,0\nb,?,0\n", code=2)
        self.assertEqual(run.stdout, "")
