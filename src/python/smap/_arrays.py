"""Turns what users pass into arrays for the library. These are copies, so that no other thread
can change them during a call."""
from collections.abc import Iterable
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError
from ._library import LARGEST_NUMBER

Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]


class Geometry(Protocol):
    """One of Shapely's, which need not be imported for that."""

    @property
    def geom_type(self) -> str: ...

    @property
    def is_empty(self) -> bool: ...

    @property
    def coords(self) -> Iterable[tuple[float, ...]]: ...


def as_floats(values: Any, name: str) -> Floats:
    if isinstance(values, np.ma.MaskedArray) and np.any(values.mask):
        raise InputError(f"{name} must not have masked values")
    try:
        array = np.asarray(values)
        if array.dtype.kind in "iufO":
            return np.array(array, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name} must be real numbers: {error}") from None
    raise InputError(f"{name} must be real numbers, not {array.dtype.name}")


def plan_view(geometry: Geometry, kinds: tuple[str, ...]) -> Floats:
    if geometry.is_empty:
        raise InputError("the geometry has no points")
    kind = geometry.geom_type
    if kind not in kinds:
        hint = ("; pass its .exterior and each of its .interiors" if kind == "Polygon" else
                "; pass each of its .geoms" if hasattr(type(geometry), "geoms") else "")
        raise InputError(f"expected a {' or '.join(kinds)}, not a {kind}{hint}")
    return as_floats(geometry.coords, "points")[:, :2].copy()


def is_geometry(value: object) -> bool:
    return isinstance(getattr(value, "geom_type", None), str)


def as_curve(points: Any) -> Floats:
    if is_geometry(points):
        return plan_view(points, ("LineString", "LinearRing"))
    array = as_floats(points, "points")
    if array.ndim != 2 or array.shape[1] != 2:
        raise InputError(f"points must have the shape (n, 2), not {array.shape}")
    return array


def as_targets(points: Any) -> Floats:
    """One point or an array of them, of any shape."""
    if is_geometry(points):
        points = plan_view(points, ("Point",)).ravel()
    array = as_floats(points, "points")
    if array.shape[-1:] != (2,):
        raise InputError(f"points must have the shape (2,) or (..., 2), not {array.shape}")
    check_finite(array.reshape(-1, 2))
    return array


def check_finite(points: Floats) -> None:
    usable = np.abs(points) <= LARGEST_NUMBER
    if not usable.all():
        index = int(usable.all(axis=1).argmin())
        raise InputError(f"point {index} is NaN, infinite or beyond 1e100: "
                         f"{tuple(points[index].tolist())}", point=index)


def as_pins(pins: ArrayLike, count: int) -> Flags:
    array = np.array(pins)
    if array.dtype == bool and array.shape == (count,):
        return array
    if array.ndim != 1 or (array.size and array.dtype.kind not in "iu"):
        raise InputError(f"pins must be indices, or one bool for each of the {count} points")
    if array.size > 2 and np.isin(array, (0, 1)).all():
        raise InputError("pins of 0 and 1 would be read as indices; convert them to bool")
    outside = array[(array < -count) | (array >= count)]
    if outside.size:
        raise InputError(f"pin {outside[0]} is not among the {count} points")
    flags = np.zeros(count, dtype=bool)
    flags[array.astype(np.intp)] = True
    return flags
