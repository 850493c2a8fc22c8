"""Output appears whole or not at all, wherever it goes."""
import os
import resource
import signal
import stat
import subprocess

from harness import LINE, PATIENCE_SECONDS, SMAP, CommandTest

MANY_CURVES = "".join(f"{k},0,0\n{k},3,4\n" for k in range(20000))
BAD_AT_THE_END = MANY_CURVES + "last,0,oops\n"


class Output(CommandTest):
    def setUp(self):
        super().setUp()
        self.expected = self.fit(LINE).stdout

    def assert_only_the_old_file(self):
        self.assertEqual(self.files(), ["old.csv"])
        self.assertEqual(self.read("old.csv"), "precious")

    def mode(self, name):
        return stat.S_IMODE((self.folder / name).stat().st_mode)

    def test_late_bad_input_leaves_nothing(self):
        self.write("old.csv", "precious")
        for words in ([], ["-o", "old.csv"], ["-o", "new.json"], ["-o", "new.svg"]):
            self.assert_refused(":40001: y is not a number", "fit", "-", "-t", 1, *words,
                                stdin=BAD_AT_THE_END)
        self.assert_only_the_old_file()

    def test_a_failed_write_keeps_the_old_file(self):
        self.write("old.csv", "precious")
        for content in (LINE, MANY_CURVES):
            self.assert_refused(
                "old.csv: cannot write: File too large", "fit", "-", "-t", 1, "-o", "old.csv",
                stdin=content,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)))
        self.assert_only_the_old_file()

    def test_a_signal_leaves_no_temporary_file(self):
        self.write("old.csv", "precious")
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            with subprocess.Popen([SMAP, "fit", "-", "-t", "1", "-o", "old.csv"], cwd=self.folder,
                                  stdin=subprocess.PIPE,
                                  preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as run:
                # More than a pipe holds, so the program is at work when this returns.
                run.stdin.write(MANY_CURVES.encode())
                run.stdin.flush()
                self.assertEqual(len(self.files()), 2)
                run.send_signal(number)
                self.assertEqual(run.wait(PATIENCE_SECONDS), -number)
            self.assert_only_the_old_file()

    def test_a_closed_pipe_is_reported(self):
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        for words in (["fit", "-", "-t", 1], ["--version"]):
            self.assert_refused("standard output: cannot write: Broken pipe", *words, stdin=LINE,
                                stdout=writing)

    def test_places_that_cannot_be_written(self):
        (self.folder / "folder").mkdir()
        (self.folder / "loop").symlink_to("loop")
        for path, cause in (("none/a.csv", "No such file"), ("folder", "Is a directory"),
                            ("loop", "Too many levels")):
            self.assert_refused(f"{path}: cannot write: {cause}", "fit", "-", "-t", 1, "-o", path,
                                stdin=LINE)

    def test_the_input_is_never_replaced(self):
        self.write("a.csv", LINE)
        self.assert_refused("would replace the input", "fit", "a.csv", "-t", 1, "-o", "./a.csv")
        self.assertEqual(self.read("a.csv"), LINE)

    def test_permissions_are_kept_or_follow_the_umask(self):
        (self.folder / self.write("old.csv", "")).chmod(0o604)
        for name in ("old.csv", "new.csv"):
            self.fit(LINE, "-o", name, umask=0o027)
            self.assertEqual(self.read(name), self.expected)
        self.assertEqual((self.mode("old.csv"), self.mode("new.csv")), (0o604, 0o640))

    def test_links_are_written_through(self):
        (self.folder / "sub").mkdir()
        link = self.folder / "sub" / "link.csv"
        link.symlink_to("../real.csv")
        for content in ("0,0\n9,9\n", LINE):
            self.fit(content, "-o", "sub/link.csv")
            self.assertTrue(link.is_symlink())
        self.assertEqual(self.read("real.csv"), self.expected)

    def test_a_named_pipe_is_written_to_and_not_replaced(self):
        path = self.folder / "pipe"
        os.mkfifo(path)
        reading = os.open(path, os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reading)
        self.fit(LINE, "-o", "pipe")
        self.assertEqual(os.read(reading, 1000).decode(), self.expected)
        self.assertTrue(path.is_fifo())

    def test_standard_output_by_name_is_appended_to(self):
        with open(self.folder / self.write("log", "before\n"), "ab") as log:
            self.fit(LINE, "-o", "/dev/stdout", stdout=log)
        self.assertEqual(self.read("log"), "before\n" + self.expected)

    def test_held_back_output_leaves_no_file(self):
        self.fit(LINE, env={**os.environ, "TMPDIR": str(self.folder)})
        self.assertEqual(self.files(), [])
        self.assert_refused("set TMPDIR", "fit", "-", "-t", 1, stdin=LINE,
                            env={**os.environ, "TMPDIR": str(self.folder / "none")})
