"""Fits point sequences with the fewest tangent-continuous arcs and lines.

Coordinates are planar, lengths are in their unit, and angles are in radians.
"""
from ._errors import Error, InputError, LimitError
from ._fit import fit
from ._library import version as _version
from ._places import Location, Pose
from ._spline import Locator, Spline
from ._table import fit_table

__all__ = ["Error", "InputError", "LimitError", "Location", "Locator", "Pose", "Spline", "fit",
           "fit_table"]
__version__ = _version()

# Tracebacks and pickles then use the public names, which stay.
for _name in __all__:
    globals()[_name].__module__ = __name__
