"""What ezdxf finds in a file, and how far GEOS finds two drawings to be apart."""
import re
from pathlib import Path

import ezdxf
import shapely.geometry
import shapely.ops
from ezdxf.math import Matrix44

CURVED = ("ARC", "CIRCLE", "ELLIPSE", "SPLINE")


def points_of_entity(entity, error):
    """One list of points for each of its pieces."""
    kind = entity.dxftype()
    if kind == "LINE":
        return [[entity.dxf.start, entity.dxf.end]]
    if kind in CURVED:
        return [list(entity.flattening(error))]
    if kind in ("POLYLINE", "LWPOLYLINE"):
        return [points for part in entity.virtual_entities()
                for points in points_of_entity(part, error)]
    return []


def strokes(entities, error, matrix=Matrix44()):
    """Points in the world, within the error of the entities, with blocks expanded."""
    found = []
    stretch = max(matrix.ux.magnitude, matrix.uy.magnitude)
    for entity in entities:
        if entity.dxftype() == "INSERT":
            for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                found += strokes(entity.block(), error, copy.matrix44() * matrix)
        found += [[at.xyz for at in matrix.transform_vertices(points)]
                  for points in points_of_entity(entity, error / stretch)]
    return found


def are_within(one, other, distance):
    """Whether each set of polylines lies in the other's buffer, in plan."""
    def lines(drawing):
        return [shapely.geometry.LineString([at[:2] for at in points]) for points in drawing]

    def covers(wide, narrow):
        band = shapely.ops.unary_union([line.buffer(distance, 32) for line in lines(wide)])
        return band.covers(shapely.geometry.MultiLineString(lines(narrow)))
    return covers(one, other) and covers(other, one)


def is_of_own_making(message, path):
    """For a POLYLINE in a block of R12, ezdxf makes a spare SEQEND and then finds fault with it."""
    spare = re.match(r"Deleted SEQEND\(#(\w+)\)", message)
    return spare and f"SEQEND\n  5\n{spare[1]}\n" not in Path(path).read_text("latin-1")


def audited(path):
    """The document, and all that is wrong with it."""
    document = ezdxf.readfile(path)
    auditor = document.audit()
    return document, [entry.message for entry in auditor.errors + auditor.fixes
                      if not is_of_own_making(entry.message, path)]
