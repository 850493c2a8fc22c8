"""smap.fit_table on partitions, in this process and on a cluster of two workers."""
import os
import signal
import unittest
from itertools import pairwise
from pathlib import Path

import dask
import dask.dataframe as dd
import numpy as np

import smap
from cluster import start_cluster
from curves import assert_same_table, by_program, roads
from harness import PATIENCE_SECONDS, CommandTest


def partitioned(table, cuts):
    bounds = pairwise([0, *cuts, len(table)])
    return dd.from_delayed([dask.delayed(table.iloc[start:end]) for start, end in bounds],
                           meta=table.iloc[:0])


def unordered(number):
    return f"road {number * 37 % 101}"


class Partitions(unittest.TestCase):
    def setUp(self):
        settings = dask.config.set(scheduler="synchronous")
        self.addCleanup(settings.__exit__, None, None, None)

    def test_cuts_do_not_matter(self):
        random = np.random.default_rng(3)
        for trial in range(24):
            table = roads(random.choice((1, 2, 3, 30), 6), (int, unordered)[trial % 2])
            table["pin"] = random.random(len(table)) < 0.1
            cuts = np.sort(random.integers(0, len(table) + 1, trial))
            fitted = smap.fit_table(partitioned(table, cuts), 0.1, errors="report")
            assert_same_table(fitted.compute(), smap.fit_table(table, 0.1, errors="report"))

    def test_one_row_in_each_partition(self):
        table = roads([5, 2, 6])
        assert_same_table(smap.fit_table(partitioned(table, range(len(table) + 1)), 0.1).compute(),
                          by_program(table, "-t", 0.1))

    def test_id_as_index_or_category(self):
        table = roads([20, 20, 20], "abc".__getitem__)
        parts = partitioned(table, (10, 30))
        for form in (parts.set_index("id", sorted=True), parts.astype({"id": "category"})):
            assert_same_table(smap.fit_table(form, 0.1).compute(), smap.fit_table(table, 0.1))

    def test_no_rows(self):
        empty = roads([2]).iloc[:0]
        assert_same_table(smap.fit_table(partitioned(empty, [0]), 1).compute(),
                          smap.fit_table(empty, 1))

    def test_id_that_returns_is_refused_wherever_the_cuts_are(self):
        table = roads([2] * 12, [*range(11), 4].__getitem__)
        for cuts in ([], [22], [9, 23], [8, 10, 22], range(24)):
            with self.assertRaisesRegex(smap.InputError, "curve 4: its id returns"):
                smap.fit_table(partitioned(table, cuts), 1)

    def test_table_that_changes_between_readings_is_refused(self):
        versions = [roads([5, 5]), roads([5])]
        table = dd.from_delayed([dask.delayed(lambda: versions.pop())()], meta=roads([2]).iloc[:0])
        with self.assertRaisesRegex(smap.InputError, "has changed"):
            smap.fit_table(table, 1).compute()


def arm(folder):
    """Makes one worker die in the C library, in a long curve, after it has finished other work."""
    from distributed import get_worker
    from smap._fitter import Fitter
    fit = Fitter.fit

    def die_half_way(share):
        if 0.3 < share < 1 and len(done) > 10 and get_worker().data:
            try:
                Path(folder, "claimed").touch(exist_ok=False)
            except FileExistsError:
                return
            Path(folder, "died").write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)

    def watched(fitter, *arrays):
        fitter.progress, fitter.is_watched = die_half_way, True
        done.append(None)
        return fit(fitter, *arrays)

    done = []
    Fitter.fit = watched


class Cluster(CommandTest):
    def setUp(self):
        super().setUp()
        self.client = start_cluster(self)
        self.workers = set(self.client.run(os.getpid).values())

    def result(self, table):
        return self.client.compute(table).result(PATIENCE_SECONDS)

    def read_back(self, table, partitions):
        path = self.folder / "roads.csv"
        table.to_csv(path, index=False)
        return dd.read_csv(path, blocksize=path.stat().st_size // partitions,
                           float_precision="round_trip")

    def test_equals_the_program_and_names_a_bad_curve(self):
        table = roads([40, 3, 900, 2, 150] * 8, unordered)
        assert_same_table(self.result(smap.fit_table(self.read_back(table, 20), 0.1)),
                          by_program(table, "-t", 0.1))
        table.loc[843, "x"] = np.inf
        with self.assertRaisesRegex(smap.InputError, "curve 'road 74': point 800 is") as raised:
            self.result(smap.fit_table(self.read_back(table, 20), 0.1))
        self.assertEqual((raised.exception.curve, raised.exception.point), ("road 74", 800))

    def test_survives_the_death_of_a_worker(self):
        table = roads([30, 200, 5000, 2, 70] * 16)
        fitted = smap.fit_table(self.read_back(table, 23), 0.1)
        self.client.run(arm, self.folder)
        assert_same_table(self.result(fitted), smap.fit_table(table, 0.1))
        victim = int((self.folder / "died").read_text())
        self.assertIn(victim, self.workers)
        self.assertNotIn(victim, self.client.run(os.getpid).values())
