"""G-code as a file: replaced in place, streamed, refused, and read for other outputs."""
import math
import os
import re
import resource
import signal
import subprocess
from pathlib import Path

from arcs import Arc, circle, curves_of
from harness import PATIENCE_SECONDS, SAMPLES, SMAP, CommandTest, table
from test_memory import PROMPT_FREEING
from toolpaths import cut, extrude, moves_of

LINK = (SAMPLES / "link.gcode").read_text()


class GcodeInPlace(CommandTest):
    def test_any_name_that_a_slicer_gives(self):
        wanted = self.smap("fit", SAMPLES / "link.gcode", "-t", 0.05, "--to", "gcode").stdout
        self.assertIn("G3", wanted)
        names = [".1234.gcode.pp", "a b.GCODE", "part.nc", "upload"]
        for name in names:
            self.smap("fit", "-t", 0.05, "--in-place", self.write(name, LINK))
            self.assertEqual(self.read(name), wanted)
        self.assertEqual(self.files(), names)

    def test_the_file_is_swapped_whole_and_keeps_its_permissions_and_links(self):
        path = self.folder / self.write("a.gcode", LINK)
        path.chmod(0o640)
        (self.folder / "link.gcode").symlink_to("a.gcode")
        with path.open() as held_open:
            self.smap("fit", "link.gcode", "-t", 0.05, "--in-place")
            self.assertEqual(held_open.read(), LINK)
        self.assertIn("G3", path.read_text())
        self.assertEqual(path.stat().st_mode & 0o777, 0o640)
        self.assertTrue((self.folder / "link.gcode").is_symlink())

    def test_a_failure_leaves_the_file_as_it_was(self):
        def fill_disk():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (2048, 2048))

        for text, options, code, prepare in (
                (LINK + "\0", (), 2, None), (LINK * 9, (), 2, fill_disk),
                (LINK, ("--min-radius", 6, "--min-length", 30), 1, None)):
            self.smap("fit", self.write("a.gcode", text), "-t", 0.05, "--in-place", *options,
                      code=code, preexec_fn=prepare)
            self.assertEqual((self.files(), self.read("a.gcode")), (["a.gcode"], text))

    def test_what_it_is_not_for(self):
        self.write("a.gcode", LINK)
        for message, *words in (("needs a regular file", "-"), ("-o", "a.gcode", "-o", "b.gcode"),
                                ("not for 'csv'", self.write("a.csv", "0,0\n1,1\n")),
                                ("not G-code", self.write("notes", "0,0\n1,1\n"))):
            self.assert_refused(message, "fit", *words, "-t", 1, "--in-place")


class GcodeRefusals(CommandTest):
    def refuse(self, message, content, *options):
        self.assert_refused(message, "fit", self.write("a.gcode", content), "-t", 0.05, "--to",
                            "gcode", *options)

    def test_files_that_are_not_text(self):
        self.refuse("a.gcode: this is binary G-code", b"GCDE\1\0\0\0")
        self.refuse("a.gcode:1: a zero byte", LINK.encode("utf-16"))
        self.refuse("a.gcode: this is not G-code", "")
        self.refuse("a.gcode:2: the line is longer than the limit of 1048576", "G1\n" + ";" * 2**21)

    def test_options_that_would_change_more_than_runs(self):
        for option in (("--feed", 5), ("--output-unit", "in")):
            self.refuse(f"{option[0]} does not apply", LINK, *option)
        for option in (("--closed", "yes"), ("--free-ends",), ("--split-gap", 5)):
            self.refuse("keeps its moves and its ends", cut(circle(9, range(90)) + [-20, -21]),
                        *option)
        self.refuse("--unit is in, but the file says G21", LINK, "--unit", "in")
        self.refuse("--unit takes mm or in", LINK, "--unit", "m")


