"""Input for the tests, and what the program makes of it."""
import io
import subprocess

import numpy as np
import pandas as pd

from harness import PATIENCE_SECONDS, SAMPLES, SMAP


def read(source):
    return pd.read_csv(source, float_precision="round_trip")


def sample_points(name):
    return read(SAMPLES / name)[["x", "y"]].to_numpy()


def by_program(table, *arguments):
    run = subprocess.run([SMAP, "fit", "-", *map(str, arguments)], input=table.to_csv(index=False),
                         capture_output=True, text=True, timeout=PATIENCE_SECONDS)
    assert run.returncode == 0, run.stderr
    return read(io.StringIO(run.stdout))


def wander(count, seed=0):
    random = np.random.default_rng(seed)
    headings = np.cumsum(random.normal(0, 0.15, count))
    steps = np.column_stack((np.cos(headings), np.sin(headings)))
    return np.cumsum(steps, axis=0) + random.normal(0, 0.03, (count, 2))


def table_of(curves):
    """From pairs of an id and points."""
    return pd.concat([pd.DataFrame({"id": name, "x": points[:, 0], "y": points[:, 1]})
                      for name, points in curves], ignore_index=True)


def roads(sizes, name=lambda number: number):
    return table_of((name(number), wander(size, number)) for number, size in enumerate(sizes))


def assert_same_table(found, expected):
    """Exactly, though the releases of pandas and Dask differ in their types for text."""
    np.testing.assert_equal(list(found.columns), list(expected.columns))
    for name in expected.columns:
        np.testing.assert_array_equal(found[name].tolist(), expected[name].tolist(), name)
