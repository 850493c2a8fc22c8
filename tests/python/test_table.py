"""smap.fit_table on a pandas table."""
import io
import pickle
import unittest

import numpy as np
import pandas as pd

import smap
from curves import assert_same_table, by_program, read, roads
from harness import SAMPLES


class Table(unittest.TestCase):
    def test_equals_the_program(self):
        part = read(SAMPLES / "part.csv")
        assert_same_table(smap.fit_table(part, 0.05, corners="any"),
                          by_program(part, "-t", 0.05, "--corners", "any"))

    def test_pins_and_tolerances_with_empty_cells_equal_the_program(self):
        table = roads([40, 2, 70, 30])
        table["pin"] = pd.array([True, None, False, None, None] * 29, "boolean")[:len(table)]
        table["tolerance"] = np.where(table["id"] == 3, 0.5, np.nan)
        table.loc[10:25, "tolerance"] = 0.05
        assert_same_table(smap.fit_table(table, 0.2), by_program(table, "-t", 0.2))

    def test_forms_of_one_table(self):
        table = roads([30, 20], "ba".__getitem__)
        expected = smap.fit_table(table, 0.1)
        for form in (table.rename(columns=str.upper), table.set_index("id"), table.convert_dtypes(),
                     table.astype({"id": "category"}), table.astype(object),
                     table[["y", "x", "id"]].assign(note=1), table.set_axis([0] * len(table))):
            assert_same_table(smap.fit_table(form, 0.1), expected)

    def test_large_ids_stay_exact(self):
        fitted = smap.fit_table(roads([2, 2], lambda number: 2**60 + number), 0.1)
        self.assertEqual(fitted["id"].tolist(), [2**60, 2**60 + 1])

    def test_empty_table(self):
        fitted = smap.fit_table(read(io.StringIO("id,x,y\n")), 1)
        assert_same_table(fitted, by_program(roads([2]), "-t", 1)[:0])

    def test_bad_curve_is_named(self):
        table = roads([9, 9, 9], "abc".__getitem__)
        table.loc[13, "y"] = np.nan
        with self.assertRaisesRegex(smap.InputError, "^curve 'b': point 4 is NaN") as raised:
            smap.fit_table(table, 0.1)
        error = pickle.loads(pickle.dumps(raised.exception))
        self.assertEqual((error.curve, error.point), ("b", 4))

    def test_bad_curves_are_reported_in_their_place(self):
        table = roads([2, 1, 2, 60, 2])
        fitted = smap.fit_table(table, 0.01, min_radius=50, errors="report")
        self.assertEqual(fitted["id"].tolist(), [0, 1, 2, 3, 4])
        self.assertIn("two distinct points", fitted["error"][1])
        self.assertIn("min_radius 50 cannot be met", fitted["error"][3])
        self.assertEqual(fitted["last_point"].tolist(), [1, -1, 1, -1, 1])
        self.assertEqual(fitted["x0"].isna().tolist(), (fitted["error"] != "").tolist())
        assert_same_table(fitted[fitted["error"] == ""].drop(columns="error"),
                          smap.fit_table(table[table["id"] % 2 == 0], 0.01))

    def test_bad_tables(self):
        table = roads([2, 2, 2])
        for bad, message in (
                (table.to_numpy(), "pandas or Dask"), (table[["x", "y"]], "no column id"),
                (table.assign(X=1), "column x twice"), (table.assign(pinned=1), "to pin"),
                (table.assign(id=[7, 7, 8, 8, 7, 7]), "curve 7: its id returns"),
                (table.assign(id=[7, 7, None, 8, 9, 9]), "id is missing"),
                (table.assign(x="n/a"), "column x must hold real numbers"),
                (table.assign(y=1j), "not complex"), (table.assign(pin=2), "0 and 1, not 2")):
            with self.subTest(message), self.assertRaisesRegex(smap.InputError, message):
                smap.fit_table(bad, 1, errors="report")

    def test_bad_options(self):
        with self.assertRaisesRegex(smap.InputError, "tolerance is missing"):
            smap.fit_table(roads([2]), errors="report")
        with self.assertRaisesRegex(smap.InputError, "errors must be"):
            smap.fit_table(roads([2]), 1, errors="skip")
        with self.assertRaisesRegex(TypeError, "radius"):
            smap.fit_table(roads([2]), 1, radius=1)
