"""Inputs with known answers, and ways to run the algorithms on them."""

from osgeo import gdal, osr
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)

import headless

EAST, NORTH = 500_000, 4_000_000
UTM = "EPSG:32633"
JACKSBORO = str(headless.ROOT / "test-data/jacksboro.tif")
SITES = str(headless.ROOT / "test-data/jacksboro-sites.geojson")
SQUARES = ["POLYGON((0 0,10 0,10 10,0 10,0 0))", "POLYGON((5 5,15.5 5,15.5 15,5 15,5 5))"]


def slope():
    """A square of 200 m that rises eastwards by 3 in 4, kept as scaled integers."""
    path = str(headless.HOME / "slope.tif")
    raster = gdal.GetDriverByName("GTiff").Create(path, 21, 21, 1, gdal.GDT_Byte)
    raster.SetGeoTransform([EAST - 5, 10, 0, NORTH + 205, 0, -10])
    raster.SetProjection(osr.GetUserInputAsWKT(UTM))
    raster.GetRasterBand(1).SetScale(7.5)
    raster.WriteRaster(0, 0, 21, 21, bytes(range(21)) * 21)
    return path


def layer(wkts, fields="", rows=(), crs=UTM, shown_in=None):
    """Coordinates are from the slope's corner."""
    geometries = [QgsGeometry.fromWkt(wkt) for wkt in wkts]
    kind = QgsWkbTypes.displayString(geometries[0].wkbType())
    made = QgsVectorLayer(f"{kind}?{fields}", "input", "memory")
    made.setCrs(QgsCoordinateReferenceSystem(shown_in or crs))
    move = QgsCoordinateTransform(
        QgsCoordinateReferenceSystem(crs), made.crs(), QgsProject.instance()
    )
    for position, geometry in enumerate(geometries):
        geometry.translate(EAST, NORTH)
        geometry.transform(move)
        feature = QgsFeature(made.fields())
        feature.setGeometry(geometry)
        feature.setAttributes(list(rows[position]) if rows else [])
        made.dataProvider().addFeature(feature)
    return made


def run(name, feedback=None, **values):
    import processing
    values.setdefault("OUTPUT", "TEMPORARY_OUTPUT")
    return processing.run(f"vereda:{name}", values, feedback=feedback).get("OUTPUT")


def load(name, **values):
    """Runs as the dialog does: the result joins the project, styled."""
    import processing
    QgsProject.instance().clear()
    processing.runAndLoadResults(f"vereda:{name}", {"OUTPUT": "TEMPORARY_OUTPUT", **values})
    [loaded] = QgsProject.instance().mapLayers().values()
    return loaded


def algorithm(name):
    return QgsApplication.processingRegistry().algorithmById(f"vereda:{name}")
