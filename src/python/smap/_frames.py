"""Fits a pandas table that holds whole curves."""
from collections.abc import Hashable
from typing import Any

import numpy as np
import pandas as pd

from ._arrays import Flags, Floats, Indices
from ._errors import Error, InputError
from ._fitter import Fitter
from ._library import SEGMENT
from ._options import Options

NEEDED = ("id", "x", "y")
OPTIONAL = ("pin", "tolerance")
NEAR_MISSES = {"pins": "pin", "pinned": "pin", "tol": "tolerance", "tolerances": "tolerance"}
FIELDS = SEGMENT.names or ()
RESULTS = [name for name in FIELDS if name != "distance"]
NO_SEGMENT = np.array(tuple(-1 if SEGMENT[name].kind == "i" else np.nan for name in FIELDS),
                      SEGMENT).tobytes()


def known_columns(table: pd.DataFrame) -> pd.DataFrame:
    """The columns that count, under their own names."""
    columns = {}
    for place, label in enumerate(table.columns):
        name = str(label).strip().lower()
        if name in columns:
            raise InputError(f"the table has the column {name} twice")
        if name in NEAR_MISSES:
            raise InputError(f"rename the column {label!r} to {NEAR_MISSES[name]}, or drop it")
        if name in NEEDED + OPTIONAL:
            columns[name] = table.iloc[:, place].reset_index(drop=True)
    if "id" not in columns and str(table.index.name).lower() == "id":
        columns["id"] = table.index.to_series().reset_index(drop=True)
    for name in NEEDED:
        if name not in columns:
            raise InputError(f"the table has no column {name}, only {list(table.columns)}")
    # Each partition may have its own categories.
    if isinstance(columns["id"].dtype, pd.CategoricalDtype):
        columns["id"] = columns["id"].astype(object)
    return pd.DataFrame(columns, copy=False)


def returning(curve: Hashable) -> InputError:
    return InputError("its id returns after another; the rows of a curve must be consecutive",
                      curve=curve)


def find_curves(table: pd.DataFrame) -> tuple[pd.Series, Indices]:
    """The ids in order, and the row where each curve starts, followed by the number of rows."""
    codes, _ = pd.factorize(table["id"])
    if (codes < 0).any():
        row = table.iloc[codes.argmin()]
        raise InputError(f"the id is missing at the point ({row['x']}, {row['y']})")
    starts = np.flatnonzero(np.diff(codes, prepend=-1))
    ids = table["id"].iloc[starts].reset_index(drop=True)
    again = ids[codes[starts] != np.arange(len(starts))]
    if len(again):
        raise returning(again.tolist()[0])
    return ids, np.append(starts, len(table))


def numbers_in(table: pd.DataFrame, name: str, empty: float) -> Floats:
    column = table[name]
    if len(column) and column.dtype.kind not in "biufO":
        raise InputError(f"the column {name} must hold real numbers, not {column.dtype}")
    numbers, filled = np.full(len(column), empty, np.float64), column.notna().to_numpy()
    try:
        numbers[filled] = column[filled].to_numpy(np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"the column {name} must hold real numbers: {error}") from None
    return numbers


def pins_in(table: pd.DataFrame) -> Flags:
    numbers = numbers_in(table, "pin", 0)
    others = numbers[(numbers != 0) & (numbers != 1)]
    if len(others):
        raise InputError(f"the column pin must hold bools, or 0 and 1, not {others[0]:g}")
    return numbers.astype(bool)


def fit_frame(given: pd.DataFrame, options: Options, reports: bool) -> pd.DataFrame:
    table = known_columns(given)
    if options.tolerance is None and "tolerance" not in table:
        raise InputError("tolerance is missing, and the table has no such column")
    ids, bounds = find_curves(table)
    points = np.column_stack([numbers_in(table, name, np.nan) for name in "xy"])
    pins = pins_in(table) if "pin" in table else None
    tolerances = (numbers_in(table, "tolerance", options.tolerance or np.nan)
                  if "tolerance" in table else None)
    fitter = Fitter(options)
    results, causes = [], np.full(len(ids), "", dtype=object)
    for number, rows in enumerate(map(slice, bounds[:-1].tolist(), bounds[1:].tolist())):
        try:
            results.append(fitter.fit(points[rows], part_of(tolerances, rows),
                                      part_of(pins, rows)).segment_bytes())
        except Error as error:
            if not reports:
                error.curve = ids.tolist()[number]
                raise
            results.append(NO_SEGMENT)
            causes[number] = str(error)
    segments = np.frombuffer(b"".join(results), SEGMENT)
    owners = np.repeat(np.arange(len(ids)), [len(each) // SEGMENT.itemsize for each in results])
    return pd.DataFrame({"id": ids.iloc[owners].reset_index(drop=True),
                         **{name: segments[name] for name in RESULTS},
                         **({"error": pd.Series(causes[owners], dtype=object)} if reports else {})})


def part_of(column: Any, rows: slice) -> Any:
    return None if column is None else column[rows]
