"""Arc geometry that shares nothing with the program. Points are complex numbers."""
import cmath
import math
from typing import NamedTuple


class Arc(NamedTuple):
    start: complex
    end: complex
    bulge: float

    @classmethod
    def of_row(cls, row):
        x0, y0, x1, y1, bulge = (float(row[name]) for name in ("x0", "y0", "x1", "y1", "bulge"))
        return cls(complex(x0, y0), complex(x1, y1), bulge)

    @property
    def sweep(self):
        return 4 * math.atan(self.bulge)

    @property
    def length(self):
        half = self.sweep / 2
        return abs(self.end - self.start) * (half / math.sin(half) if half else 1)

    @property
    def radius(self):
        return self.length / abs(self.sweep) if self.bulge else math.inf

    def direction(self, share):
        return cmath.rect(1, cmath.phase(self.end - self.start) + self.sweep * (share - 0.5))

    def at(self, share):
        half = self.sweep / 2
        reach = math.sin(half * share) / math.sin(half) if half else share
        return self.start + (self.end - self.start) * cmath.rect(reach, half * (share - 1))

    def distance(self, point):
        curvature = self.sweep / self.length
        local = (point - self.at(0.5)) / self.direction(0.5)
        along = local.real
        if curvature:
            along = math.atan2(curvature * local.real, 1 - curvature * local.imag) / curvature
        return abs(point - self.at(min(1, max(0, 0.5 + along / self.length))))


def distance(arcs, point):
    return min(arc.distance(point) for arc in arcs)


def circle(radius, degrees, centre=0j):
    return [centre + cmath.rect(radius, math.radians(angle)) for angle in degrees]


def edges(points):
    return [Arc(start, end, 0) for start, end in zip(points, points[1:]) if start != end]


def trace(arcs, step):
    """Points along the arcs, at most a step apart."""
    counts = [math.ceil(arc.length / step) for arc in arcs]
    return [arc.at(k / count) for arc, count in zip(arcs, counts)
            for k in range(count)] + [arcs[-1].end]


def kinks(arcs, closed=False):
    """The joints at which the tangent jumps."""
    return [after.start for before, after in zip(arcs, arcs[1:] + (arcs[:1] if closed else []))
            if abs(before.direction(1) - after.direction(0)) > 1e-6]


def offsets(arcs, points, step):
    """How far the arcs lie to the left of a polyline that never turns by a right angle."""
    lines = edges(points)
    for place in trace(arcs, step):
        edge = min(lines, key=lambda line: line.distance(place))
        yield math.copysign(edge.distance(place), ((place - edge.start) / edge.direction(0)).imag)


def curves_of(rows):
    curves = {}
    for row in rows:
        curves.setdefault(row.get("id", "0"), []).append(row)
    return curves


def points_of(rows):
    return [complex(float(row["x"]), float(row["y"])) for row in rows]
