"""What can go wrong. Running out of memory is Python's MemoryError."""
from collections.abc import Hashable


class Error(Exception):
    """The base of smap's exceptions. Raised as such, it reports a defect in smap.

    `point` is the index of the input point concerned, and `curve` the id of a table's curve.
    Either may be None.
    """

    def __init__(self, message: str, *, point: int | None = None, curve: Hashable = None) -> None:
        super().__init__(message)
        self.point = point
        self.curve = curve

    def __str__(self) -> str:
        return ("" if self.curve is None else f"curve {self.curve!r}: ") + super().__str__()


class InputError(Error, ValueError):
    """The points, the table or an option cannot be used."""


class LimitError(Error):
    """No spline within the tolerance meets a limit near `point`.

    `limit` is "min_radius", "max_radius", "min_length", or "side" for a side's tolerance.
    """

    def __init__(self, message: str, *, limit: str = "", point: int | None = None) -> None:
        super().__init__(message, point=point)
        self.limit = limit
