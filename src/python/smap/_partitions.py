"""Fits a Dask table. A curve belongs to the partition in which it starts, which borrows its other
rows from those that follow. So nothing is shuffled, and a lost task is redone from its neighbours.
"""
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any

import dask
import dask.dataframe as dd
import pandas as pd

from ._errors import InputError
from ._frames import find_curves, fit_frame, known_columns, returning
from ._options import Options

# When ids are counted, those of so many partitions fit into one.
PARTITIONS_PER_COUNT = 8


@dataclass(frozen=True)
class Outline:
    """The ids of a partition that has rows."""
    first: Any
    last: Any
    rows: int
    ascends: bool


@dataclass
class Share:
    """The curves that start in one partition."""
    rows: Any
    outline: Outline
    lends: bool  # its first rows end a curve of an earlier partition
    borrowed: list[Any]


def outline_of(rows: pd.DataFrame) -> Outline | None:
    ids, _ = find_curves(rows)
    if ids.empty:
        return None
    first, last = ids.iloc[[0, -1]].tolist()
    return Outline(first, last, len(rows), ids.is_monotonic_increasing)


def first_curve(rows: pd.DataFrame) -> pd.DataFrame:
    return rows[rows["id"] == rows["id"].iloc[0]]


def share_out(partitions: list[Any], outlines: list[Outline | None]) -> list[Share]:
    shares: list[Share] = []
    for rows, outline in zip(partitions, outlines):
        if outline is None:
            continue
        lends = bool(shares) and shares[-1].outline.last == outline.first
        if lends:
            shares[-1].borrowed.append(dask.delayed(first_curve)(rows))
        if not lends or outline.first != outline.last:
            shares.append(Share(rows, outline, lends, []))
    return shares


def ids_ascend(outlines: list[Outline]) -> bool:
    try:
        return (all(outline.ascends for outline in outlines)
                and all(one.last <= other.first for one, other in pairwise(outlines)))
    except TypeError:
        return False


def own_ids(rows: pd.DataFrame, lends: bool) -> pd.Series:
    return find_curves(rows)[0].iloc[int(lends):]


def first_repeated(counts: pd.Series) -> pd.Series:
    return counts[counts > 1].head(1)


def check_no_id_returns(shares: list[Share], no_ids: pd.Series) -> None:
    ids = dd.from_delayed([dask.delayed(own_ids)(share.rows, share.lends) for share in shares],
                          meta=no_ids, verify_meta=False)
    counts = ids.value_counts(sort=False, split_out=1 + len(shares) // PARTITIONS_PER_COUNT)
    repeated = counts.map_partitions(first_repeated).compute()
    if len(repeated):
        raise returning(repeated.index.tolist()[0])


def fit_share(outline: Outline, lends: bool, options: Options, reports: bool, rows: pd.DataFrame,
              *borrowed: pd.DataFrame) -> pd.DataFrame:
    if outline_of(rows) != outline:
        raise InputError("a partition has changed since fit_table read it; persist the table first")
    own = rows.iloc[len(first_curve(rows)):] if lends else rows
    return fit_frame(pd.concat([own, *borrowed]), options, reports)


def fit_partitions(table: dd.DataFrame, options: Options, reports: bool) -> dd.DataFrame:
    no_segments = fit_frame(dd.utils.make_meta(table), options, reports)
    partitions = [dask.delayed(known_columns)(rows) for rows in table.to_delayed()]
    outlines = list(dask.compute(*map(dask.delayed(outline_of), partitions)))
    shares = share_out(partitions, outlines)
    if not shares:
        return dd.from_pandas(no_segments, npartitions=1)
    if not ids_ascend([share.outline for share in shares]):
        check_no_id_returns(shares, no_segments["id"])
    # Dask would search arguments for tasks, so the plain ones are bound first.
    fitted = [dask.delayed(partial(fit_share, share.outline, share.lends, options, reports))(
        share.rows, *share.borrowed) for share in shares]
    return dd.from_delayed(fitted, meta=no_segments, verify_meta=False)
