"""The options of a fit: their checks, and how they reach the library."""
import math
from ctypes import byref
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from ._arrays import as_floats
from ._errors import InputError
from ._library import (CLOSURES, CORNERS, LARGEST_NUMBER, LEFT, LIMITS, RIGHT, SUBJECTS,
                       FitterHandle, check, library)

LEAST = 1 / LARGEST_NUMBER
POSITIVE = (LEAST, LARGEST_NUMBER, "a positive number, from 1e-100 to 1e100")
LENGTH = (0.0, LARGEST_NUMBER, "a number from 0 to 1e100")
# The library takes any heading, but a larger one is most likely in degrees.
HEADING = (-math.tau, math.tau, "in radians, from -2 pi to 2 pi")
CORNER = (LEAST, math.nextafter(math.pi, 0), "'none', 'any', or radians above 0 and under pi")
RANGES = {"tolerance": POSITIVE, "tolerance_left": LENGTH, "tolerance_right": LENGTH,
          "prefer_lines": POSITIVE, "min_radius": LENGTH, "max_radius": POSITIVE,
          "min_length": LENGTH, "start_heading": HEADING, "end_heading": HEADING}


def as_number(value: Any, name: str, allowed: tuple[float, float, str]) -> float:
    least, most, wording = allowed
    try:
        number = value if type(value) is float else as_floats(value, name).tolist()
    except InputError:
        number = None
    if not (isinstance(number, float) and least <= number <= most):
        raise InputError(f"{name} must be {wording}, not {value!r}")
    return number


@dataclass(kw_only=True)
class Options:
    """The keywords of `fit` that hold for a whole curve."""
    tolerance: float | None = None
    tolerance_left: float | None = None
    tolerance_right: float | None = None
    closed: bool | None = None
    corners: Literal["none", "any"] | float = "none"
    centre: bool = True
    prefer_lines: float | None = None
    min_radius: float | None = None
    max_radius: float | None = None
    min_length: float | None = None
    fit: Literal["polyline", "points"] = "polyline"
    free_ends: bool = False
    start_heading: float | None = None
    end_heading: float | None = None
    certify: bool = False

    def __post_init__(self) -> None:
        self.check_each()
        self.check_together()
        self.widen_to_sides()

    def check_each(self) -> None:
        for name, allowed in RANGES.items():
            if (value := getattr(self, name)) is not None:
                setattr(self, name, as_number(value, name, allowed))
        for name in ("closed", "centre", "free_ends", "certify"):
            value = getattr(self, name)
            if not (isinstance(value, (bool, np.bool_)) or (name == "closed" and value is None)):
                raise InputError(f"{name} must be True or False, not {value!r}")
        if self.corners not in ("none", "any"):
            self.corners = as_number(self.corners, "corners", CORNER)
        if self.fit not in SUBJECTS:
            raise InputError(f"fit must be 'polyline' or 'points', not {self.fit!r}")

    def check_together(self) -> None:
        if self.tolerance_left == 0 and self.tolerance_right == 0:
            raise InputError("tolerance_left and tolerance_right cannot both be 0")
        if (self.min_radius or 0) > (self.max_radius or math.inf):
            raise InputError(f"min_radius {self.min_radius} is above max_radius {self.max_radius}")
        if self.closed and (self.free_ends or self.start_heading is not None
                            or self.end_heading is not None):
            raise InputError("free_ends and headings need ends, but closed=True leaves none")

    def widen_to_sides(self) -> None:
        """The library's tolerance is that of the wider side."""
        both, left, right = self.tolerance, self.tolerance_left, self.tolerance_right
        if both is not None and both < max(left or 0, right or 0):
            left, right = both if left is None else left, both if right is None else right
        if left is not None and right is not None:
            self.tolerance = max(left, right)
        self.tolerance_left, self.tolerance_right = left, right

    def new_fitter(self, tolerance: float) -> FitterHandle:
        fitter = FitterHandle()
        check(library.smap_fitter_new(tolerance, byref(fitter)))
        for side, width in ((LEFT, self.tolerance_left), (RIGHT, self.tolerance_right)):
            if width is not None:
                check(library.smap_set_side_tolerance(fitter, side, min(width, tolerance)))
        kind, angle = ((self.corners, 0.0) if isinstance(self.corners, str)
                       else ("sharp", self.corners))
        check(library.smap_set_corners(fitter, CORNERS[kind], angle))
        check(library.smap_set_closure(fitter, CLOSURES[self.closed]))
        check(library.smap_set_subject(fitter, SUBJECTS[self.fit]))
        check(library.smap_set_centring(fitter, self.centre))
        check(library.smap_set_preferred_lines(fitter, self.prefer_lines or 0))
        for limit, name in enumerate(LIMITS):
            check(library.smap_set_limit(fitter, limit, getattr(self, name) or 0))
        check(library.smap_set_free_ends(fitter, self.free_ends))
        if self.start_heading is not None:
            check(library.smap_set_start_heading(fitter, self.start_heading))
        if self.end_heading is not None:
            check(library.smap_set_end_heading(fitter, self.end_heading))
        check(library.smap_set_certifying(fitter, self.certify))
        return fitter
