"""Splines, and the search for the nearest place on them."""
from collections.abc import Iterable
from ctypes import byref, c_size_t, c_void_p
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Floats, Geometry, as_floats, as_targets
from ._errors import InputError
from ._library import (ARC_FIELDS, LOCATION, POSE, SEGMENT, LocatorHandle, SplineHandle, check,
                       library)
from ._options import POSITIVE, as_number
from ._places import Location, Pose, fields_of
from ._text import svg_of, wkt_of


class Figures(NamedTuple):
    deviation: float | None = None
    repairs: int = 0
    lower_bound: int | None = None


class Spline:
    """A chain of circular arcs and lines, as `fit` returns it. It never changes.

    Splines are equal if their `arcs` and `closed` are. `len` counts the segments.
    """
    __slots__ = ("_handle", "_segments", "_figures", "_index")

    def __new__(cls, arcs: ArrayLike, closed: bool = False) -> "Spline":
        """Makes a spline of stored rows x0, y0, x1, y1, bulge, which may meet at any angle."""
        rows = as_floats(arcs, "arcs")
        if rows.shape[1:] != (len(ARC_FIELDS),) or len(rows) == 0:
            raise InputError(f"arcs must be one or more rows of {', '.join(ARC_FIELDS)}, "
                             f"but have the shape {rows.shape}")
        handle, culprit = SplineHandle(), c_size_t()
        status = library.smap_spline_new(rows.ctypes.data, len(rows), closed, byref(handle),
                                         byref(culprit))
        check(status, f"segment {culprit.value}: ")
        return super().__new__(cls)._own(handle, Figures())

    def _own(self, handle: SplineHandle, figures: Figures) -> "Spline":
        self._handle = handle
        self._segments = handle.segment_bytes()
        self._figures = figures
        self._index: LocatorHandle | None = None
        return self

    @property
    def segments(self) -> NDArray[np.void]:
        """A read-only structured array with the fields x0, y0, x1, y1, bulge, heading, curvature,
        length, distance (along the spline to the start), first_point and last_point."""
        return np.frombuffer(self._segments, SEGMENT)

    @property
    def arcs(self) -> Floats:
        """Rows of x0, y0, x1, y1, bulge. The bulge is tan(sweep / 4), and 0 for a line."""
        segments = self.segments
        return np.column_stack([segments[name] for name in ARC_FIELDS])

    @property
    def joints(self) -> Floats:
        """The start of each segment and the end of the last, of the shape (len + 1, 2)."""
        arcs = self.arcs
        return np.vstack((arcs[:, :2], arcs[-1, 2:4]))

    @property
    def closed(self) -> bool:
        return bool(library.smap_spline_is_closed(self._handle))

    @property
    def length(self) -> float:
        return float(library.smap_spline_length(self._handle))

    @property
    def deviation(self) -> float | None:
        """An upper bound on the Frechet distance to the input, or None for stored arcs. Where
        the tolerance is above its least, distances are scaled down in that proportion."""
        return self._figures.deviation

    @property
    def repairs(self) -> int:
        """How many segments come from a repair, and so may not be the fewest."""
        return self._figures.repairs

    @property
    def lower_bound(self) -> int | None:
        """A count of segments that no spline can beat, or None without `certify`."""
        return self._figures.lower_bound

    @property
    def wkt(self) -> str:
        """A COMPOUNDCURVE with true arcs. Shapely needs `flatten` instead."""
        return wkt_of(self.joints, self._middles(), self.segments["bulge"] != 0)

    def at(self, distance: ArrayLike) -> Pose:
        """The pose at one distance along the spline, or at an array of them.

        Past its ends, a closed spline goes round again and an open one stops.
        """
        distances = as_floats(distance, "distance")
        poses = np.empty(distances.shape, POSE)
        check(library.smap_spline_sample(self._handle, distances.ctypes.data, distances.size,
                                         poses.ctypes.data), "distance: ")
        return Pose(**fields_of(poses))

    def locate(self, points: ArrayLike | Geometry) -> Location:
        """The place nearest to one point (x, y) or Shapely Point, or to each of an array."""
        index = self._index = self._index or index_of((self,))
        return locate_in(index, points)

    def flatten(self, tolerance: float) -> Floats:
        """Points on the spline, joints included, whose polyline stays within the tolerance."""
        tolerance, count = as_number(tolerance, "tolerance", POSITIVE), c_size_t()
        check(library.smap_spline_flatten(self._handle, tolerance, None, 0, byref(count)))
        points = np.empty((count.value, 2))
        check(library.smap_spline_flatten(self._handle, tolerance, points.ctypes.data, len(points),
                                          byref(count)))
        return points

    def _middles(self) -> Floats:
        segments = self.segments
        return self.at(segments["distance"] + segments["length"] / 2).point

    def _repr_svg_(self) -> str:
        return svg_of(self.joints, self._middles(), self.flatten, repr(self)[1:-1])

    def __repr__(self) -> str:
        return (f"<smap.Spline: {len(self)} segment{'s' * (len(self) > 1)}, "
                f"length {self.length:g}{', closed' * self.closed}>")

    def __len__(self) -> int:
        return len(self._segments) // SEGMENT.itemsize

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Spline):
            return NotImplemented
        return self.closed == other.closed and np.array_equal(self.arcs, other.arcs)

    def __hash__(self) -> int:
        return hash((self.arcs + 0.0).tobytes())  # -0.0 becomes 0.0

    # Pickles hold only built-in types, so that they pass between releases of NumPy.
    def __reduce__(self) -> tuple[Any, ...]:
        ranges = {name: self.segments[name].tolist() for name in ("first_point", "last_point")}
        return type(self), (self.arcs.tolist(), self.closed), self._figures._asdict() | ranges

    def __setstate__(self, state: dict[str, Any]) -> None:
        segments = self.segments.copy()
        segments["first_point"], segments["last_point"] = state["first_point"], state["last_point"]
        self._segments = segments.tobytes()
        self._figures = Figures(*(state[name] for name in Figures._fields))


def fitted_spline(handle: SplineHandle) -> Spline:
    figures = Figures(library.smap_spline_deviation(handle), library.smap_spline_repairs(handle),
                      library.smap_spline_lower_bound(handle) or None)
    return object.__new__(Spline)._own(handle, figures)


def index_of(splines: tuple[Spline, ...]) -> LocatorHandle:
    """The splines must outlive every use of the index."""
    handles = (c_void_p * len(splines))(*(spline._handle.value for spline in splines))
    index = LocatorHandle()
    check(library.smap_locator_new(handles, len(splines), byref(index)))
    return index


def locate_in(index: LocatorHandle, points: ArrayLike | Geometry) -> Location:
    targets = as_targets(points)
    locations = np.empty(targets.shape[:-1], LOCATION)
    check(library.smap_locate(index, targets.ctypes.data, locations.size, locations.ctypes.data))
    return Location(**fields_of(locations))


class Locator:
    """An index of many splines, such as the roads of a map. Threads may share it."""
    __slots__ = ("_splines", "_index")

    def __init__(self, splines: Iterable[Spline]) -> None:
        given = tuple(splines)
        if not given or not all(isinstance(spline, Spline) for spline in given):
            raise InputError("a locator needs one or more splines, and nothing else")
        self._splines, self._index = given, index_of(given)

    @property
    def splines(self) -> tuple[Spline, ...]:
        return self._splines

    def locate(self, points: ArrayLike | Geometry) -> Location:
        """As `Spline.locate`, each point on the spline nearest to it."""
        return locate_in(self._index, points)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._splines,)
