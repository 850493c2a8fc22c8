"""Help, options and the samples that the help relies on."""
import os
import re
import subprocess
import sys

from harness import LINE, ROOT, SAMPLES, SMAP, CommandTest

COMMANDS = ("fit", "check", "sample", "locate", "channel", "visible")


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
            "fit a.csv --tolerance-left 1": "--tolerance is missing",
            "check a.csv a.csv -t 1 --certify": "check has no option '--certify'",
            "channel a.csv -t 1 --min-radius 1": "channel has no option '--min-radius'",
        }.items():
            with self.subTest(words):
                self.assert_refused(message, *words.split())
        self.assertEqual(self.files(), ["a.csv"])

    def test_bad_values_and_contradictions_are_named(self):
        for words, message in {
            "--closed maybe": "--closed takes auto, no or yes, not 'maybe'",
            "--fit edges": "--fit takes polyline or points, not 'edges'",
            "--center 1": "--centre takes no or yes, not '1'",
            "--center no --centre no": "--centre is given twice",
            "--corners": "--corners needs a value",
            "--corners all": "--corners takes none, any, or degrees above 0 and under 180",
            "--corners 0": "under 180, not '0'",
            "--corners 180": "under 180, not '180'",
            "--corners nan": "under 180, not 'nan'",
            "--prefer-lines 0": "--prefer-lines must be positive, not '0'",
            "--min-radius -1": "--min-radius must be 0 or more, not '-1'",
            "--max-radius 0": "--max-radius must be positive, not '0'",
            "--max-radius 1e200": "--max-radius must be from 1e-100 to 1e100",
            "--min-length 2cubits": "--min-length is not a number: '2cubits'",
            "--min-radius 5 --max-radius 4": "--min-radius 5 is above --max-radius 4",
            "--start-heading north": "--start-heading is not a number: 'north'",
            "--end-heading nan": "--end-heading is not finite",
            "--free-ends=no": "--free-ends takes no value",
            "--certify=no": "--certify takes no value",
            "--closed yes --free-ends": "--free-ends needs ends, but --closed yes leaves none",
            "--closed yes --start-heading 0": "--start-heading needs ends",
            "--closed yes --end-heading 0": "--end-heading needs ends",
            "--tolerance-right -0.1": "--tolerance-right must be 0 or more",
            "--tolerance-left 0 --tolerance-right 0": "cannot both be 0",
        }.items():
            with self.subTest(words):
                self.assert_refused(message, "fit", "-", "-t", 1, *words.split(), stdin=LINE)

    def test_the_defaults_can_be_spelled_out(self):
        words = "--closed auto --corners none --centre yes --fit polyline --min-radius 0"
        content = (SAMPLES / "part.csv").read_text()
        self.assertEqual(self.fit(content, *words.split()).stdout, self.fit(content).stdout)

    def test_help_names_exactly_the_options_that_a_command_takes(self):
        named = {command: set(re.findall(r"--[a-z-]+", self.smap(command, "--help").stdout))
                 for command in COMMANDS}
        for command in COMMANDS:
            for option in set.union(*named.values()) - {"--help"}:
                is_taken = "has no option" not in self.smap(command, option, code=2).stderr
                self.assertEqual(is_taken, option in named[command], (command, option))

    def test_samples_are_what_their_script_writes(self):
        subprocess.run([sys.executable, ROOT / "scripts" / "make_samples.py", self.folder],
                       check=True)
        written = {path.relative_to(self.folder): path.read_text()
                   for path in self.folder.rglob("*.csv")}
        self.assertEqual(written, {path.relative_to(SAMPLES): path.read_text()
                                   for path in SAMPLES.rglob("*.csv")})
