"""The answers to questions about a spline."""
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats, Indices


@dataclass(frozen=True, eq=False, kw_only=True)
class Pose:
    """Places on a spline. Each field has the shape of the question: for one place, a number.

    At a joint, a place is on the later segment.
    """
    point: Floats  # with a last axis for x and y
    heading: Floats  # radians counter-clockwise from the x axis, from -pi to pi
    curvature: Floats  # 1 / radius, positive to the left
    distance: Floats  # along the spline
    segment: Indices


@dataclass(frozen=True, eq=False, kw_only=True)
class Location(Pose):
    """The places nearest to some points."""
    offset: Floats  # from there to the point, positive to the left
    spline: Indices  # among a locator's splines, or 0


def fields_of(records: NDArray[np.void]) -> dict[str, Any]:
    """Unpacks the library's structs, also nested ones. [()] makes a number of a 0-d array."""
    fields: dict[str, Any] = {}
    for name in records.dtype.names or ():
        column = records[name]
        fields |= fields_of(column) if column.dtype.names else {name: column.copy()[()]}
    return fields
