"""Makes small GIS files, and reads results back with GDAL's Python module."""
import json
import math

from osgeo import gdal, ogr, osr
from shapely import wkb

gdal.UseExceptions()
gdal.SetConfigOption("OGR_ARC_STEPSIZE", "0.1")

UTM = 25832


def bend(x=500000.0, y=5400000.0, radius=100, count=40, sweep=math.pi):
    return [(x + radius * math.cos(sweep * k / count), y + radius * math.sin(sweep * k / count))
            for k in range(count + 1)]


def ring(x, y, radius):
    points = bend(x, y, radius, 60, 2 * math.pi)[:-1]
    return points + points[:1]


def listed(points):
    return "(" + ",".join(" ".join(map(repr, point)) for point in points) + ")"


def crs(code):
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(code)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


ROADS = {
    7: ({"name": "Süd & <Nord>", "lanes": 2, "width": 6.5},
        "LINESTRING" + listed(bend() + [(499900, 5399800)])),
    3: ({"name": "two parts", "lanes": 1, "width": None},
        f"MULTILINESTRING({listed(bend(501000))},{listed(bend(502000))})")}
LAKES = {1: ({"name": "lake"},
             f"POLYGON({listed(ring(503000, 5400000, 200))},{listed(ring(503000, 5400000, 50))})")}
WELLS = {5: ({"name": "well"}, "POINT(500123.5 5400456.25)")}
TOWN = {"roads": ROADS, "lakes": LAKES, "wells": WELLS}


def make(path, layers, driver="GPKG", code=UTM, kind=ogr.wkbUnknown):
    """Layers map feature ids to attributes and WKT."""
    types = {str: ogr.OFTString, int: ogr.OFTInteger, float: ogr.OFTReal}
    dataset = ogr.GetDriverByName(driver).CreateDataSource(str(path))
    for name, features in layers.items():
        layer = dataset.CreateLayer(name, crs(code) if code else None, kind)
        for key, value in next(iter(features.values()), ({},))[0].items():
            layer.CreateField(ogr.FieldDefn(key, types[type(value)]))
        for number, (attributes, text) in features.items():
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetFID(number)
            for key, value in attributes.items():
                feature[key] = value
            feature.SetGeometry(ogr.CreateGeometryFromWkt(text) if text else None)
            layer.CreateFeature(feature)


def load(path):
    """The features of each layer."""
    dataset = ogr.Open(str(path))
    return {layer.GetName(): list(layer) for layer in dataset}


def shape(geometry, code=None):
    """For Shapely, with arcs as short chords, and in that CRS if one is given."""
    linear = geometry.GetLinearGeometry()
    if code:
        linear.TransformTo(crs(code))
    linear.SetMeasured(False)
    return wkb.loads(bytes(linear.ExportToWkb()))


def apart(result, text, code=UTM):
    """The Hausdorff distance, of the outlines for polygons."""
    first, second = shape(result, code), shape(ogr.CreateGeometryFromWkt(text))
    if first.area:
        first, second = first.boundary, second.boundary
    return first.hausdorff_distance(second)


def collection(*features):
    return json.dumps({"type": "FeatureCollection",
                       "features": [{"type": "Feature", **feature} for feature in features]})
