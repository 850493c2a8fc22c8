"""Fits one curve."""
from typing import Literal

from numpy.typing import ArrayLike

from ._arrays import Geometry, as_curve, as_floats, as_pins
from ._errors import InputError
from ._fitter import Fitter, Progress
from ._options import Options
from ._spline import Spline, fitted_spline


def fit(points: ArrayLike | Geometry, tolerance: ArrayLike | None = None, *,
        closed: bool | None = None, corners: Literal["none", "any"] | float = "none",
        pins: ArrayLike | None = None, tolerance_left: float | None = None,
        tolerance_right: float | None = None, centre: bool = True,
        prefer_lines: float | None = None, min_radius: float | None = None,
        max_radius: float | None = None, min_length: float | None = None,
        fit: Literal["polyline", "points"] = "polyline", free_ends: bool = False,
        start_heading: float | None = None, end_heading: float | None = None,
        certify: bool = False, progress: Progress | None = None) -> Spline:
    """Fits the points with the fewest tangent-continuous arcs and lines within the tolerance.

    Other threads run meanwhile, and Ctrl-C ends the fit. Angles are in radians.

    Args:
        points: Real numbers of the shape (n, 2), or a Shapely LineString or LinearRing, whose
            Z is ignored.
        tolerance: The greatest Frechet distance to the polyline through the points: one number,
            or one for each point. May be left out if both sides have their own.
        closed: Whether the curve is a ring. By default it is if it has four or more points and
            the last equals the first.
        corners: "none" is smooth everywhere, an angle keeps sharper turns as exact corners, and
            "any" allows a kink at every joint.
        pins: Points to pass through exactly, as indices or as one bool for each point.
        tolerance_left, tolerance_right: The tolerance of one side, seen in the direction of
            travel. One of them may be 0.
        centre: Moves the result towards the least-squares fit of the points.
        prefer_lines: Keeps straights of at least this length as lines.
        min_radius, max_radius, min_length: Limits for each segment. Lines are always allowed.
        fit: With "points", an edge may be left by a further quarter of its length.
        free_ends: The ends need only be within tolerance of the first and the last point.
        start_heading, end_heading: The direction of travel at an end, counter-clockwise from
            the x axis.
        certify: Also finds the spline's `lower_bound`.
        progress: Is called with the share done, every few milliseconds. An exception that it
            raises ends the fit and is passed on.

    Raises:
        InputError: The points or an option cannot be used.
        LimitError: A limit or a side's tolerance cannot be met.
    """
    curve = as_curve(points)
    whole, each = None, None
    if tolerance is not None:
        given = as_floats(tolerance, "tolerance")
        if given.shape not in ((), (len(curve),)):
            raise InputError(f"tolerance must be one number, or one for each of the {len(curve)} "
                             f"points, but has the shape {given.shape}")
        whole, each = (None, given) if given.shape else (float(given), None)
    options = Options(
        tolerance=whole, tolerance_left=tolerance_left, tolerance_right=tolerance_right,
        closed=closed, corners=corners, centre=centre, prefer_lines=prefer_lines,
        min_radius=min_radius, max_radius=max_radius, min_length=min_length, fit=fit,
        free_ends=free_ends, start_heading=start_heading, end_heading=end_heading, certify=certify)
    flags = None if pins is None else as_pins(pins, len(curve))
    return fitted_spline(Fitter(options, progress).fit(curve, each, flags))
