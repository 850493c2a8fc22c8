"""Writes points that the library has computed as WKT and SVG."""
from collections.abc import Callable
from itertools import groupby

import numpy as np

from ._arrays import Flags, Floats

PIXELS = 400
MARGIN = 8
BLUE = "#1f6fd0"
# More would hide the curve.
MOST_JOINTS_DRAWN = 200
# The library refuses to flatten to under 1e-11 of the coordinates.
FINEST_FLATTENING = 1e-10


def wkt_of(joints: Floats, middles: Floats, is_arc: Flags) -> str:
    ends, mids = ([f"{x!r} {y!r}" for x, y in points.tolist()] for points in (joints, middles))
    parts = []
    for are_arcs, run in groupby(range(len(mids)), key=is_arc.tolist().__getitem__):
        indices = list(run)
        steps = (f"{mids[i]}, {ends[i + 1]}" if are_arcs else ends[i + 1] for i in indices)
        parts.append(f"{'CIRCULARSTRING ' * are_arcs}({ends[indices[0]]}, {', '.join(steps)})")
    return f"COMPOUNDCURVE ({', '.join(parts)})"


def svg_of(joints: Floats, middles: Floats, flatten: Callable[[float], Floats], title: str) -> str:
    landmarks = np.vstack((joints, middles))
    pixel = np.ptp(landmarks, axis=0).max() / PIXELS
    points = flatten(max(pixel / 10, FINEST_FLATTENING * np.abs(landmarks).max(), 1e-100))
    size = np.ptp(points, axis=0)
    scale, top_left = PIXELS / size.max(), np.array((points[:, 0].min(), points[:, 1].max()))

    def on_screen(places: Floats) -> list[list[float]]:
        pixels = ((places - top_left) * (scale, -scale) + MARGIN).round(1).tolist()
        return [place for place, _ in groupby(pixels)]

    width, height = (size * scale + 2 * MARGIN).round().tolist()
    line = " ".join(f"{x:g},{y:g}" for x, y in on_screen(points))
    dots = on_screen(joints) if len(joints) <= MOST_JOINTS_DRAWN else []
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}" height="{height:g}" '
            f'viewBox="0 0 {width:g} {height:g}" stroke="{BLUE}"><title>{title}</title>'
            f'<polyline points="{line}" fill="none" stroke-width="2" stroke-linejoin="round"/>'
            + "".join(f'<circle cx="{x:g}" cy="{y:g}" r="3" fill="white"/>' for x, y in dots)
            + "</svg>")