class GcodeStreaming(CommandTest):
    def peak_kilobytes(self, text):
        environment = {**os.environ, "ASAN_OPTIONS": os.environ["ASAN_OPTIONS"] + PROMPT_FREEING}
        # Output begins when all is fitted, and these comments are more than the pipe holds.
        self.write("a.gcode", text + ";\n" * 100000)
        with subprocess.Popen([SMAP, "fit", "a.gcode", "-t", "1", "--threads", "1", "--to", "nc"],
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env=environment,
                              cwd=self.folder) as run:
            first = run.stdout.read(1)
            status = Path(f"/proc/{run.pid}/status").read_text()
            self.output = (first + run.stdout.read()).decode()
            self.assertEqual(run.wait(PATIENCE_SECONDS), 0)
        return int(re.search(r"VmHWM:\s*(\d+)", status)[1])

    def test_one_endless_run_needs_no_more_memory(self):
        few, many = (self.peak_kilobytes(cut([k / 100 for k in range(count + 1)]))
                     for count in (150000, 450000))
        self.assertLess(many - few, 3000)  # the further text alone takes 6000
        self.assertEqual([move.end[0] for move in moves_of(self.output)], [*range(0, 4501, 100)])

    def test_threads_change_nothing(self):
        self.write("a.gcode", LINK * 20)
        one, four = (self.smap("fit", "a.gcode", "-t", 0.05, "--to", "gcode", "--threads", count)
                     for count in (1, 4))
        self.assertEqual(one.stdout, four.stdout)


class GcodePaths(CommandTest):
    def paths(self, text):
        self.result = self.fit(text, "--from", "gcode", tolerance=0.01)
        return [[Arc.of_row(row) for row in rows]
                for rows in curves_of(table(self.result.stdout)).values()]

    def test_only_what_is_extruded_is_drawn(self):
        paths = self.paths("M83\n" + extrude([0, 5, 10]) + "G1 X10 Y5 E0.9 F99\nG1 X9 Y5 E-1\n"
                           + extrude([20, 30]))
        self.assertEqual([[(arc.start, arc.end) for arc in path][-1][1] for path in paths],
                         [10 + 5j, 30])
        self.assertIn("input:2: 3 moves left out, the first here: nothing", self.result.stderr)

    def test_it_is_known_by_its_content(self):
        self.assertEqual(self.fit(LINK).stdout, self.fit(LINK, "--from", "gcode").stdout)

    def test_a_laser_that_is_off_draws_nothing(self):
        self.assertEqual(self.paths("G0 X0 Y0\nG1 X5 S0\nX9 S99\n"), [[Arc(5, 9, 0)]])

    def test_arcs_stay_exact_in_every_form(self):
        for words, degrees in (("G3 X0 Y5 I-5", 90), ("G2 X0 Y5 I-5 J0", -270), ("G3 X0 Y5 R5", 90),
                               ("G2 X0 Y5 R-5", -270), ("G90.1 G3 X0 Y5 I0 J0", 90),
                               ("G91 G3 X-5 Y5 I-5", 90), ("G2 I-5", -360), ("G3 X-5 R5", 180)):
            with self.subTest(words):
                path, = self.paths(f"G0 X5 Y0\n{words}\n")
                self.assertAlmostEqual(math.degrees(sum(arc.sweep for arc in path)), degrees, 9)
                for arc in path:
                    self.assertAlmostEqual(abs(arc.at(0.5)), 5, 9)

    def test_what_cannot_be_drawn_is_counted(self):
        for words, cause in (("G18 G2 X0 Z0 I-2.5", "XY plane"), ("G2 X0 Y9 I-5", "misses its end"),
                             ("G2 X-9 R1", "misses its end"), ("G1 X#1 Y2", "not understood"),
                             ("G28\nG1 X1 Y1", "start is not known"), ("G51\nG91 X1", "transform")):
            self.assertEqual(self.paths(f"G0 X0 Y0\nG1 X5\n{words}\n"), [[Arc(0, 5, 0)]])
            self.assertRegex(self.result.stderr, f"1 move left out: .*{cause}")

    def test_a_later_unit_is_converted_to_the_first(self):
        paths = self.paths("G21\nG0 X0 Y0\nG1 X5\nG20\nG0 X0 Y0\nG1 X1\n")
        self.assertAlmostEqual(paths[1][0].end, 25.4)

    def test_a_file_that_cuts_nothing_is_refused(self):
        self.assert_refused("no move from a known position cuts", "fit",
                            self.write("a.nc", "G0 X1 Y1\n"), "-t", 1)
