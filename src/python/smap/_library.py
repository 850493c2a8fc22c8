"""The declarations of include/smap, for ctypes, which releases the GIL during each call."""
import ctypes
from ctypes import c_bool, c_char_p, c_double, c_int, c_size_t, c_void_p
from enum import IntEnum
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import Error, InputError

LARGEST_NUMBER = 1e100

ARC_FIELDS = ("x0", "y0", "x1", "y1", "bulge")
SEGMENT = np.dtype(
    [(name, np.float64) for name in (*ARC_FIELDS, "heading", "curvature", "length", "distance")]
    + [("first_point", np.intp), ("last_point", np.intp)], align=True)
POSE = np.dtype([("point", np.float64, (2,)), ("heading", np.float64), ("curvature", np.float64),
                 ("distance", np.float64), ("segment", np.intp)], align=True)
LOCATION = np.dtype([("nearest", POSE), ("offset", np.float64), ("spline", np.intp)], align=True)

CLOSURES = {None: 0, False: 1, True: 2}
CORNERS = {"none": 0, "sharp": 1, "any": 2}
SUBJECTS = {"polyline": 0, "points": 1}
LIMITS = ("min_radius", "max_radius", "min_length")
LEFT, RIGHT = 1, -1


class Status(IntEnum):
    """Those that are told apart here."""
    OK = 0
    ERROR_MEMORY = 1
    ERROR_UNVERIFIED = 7
    ERROR_LIMIT = 13
    ERROR_SIDE = 14


PROGRESS = ctypes.CFUNCTYPE(c_bool, ctypes.py_object, c_double)

# The result, and then the parameters.
PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "smap_version": (c_char_p,),
    "smap_status_text": (c_char_p, c_int),
    "smap_fitter_new": (c_int, c_double, c_void_p),
    "smap_fitter_free": (None, c_void_p),
    "smap_set_closure": (c_int, c_void_p, c_int),
    "smap_set_corners": (c_int, c_void_p, c_int, c_double),
    "smap_set_subject": (c_int, c_void_p, c_int),
    "smap_set_centring": (c_int, c_void_p, c_bool),
    "smap_set_preferred_lines": (c_int, c_void_p, c_double),
    "smap_set_limit": (c_int, c_void_p, c_int, c_double),
    "smap_set_free_ends": (c_int, c_void_p, c_bool),
    "smap_set_start_heading": (c_int, c_void_p, c_double),
    "smap_set_end_heading": (c_int, c_void_p, c_double),
    "smap_set_side_tolerance": (c_int, c_void_p, c_int, c_double),
    "smap_set_certifying": (c_int, c_void_p, c_bool),
    "smap_set_progress": (c_int, c_void_p, PROGRESS, ctypes.py_object),
    "smap_unmet_limit": (c_int, c_void_p),
    "smap_unmet_point": (c_size_t, c_void_p),
    "smap_fit_with": (c_int, c_void_p, c_void_p, c_void_p, c_void_p, c_size_t, c_void_p),
    "smap_spline_new": (c_int, c_void_p, c_size_t, c_bool, c_void_p, c_void_p),
    "smap_spline_free": (None, c_void_p),
    "smap_spline_count": (c_size_t, c_void_p),
    "smap_spline_segments": (c_void_p, c_void_p),
    "smap_spline_is_closed": (c_bool, c_void_p),
    "smap_spline_length": (c_double, c_void_p),
    "smap_spline_deviation": (c_double, c_void_p),
    "smap_spline_repairs": (c_size_t, c_void_p),
    "smap_spline_lower_bound": (c_size_t, c_void_p),
    "smap_spline_sample": (c_int, c_void_p, c_void_p, c_size_t, c_void_p),
    "smap_spline_flatten": (c_int, c_void_p, c_double, c_void_p, c_size_t, c_void_p),
    "smap_locator_new": (c_int, c_void_p, c_size_t, c_void_p),
    "smap_locator_free": (None, c_void_p),
    "smap_locate": (c_int, c_void_p, c_void_p, c_size_t, c_void_p),
}


def load() -> ctypes.CDLL:
    try:
        loaded = ctypes.CDLL(str(Path(__file__).with_name("libsmap.so")))
    except OSError as error:
        raise ImportError(f"smap cannot load its C library, which pip builds and which needs the "
                          f"GNU Scientific Library: {error}") from error
    for name, (result, *parameters) in PROTOTYPES.items():
        function = getattr(loaded, name)
        function.restype, function.argtypes = result, parameters
    return loaded


library = load()


def finaliser(free: Any) -> Any:
    """A __del__ that calls free(self) and runs no Python code, in which a Ctrl-C would be lost."""
    return property(partial(partial, free))


# A handle starts as null, and then owns the object that a call stores in it.
class FitterHandle(c_void_p):
    __del__ = finaliser(library.smap_fitter_free)


class SplineHandle(c_void_p):
    __del__ = finaliser(library.smap_spline_free)

    def segment_bytes(self) -> bytes:
        size = library.smap_spline_count(self) * SEGMENT.itemsize
        return bytes((ctypes.c_char * size).from_address(library.smap_spline_segments(self)))


class LocatorHandle(c_void_p):
    __del__ = finaliser(library.smap_locator_free)


def version() -> str:
    return str(library.smap_version().decode())


def check(status: int, place: str = "") -> None:
    if status == Status.OK:
        return
    message = place + library.smap_status_text(status).decode()
    if status == Status.ERROR_MEMORY:
        raise MemoryError(message)
    raise Error(message) if status == Status.ERROR_UNVERIFIED else InputError(message)
