"""Help, options and the samples that the help relies on."""
import os
import subprocess
import sys

from harness import LINE, ROOT, SAMPLES, SMAP, CommandTest

COMMANDS = ("fit", "check", "channel", "visible")


class Usage(CommandTest):
    def test_version(self):
        self.assertRegex(self.smap("--version").stdout, r"\Asmap \d+\.\d+\.\d+\n\Z")

    def test_overview_lists_every_command(self):
        overview = self.smap("--help").stdout
        for command in COMMANDS:
            self.assertIn(f"\n  {command} ", overview)
        self.assertEqual(self.smap(code=2).stderr, overview)

    def test_every_help_has_an_example_that_works(self):
        (self.folder / "samples").symlink_to(SAMPLES)
        (self.folder / "smap").symlink_to(SMAP)
        environment = {**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"}
        for words in ([], *([command] for command in COMMANDS)):
            with self.subTest(words):
                text = self.smap(*words, "--help").stdout
                self.assertEqual(text, self.smap(*words, "-h").stdout)
                example = text.split("Example:\n")[1]
                self.assertIn(" ".join(["smap", *words]), example)
                run = subprocess.run(example, shell=True, cwd=self.folder, env=environment,
                                     capture_output=True)
                self.assertEqual(run.returncode, 0, run.stderr)

    def test_options_have_several_spellings_and_any_order(self):
        self.write("-a.csv", LINE)
        expected = self.fit(LINE).stdout
        for words in (["--tolerance=0.1", "./-a.csv"], ["-t", "1e-1", "--", "-a.csv"],
                      ["./-a.csv", "--output", "-", "--tolerance", "0.1"]):
            self.assertEqual(self.smap("fit", *words).stdout, expected)

    def test_mistakes_are_named(self):
        self.write("a.csv", LINE)
        for words, message in {
            "fix": "no command 'fix'",
            "fit -t 1": "INPUT is missing",
            "fit a.csv": "--tolerance is missing",
            "fit a.csv -t": "--tolerance needs a value",
            "fit a.csv -o --to svg -t 1": "--output needs a value",
            "fit a.csv -t 1 -t 2": "--tolerance is given twice",
            "fit a.csv b.csv -t 1": "too many: 'b.csv'",
            "fit a.csv --tol 1": "no option '--tol'",
            "fit a.csv -t 1 --to dwg": "as 'dwg', only as csv, json, svg",
            "fit a.csv -t 1 -o a.dwg": "a.dwg: cannot write segments as 'dwg'",
            "fit a.csv -t 1 --show points,join": "not 'join'",
            "fit a.csv -t 1 --show points -o b.csv": "a picture as 'csv', only as svg",
            "channel a.csv -t 1 --to json": "only as csv, svg",
            "check a.csv -t 1": "FITTED is missing",
            "check a.csv a.csv -t 1 -o b.csv": "check has no option '-o'",
            "check - - -t 1": "cannot both be standard input",
            "visible a.csv 1": "Y is missing",
        }.items():
            with self.subTest(words):
                self.assert_refused(message, *words.split())
        self.assertEqual(self.files(), ["a.csv"])

    def test_samples_are_what_their_script_writes(self):
        subprocess.run([sys.executable, ROOT / "scripts" / "make_samples.py", self.folder],
                       check=True)
        self.assertEqual(self.files(), sorted(path.name for path in SAMPLES.glob("*.csv")))
        for name in self.files():
            self.assertEqual(self.read(name), (SAMPLES / name).read_text(), name)
