"""Distances on the ellipsoid between curves in any CRS, by pyproj's geodesics."""
import math

import numpy as np
from pyproj import CRS, Geod, Transformer

GEOD = Geod(ellps="WGS84")
TO_SPACE = Transformer.from_crs("EPSG:4979", "EPSG:4978", always_xy=True)


def to_degrees(points, crs):
    mapping = Transformer.from_crs(CRS(crs), "EPSG:4326", always_xy=True)
    return np.column_stack(mapping.transform(*np.transpose(points)))


def from_degrees(points, crs):
    mapping = Transformer.from_crs("EPSG:4326", CRS(crs), always_xy=True)
    return np.column_stack(mapping.transform(*np.transpose(points)))


def step_from(point, azimuth, metres):
    return GEOD.fwd(*point, azimuth, metres)[:2]


def metres_between(starts, ends):
    return GEOD.inv(*np.transpose(starts), *np.transpose(ends))[2]


def sample_pieces(pieces, crs, step):
    """In degrees, about a step apart. Each piece maps a share of its way to a point in the CRS."""
    coarse = to_degrees([piece(k / 8) for piece in pieces for k in range(9)], crs).reshape(-1, 9, 2)
    counts = [max(4, math.ceil(8 * max(metres_between(row[:-1], row[1:])) / step))
              for row in coarse]
    points = [piece(k / count) for piece, count in zip(pieces, counts) for k in range(count)]
    return to_degrees(points + [pieces[-1](1)], crs)


def sample_polyline(points, crs, step, short_way=True):
    points = np.array(points, dtype=float)[:, :2]
    if short_way and CRS(crs).is_geographic:
        points[:, 0] = np.unwrap(points[:, 0], period=360)
    return sample_pieces([lambda share, a=a, b=b: a + (b - a) * share
                          for a, b in zip(points, points[1:])], crs, step)


def sample_arcs(arcs, crs, step):
    return sample_pieces([lambda share, arc=arc: (arc.at(share).real, arc.at(share).imag)
                          for arc in arcs], crs, step)


def in_space(degrees):
    longitudes = (degrees[:, 0] + 180) % 360 - 180
    return np.column_stack(TO_SPACE.transform(longitudes, degrees[:, 1], np.zeros(len(degrees))))


def farthest(samples, others):
    """The longest geodesic from a sample to the line through the others."""
    points, line = in_space(samples), in_space(others)
    origin = line[0].copy()
    points, line = points - origin, line - origin
    starts, steps = line[:-1], np.diff(line, axis=0)
    squares = np.maximum((steps * steps).sum(axis=1), 1e-30)
    nearest = []
    for block in np.array_split(points, len(points) // 200 + 1):
        along = block @ steps.T - (starts * steps).sum(axis=1)
        shares = np.clip(along / squares, 0, 1)
        gaps = ((starts * starts).sum(axis=1) - 2 * block @ starts.T
                + shares * (shares * squares - 2 * along))
        best = gaps.argmin(axis=1)
        nearest.append(starts[best] + steps[best] * shares[np.arange(len(block)), best][:, None])
    feet = TO_SPACE.transform(*(np.vstack(nearest) + origin).T, direction="INVERSE")
    return max(metres_between(samples, np.column_stack(feet[:2])))


def apart(first, second):
    return max(farthest(first, second), farthest(second, first))
