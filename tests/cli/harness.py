"""Runs the program in a folder of the test's own."""
import csv
import io
import math
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from arcs import Arc, distance, edges, kinks, points_of, trace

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


def points_csv(points, **columns):
    rows = [(point.real, point.imag, *cells)
            for point, *cells in zip(points, *columns.values(), strict=True)]
    return "".join(",".join(map(str, row)) + "\n" for row in (("x", "y", *columns), *rows))


def wave(name, count):
    """The rows of one curve, as id,x,y."""
    return "".join(f"{name},{k},{3 * math.sin(k / 5 + count):.3f}\n" for k in range(count))


def sample(name):
    return points_of(table((SAMPLES / name).read_text()))


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def without_fit_options(words):
    for_fit = ("--centre", "--center", "--prefer-lines")
    return [word for before, word in zip((None, *words), words)
            if word not in for_fit and before not in for_fit]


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

    def arcs(self, points, *arguments, tolerance=0.1, tolerances=None, **columns):
        """Fits the points. The result must also pass smap check with the same options."""
        if tolerances:
            columns["tolerance"] = tolerances
        self.write("points.csv", points_csv(points, **columns))
        words = (*arguments, *(("-t", tolerance) if tolerance else ()))
        self.smap("fit", "points.csv", "-o", "arcs.csv", *words)
        self.smap("check", "points.csv", "arcs.csv", *without_fit_options(words))
        return [Arc.of_row(row) for row in table(self.read("arcs.csv"))]

    def assert_near(self, arcs, points, tolerance):
        """Each of the two curves stays within the tolerance of the other."""
        self.assertEqual([arc.end for arc in arcs[:-1]], [arc.start for arc in arcs[1:]])
        self.assertLessEqual(max(distance(arcs, point) for point in points), tolerance)
        lines, step = edges(points), sum(arc.length for arc in arcs) / 100
        self.assertLessEqual(max(distance(lines, place) for place in trace(arcs, step)), tolerance)

    def assert_follows(self, arcs, points, tolerance):
        is_closed = points[0] == points[-1]
        self.assertEqual((arcs[0].start, arcs[-1].end),
                         (arcs[-1].end, arcs[0].start) if is_closed else (points[0], points[-1]))
        self.assertEqual(kinks(arcs, is_closed), [])
        self.assert_near(arcs, points, tolerance)

    def assert_refused(self, message, *arguments, **options):
        run = self.smap(*arguments, code=2, **options)
        self.assertIn(message, run.stderr)
        self.assertEqual(run.stdout, "")
