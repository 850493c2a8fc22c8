"""Runs the examples of docs/python.md, and holds its recipe for junctions to its word."""
import contextlib
import io
import re

import dask.dataframe as dd
import numpy as np

import smap
from cluster import start_cluster
from curves import table_of
from harness import ROOT, SAMPLES, CommandTest

EXAMPLES = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)


def street_grid():
    """Five noisy streets each way, and their 25 crossings."""
    lattice = np.moveaxis(np.mgrid[:41, :41], 0, -1) * 5.0
    lattice += np.random.default_rng(2).normal(0, 0.2, lattice.shape)
    streets = [*lattice[::10], *lattice[:, ::10].swapaxes(0, 1)]
    return streets, table_of(enumerate(streets)).assign(seq=np.tile(np.arange(41), 10))


def misses(segments, streets):
    """For each street, how far its spline passes from its furthest crossing."""
    arcs = segments.set_index("id")[["x0", "y0", "x1", "y1", "bulge"]]
    return [np.abs(smap.Spline(arcs.loc[[number]]).locate(street[::10]).offset).max()
            for number, street in enumerate(streets)]


class Manual(CommandTest):
    def test_streets_split_at_junctions_meet_exactly(self):
        streets, _ = street_grid()
        blocks = [street[start:start + 11] for street in streets for start in range(0, 40, 10)]
        table = dd.from_pandas(table_of(enumerate(blocks)), npartitions=7)
        curves = smap.fit_table(table, 1, closed=False).compute(scheduler="sync").groupby("id")
        np.testing.assert_array_equal(curves[["x0", "y0"]].first(), [each[0] for each in blocks])
        np.testing.assert_array_equal(curves[["x1", "y1"]].last(), [each[-1] for each in blocks])

    def test_examples_and_junctions(self):
        start_cluster(self)
        names, printed = {}, io.StringIO()
        # Workers have a working directory of their own.
        source = "".join(EXAMPLES).replace('"samples/', f'"{SAMPLES}/')
        with contextlib.redirect_stdout(printed):
            exec(source.replace('"arcs-', f'"{self.folder}/arcs-'), names)
        self.assertEqual(printed.getvalue().splitlines(), re.findall(r"print\(.*  # (.*)", source))
        self.assertIn("arcs-0.csv", self.files())

        streets, table = street_grid()
        loose = smap.fit_table(dd.from_pandas(table, npartitions=7), 1).compute()
        self.assertGreater(min(misses(loose, streets)), 0.01)
        scattered = dd.from_pandas(table.sample(frac=1, random_state=1, ignore_index=True), 7)
        pinned = smap.fit_table(names["pin_junctions"](scattered), 1).compute()
        self.assertLess(max(misses(pinned, streets)), 1e-6)
