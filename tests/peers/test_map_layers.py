"""Polygon layers in degrees, written as true curves and flattened, and judged by GEOS."""
import cmath
import json
import random
from itertools import combinations

from osgeo import ogr
from shapely import wkb
from shapely.geometry import Polygon, box, mapping
from shapely.ops import transform, unary_union

import maps
from harness import CommandTest

ogr.UseExceptions()

# In degrees. A power of two keeps a vertex exactly on its edge.
UNIT = 2 ** -7


def polygon(*rings):
    shell, *holes = ([(point.real, point.imag) for point in ring] for ring in rings)
    return Polygon(shell, holes)


def pixels(seed):
    """Classes of a raster: holes that touch their shells, and corners on others' long edges."""
    chance, classes = random.Random(seed), ([], [], [])
    for cell in range(49):
        x, y = divmod(cell, 7)
        chance.choice(classes).append(box(x, y, x + 1, y + 1))
    return [unary_union(cells).simplify(0) for cells in classes]


def near_misses():
    """Holes and neighbours closer to a long edge than projecting bends it."""
    shell, holes, neighbours = [-10 - 10j, 10 - 10j, 10 + 10j, -10 + 10j], [], []
    for side in (1, 1j, -1, -1j):
        for x, gap in ((-4, 1e-7), (3, 1e-5)):
            for rings, way in ((holes, 1), (neighbours, -1)):
                tip = complex(x, way * gap - 10)
                rings.append([side * (tip + way * step) for step in (0, 1 + 3j, -1 + 3j)])
    turn = cmath.rect(1, 0.3)
    return [polygon(*([point * turn for point in ring] for ring in rings))
            for rings in [[shell] + holes] + [[ring] for ring in neighbours]]


def layout(shapes):
    """How each two lie to each other, and the holes in all of them together."""
    whole = unary_union(shapes)
    return ([a.relate(b) for a, b in combinations(shapes, 2)],
            sorted(len(part.interiors) for part in getattr(whole, "geoms", [whole])))


class MapLayers(CommandTest):
    def fitted(self, shapes, name, *options):
        self.write("map.geojson", json.dumps({"type": "FeatureCollection", "features": [
            {"type": "Feature", "properties": {}, "geometry": mapping(shape)}
            for shape in shapes]}))
        self.smap("fit", "map.geojson", "-o", name, *options)
        source = ogr.Open(str(self.folder / name))
        return [wkb.loads(bytes(feature.GetGeometryRef().GetLinearGeometry().ExportToWkb()))
                for feature in source.GetLayer()]

    def assert_layout_kept(self, shapes, tolerance):
        shapes = [transform(lambda x, y: (10 + x * UNIT, 55 + y * UNIT), shape) for shape in shapes]
        for ending in ("gpkg", "geojson", "shp"):
            with self.subTest(ending=ending, tolerance=tolerance):
                after = self.fitted(shapes, f"out{tolerance}.{ending}", "-t", tolerance)
                self.assertEqual([k for k, shape in enumerate(after) if not shape.is_valid], [])
                self.assertEqual(layout(after), layout(shapes))

    def test_a_coverage_gains_no_gap_or_overlap(self):
        for tolerance in (100, 1000):
            self.assert_layout_kept([polygon(ring) for ring in maps.coverage(1, 3)], tolerance)

    def test_raster_classes_stay_valid(self):
        self.assert_layout_kept(pixels(1), 400)

    def test_projecting_moves_no_edge_across_a_vertex(self):
        self.assert_layout_kept(near_misses(), 300)

    def test_without_topology_neighbours_overlap(self):
        cells = [transform(lambda x, y: (x * UNIT, y * UNIT), polygon(ring))
                 for ring in maps.coverage(1, 2)]
        after = self.fitted(cells, "out.geojson", "-t", 300, "--no-topology")
        self.assertTrue(any(a.overlaps(b) for a, b in combinations(after, 2)))
