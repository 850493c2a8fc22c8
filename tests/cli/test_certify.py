"""--certify: the lower bound in the summary and in JSON."""
import json

from harness import LINE, SAMPLES, CommandTest


class Certify(CommandTest):
    def curves(self, content, *words, **options):
        run = self.fit(content, "--to", "json", *words, **options)
        return json.loads(run.stdout)["curves"], run.stderr

    def test_a_line_is_proven_minimal(self):
        [curve], summary = self.curves(LINE, "--certify")
        self.assertEqual(curve["lower_bound"], 1)
        self.assertIn("1 segment, lower bound 1, proven minimal, ", summary)

    def test_nothing_is_claimed_unasked(self):
        [curve], summary = self.curves(LINE)
        self.assertNotIn("lower_bound", curve)
        self.assertNotRegex(summary, "bound|proven")

    def test_a_count_above_the_bound_is_not_called_minimal(self):
        content = "a,0,0\na,10,0\nb,0,0\nb,0,10\n"
        curves, summary = self.curves(content, "--certify", "--start-heading", 0,
                                      "--end-heading", 0)
        self.assertLess(curves[1]["lower_bound"], len(curves[1]["segments"]))
        self.assertIn("(met by 1 of 2 curves)", summary)
        self.assertNotIn("proven minimal", summary)

    def test_the_bound_is_close_and_the_summary_adds_it_up(self):
        for name, tolerance in (("road.csv", 1.5), ("part.csv", 0.05)):
            with self.subTest(name):
                curves, summary = self.curves((SAMPLES / name).read_text(), "--certify",
                                              tolerance=tolerance)
                for curve in curves:
                    self.assertIn(len(curve["segments"]) - curve["lower_bound"], (0, 1, 2))
                total = sum(curve["lower_bound"] for curve in curves)
                self.assertRegex(summary, rf"lower bound {total}\b")

    def test_the_segments_are_the_same_and_can_be_checked(self):
        road = SAMPLES / "road.csv"
        self.assertEqual(self.smap("fit", "--certify", road, "-t", 1.5).stdout,
                         self.smap("fit", road, "-t", 1.5).stdout)
        self.smap("fit", road, "-t", 1.5, "--certify", "-o", "a.json")
        self.smap("check", road, "a.json", "-t", 1.5)
