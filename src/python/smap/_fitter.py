"""Runs the library's fit, lets Python interrupt it, and words its failures."""
import threading
from collections.abc import Callable, Generator
from ctypes import byref
from types import GeneratorType
from typing import TypeAlias

from ._arrays import Flags, Floats, check_finite
from ._errors import InputError, LimitError
from ._library import (LARGEST_NUMBER, LIMITS, PROGRESS, FitterHandle, SplineHandle, Status, check,
                       library)
from ._options import LEAST, POSITIVE, Options

Progress: TypeAlias = Callable[[float], object]

WIDEST_TOLERANCE_RANGE = 1000

# A pending Ctrl-C is raised as soon as Python code runs. In a function that is before its `try`,
# and ctypes would swallow it. So the callback resumes a generator that waits inside one.
RESUME = PROGRESS(GeneratorType.send)


def watch(progress: Progress, caught: list[BaseException]) -> Generator[bool, float, None]:
    try:
        # No `if` in this loop: Python 3.14 would put its jump back outside the `try`.
        while True:
            progress((yield True))
    except GeneratorExit:
        raise
    except BaseException as error:
        caught.append(error)
    yield False


def ignore(share: float) -> None:
    pass


def widest_of(tolerances: Floats) -> float:
    usable = (tolerances >= LEAST) & (tolerances <= LARGEST_NUMBER)
    if not usable.all():
        index = int(usable.argmin())
        raise InputError(f"the tolerance of point {index} must be {POSITIVE[2]}, "
                         f"not {tolerances[index]}", point=index)
    least, most = int(tolerances.argmin()), int(tolerances.argmax())
    if tolerances[most] > WIDEST_TOLERANCE_RANGE * tolerances[least]:
        raise InputError(f"the tolerance of point {least} is more than {WIDEST_TOLERANCE_RANGE} "
                         f"times smaller than that of point {most}; to hit a point exactly, pin it",
                         point=least)
    return float(tolerances[most])


class Fitter:
    """Fits curve after curve on one thread."""

    def __init__(self, options: Options, progress: Progress | None = None) -> None:
        self.options, self.progress = options, progress
        self.handle = FitterHandle()
        self.tolerance: float | None = None
        # Only the main thread gets signals. The others need not take the GIL during a fit.
        self.is_watched = (progress is not None
                           or threading.current_thread() is threading.main_thread())

    def fit(self, points: Floats, tolerances: Floats | None, pins: Flags | None) -> SplineHandle:
        """The arrays are contiguous and equally long."""
        if len(points) == 0:
            raise InputError("the curve has no points")
        tolerance = self.options.tolerance if tolerances is None else widest_of(tolerances)
        if tolerance is None:
            raise InputError("tolerance is missing")
        if tolerance != self.tolerance:
            self.handle, self.tolerance = self.options.new_fitter(tolerance), tolerance
        caught: list[BaseException] = []
        if self.is_watched:
            watcher = watch(ignore if self.progress is None else self.progress, caught)
            if not next(watcher):
                raise caught.pop()
            check(library.smap_set_progress(self.handle, RESUME, watcher))
        spline = SplineHandle()
        status = library.smap_fit_with(
            self.handle, points.ctypes.data, None if tolerances is None else tolerances.ctypes.data,
            None if pins is None else pins.ctypes.data, len(points), byref(spline))
        if caught:
            raise caught.pop()
        if status != Status.OK:
            self.fail(status, points)
        return spline

    def fail(self, status: int, points: Floats) -> None:
        check_finite(points)
        if status not in (Status.ERROR_LIMIT, Status.ERROR_SIDE):
            return check(status)
        limit, cause = "side", "the tolerance of a side cannot be kept"
        if status == Status.ERROR_LIMIT:
            limit = LIMITS[library.smap_unmet_limit(self.handle)]
            cause = f"{limit} {getattr(self.options, limit):g} cannot be met within the tolerance"
        # The point that the library adds to close a ring is the first.
        index = library.smap_unmet_point(self.handle) % len(points)
        raise LimitError(f"{cause} near point {index}, {tuple(points[index].tolist())}",
                         limit=limit, point=index)
