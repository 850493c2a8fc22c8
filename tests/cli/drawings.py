"""Makes and takes apart DXF files. An entity is a list of (code, value), starting with its type."""
import cmath
import math

from arcs import Arc, curves_of
from harness import CommandTest, table


def point(code, at):
    return [(code, at.real), (code + 10, at.imag)]


def line(start, end, *groups):
    return [(0, "LINE"), *groups, *point(10, start), *point(11, end)]


def lines(points, *groups):
    return [line(start, end, *groups) for start, end in zip(points, points[1:])]


def arc(centre, radius, start, end, *groups):
    return [(0, "ARC"), *groups, *point(10, centre), (40, radius), (50, start), (51, end)]


def polyline(vertices, *groups):
    """A vertex is a point, or a point and a bulge."""
    entity = [(0, "LWPOLYLINE"), *groups]
    for vertex in vertices:
        at, bulge = vertex if isinstance(vertex, tuple) else (vertex, 0)
        entity += point(10, at) + [(42, bulge)] * (bulge != 0)
    return entity


def insert(name, at=0j, *groups):
    return [(0, "INSERT"), (2, name), *point(10, at), *groups]


def block(name, *entities, base=0j):
    return [(0, "BLOCK"), (2, name), *point(10, base), *sum(entities, []), (0, "ENDBLK")]


def facets(radius=10, centre=0j, start=0, sweep=360, count=90):
    points = [centre + cmath.rect(radius, math.radians(start + sweep * k / count))
              for k in range(count + 1)]
    return points[:-1] + points[:1] if sweep == 360 else points


def dxf(*entities, header=(), tables=(), blocks=(), objects=(), end="\n"):
    sections = {"HEADER": [header], "TABLES": tables, "BLOCKS": blocks, "ENTITIES": entities,
                "OBJECTS": objects}
    groups = [group for name, parts in sections.items() if any(parts)
              for part in ([(0, "SECTION"), (2, name)], *parts, [(0, "ENDSEC")]) for group in part]
    return "".join(f"{code:3}{end}{value}{end}" for code, value in groups + [(0, "EOF")])


def records(text, *types):
    rows, found = text.lstrip("\ufeff").splitlines(), []
    for code, value in zip(map(int, rows[::2]), rows[1::2]):
        if code == 0:
            found.append([])
        if found:
            found[-1].append((code, value))
    return [record for record in found if not types or record[0][1] in types]


def shapes(text):
    """The types of the entities that can be fitted."""
    return [record[0][1] for record in records(text, "LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE",
                                               "POLYLINE", "LWPOLYLINE")]


def arcs_of_polyline(record):
    vertices = []
    for code, value in record:
        if code == 10:
            vertices.append({42: 0.0})
        if code in (10, 20, 42):
            vertices[-1][code] = float(value)
    points = [complex(vertex[10], vertex[20]) for vertex in vertices]
    ends = points[1:] + points[:int(dict(record)[70]) & 1]
    return [Arc(start, end, vertex[42]) for start, end, vertex in zip(points, ends, vertices)]


class DrawingTest(CommandTest):
    def contours(self, text, *arguments, tolerance=0.02):
        """The fitted arcs of each contour. The run's messages are left in self.notes."""
        run = self.fit(text, *arguments, tolerance=tolerance)
        self.notes = run.stderr
        return [list(map(Arc.of_row, rows)) for rows in curves_of(table(run.stdout)).values()]

    def rewritten(self, text, *arguments, tolerance=0.02):
        run = self.fit(text, "--to", "dxf", *arguments, tolerance=tolerance)
        self.notes = run.stderr
        return run.stdout

    def assert_same_arcs(self, found, expected, slack=1e-12):
        self.assertEqual(len(found), len(expected), found)
        for one, other in zip(found, expected):
            self.assertLessEqual(max(abs(a - b) for a, b in zip(one, other)), slack, (one, other))
