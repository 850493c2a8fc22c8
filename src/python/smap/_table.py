"""Fits a table of curves. pandas and Dask are imported only when it is called."""
import sys
from typing import Any, Literal, TypeVar, cast

from ._errors import InputError
from ._options import Options

Table = TypeVar("Table")


def fit_table(table: Table, tolerance: float | None = None, *,
              errors: Literal["raise", "report"] = "raise", **options: Any) -> Table:
    """Fits each curve of a pandas or Dask DataFrame, and returns the segments as one of that kind.

    A Dask table is read at once, to find the curves that cross partitions, and is fitted when
    the result is computed. Both happen on the current cluster, whose workers need smap too.

    Args:
        table: Has the columns id (which may be the index), x and y, and perhaps pin and
            tolerance. The rows of a curve are consecutive and in order.
        tolerance: For all points that have none in the table.
        errors: With "raise", a curve that cannot be fitted raises an exception that names it.
            With "report", it becomes one row of NaN and -1, with the cause in a further column,
            error, which is "" in all other rows.
        options: The keywords of `fit`, without pins and progress.

    Returns:
        The columns id, x0, y0, x1, y1, bulge, heading, curvature, length, first_point and
        last_point, in the order of the input.
    """
    if errors not in ("raise", "report"):
        raise InputError(f"errors must be 'raise' or 'report', not {errors!r}")
    checked = Options(tolerance=tolerance, **options)
    if is_frame_of("dask.dataframe", table):
        from ._partitions import fit_partitions
        return cast(Table, fit_partitions(table, checked, errors == "report"))
    if is_frame_of("pandas", table):
        from ._frames import fit_frame
        return cast(Table, fit_frame(table, checked, errors == "report"))
    raise InputError(f"table must be a pandas or Dask DataFrame, not {type(table).__name__}")


def is_frame_of(module: str, table: object) -> bool:
    return isinstance(table, getattr(sys.modules.get(module), "DataFrame", ()))
