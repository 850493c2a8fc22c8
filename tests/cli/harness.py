"""Runs the program in a folder of the test's own."""
import csv
import io
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "samples"
SMAP = Path(os.environ.get("SMAP", ROOT / "build" / "smap")).resolve()

# Ends a run that hangs; no test is about speed.
PATIENCE_SECONDS = 120

# The sanitizers' own exit code is 1, which would pass for a verdict.
for variable in ("ASAN_OPTIONS", "UBSAN_OPTIONS"):
    os.environ[variable] = os.environ.get(variable, "") + ":exitcode=99"

LINE = "x,y\n0,0\n3,4\n"


def table(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


def points_csv(points):
    return "x,y\n" + "".join(f"{point.real!r},{point.imag!r}\n" for point in points)


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        (self.folder / name).write_bytes(as_bytes(content))
        return name

    def read(self, name):
        return (self.folder / name).read_bytes().decode()

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def smap(self, *arguments, stdin="", code=0, stdout=subprocess.PIPE, **options):
        """Asserts the exit code. The result's stdout and stderr must be UTF-8, and are text."""
        run = subprocess.run([SMAP, *map(str, arguments)], input=as_bytes(stdin), stdout=stdout,
                             stderr=subprocess.PIPE, cwd=self.folder, timeout=PATIENCE_SECONDS,
                             **options)
        run.stdout, run.stderr = (run.stdout or b"").decode(), run.stderr.decode()
        self.assertEqual(run.returncode, code, run.stdout[:1000] + run.stderr)
        return run

    def fit(self, content, *arguments, tolerance=0.1, **options):
        return self.smap("fit", "-", "-t", tolerance, *arguments, stdin=content, **options)

    def assert_refused(self, message, *arguments, **options):
        run = self.smap(*arguments, code=2, **options)
        self.assertIn(message, run.stderr)
        self.assertEqual(run.stdout, "")
