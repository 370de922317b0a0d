"""QGIS layers in the two formats that GeoServer reads without loss: GeoTIFF and GML 2."""

from __future__ import annotations

import tempfile
from pathlib import Path

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsGeometry,
    QgsGeometryCollection,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsRasterFileWriter,
    QgsRasterLayer,
    QgsRasterPipe,
    QgsRectangle,
    QgsUnitTypes,
)

from . import gml, wps
from .attributes import Attributes
from .window import Window

_EMPTY = wps.Data(wps.GEOJSON, b'{"type":"FeatureCollection","features":[]}')
"""GeoServer fails on an empty GML collection."""

_COMMON_COMPRESSIONS = {None, "DEFLATE", "LZW", "PACKBITS"}


def common_crs(
    dem: QgsRasterLayer | None, sources: list[QgsProcessingFeatureSource]
) -> QgsCoordinateReferenceSystem:
    """The CRS in which every vector layer travels, and so that of the result.

    GML names only EPSG codes. Without one, the server takes a layer to be in the DEM's CRS, or
    else in metres.
    """
    if dem is not None and dem.crs().isValid():
        return dem.crs()
    for crs in (source.sourceCrs() for source in sources):
        if crs.isValid():
            understood = _epsg(crs) or crs.mapUnits() == QgsUnitTypes.DistanceMeters
            return crs if understood else QgsCoordinateReferenceSystem("EPSG:4326")
    return QgsCoordinateReferenceSystem()


def in_place(layer: QgsRasterLayer) -> wps.File | None:
    """The layer's own file, if that is a GeoTIFF and QGIS reads nothing else into it."""
    provider, file = layer.dataProvider(), Path(layer.source())
    plain = (
        layer.providerType() == "gdal"
        and file.suffix.lower() in (".tif", ".tiff")
        and file.is_file()
        and layer.crs() == provider.crs()
        and not provider.userNoDataValues(1)
        and provider.useSourceNoDataValue(1) == provider.sourceHasNoDataValue(1)
    )
    dataset = gdal.Open(str(file)) if plain else None
    if dataset is None or dataset.GetGeoTransform()[2] or dataset.GetGeoTransform()[4]:
        return None
    compression = dataset.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE")
    return wps.File(file.absolute().as_uri()) if compression in _COMMON_COMPRESSIONS else None


def raster(
    name: str, layer: QgsRasterLayer, context: QgsProcessingContext, window: Window | None = None
) -> wps.Data:
    """Rewrites the layer as QGIS sees it: with its scale, and the CRS and no-data the user set."""
    provider = layer.dataProvider()
    if provider.xSize() <= 0:
        raise QgsProcessingException(f"{name}: {layer.name()} has no fixed grid. Export it first.")
    pipe = QgsRasterPipe()
    pipe.set(provider.clone())
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "upload.tif")
        writer = QgsRasterFileWriter(str(file))
        writer.setCreateOptions(["COMPRESS=DEFLATE", "ZLEVEL=1"])
        size = window.size() if window else (provider.xSize(), provider.ySize())
        extent = window.extent() if window else provider.extent()
        error = writer.writeRaster(pipe, *size, extent, layer.crs(), context.transformContext())
        if error != QgsRasterFileWriter.NoError:
            raise QgsProcessingException(f"{name}: {layer.name()} could not be copied to GeoTIFF.")
        _copy_unit(layer, file)
        return wps.Data(wps.GEOTIFF, file.read_bytes())


def _copy_unit(layer: QgsRasterLayer, copy: Path) -> None:
    """QGIS's writer drops the unit of the heights, and feet would pass for metres."""
    source = gdal.Open(layer.source()) if Path(layer.source()).is_file() else None
    unit = source.GetRasterBand(1).GetUnitType() if source and source.RasterCount else ""
    if unit:
        target = gdal.Open(str(copy), gdal.GA_Update)
        target.GetRasterBand(1).SetUnitType(unit)


def features(
    source: QgsProcessingFeatureSource,
    crs: QgsCoordinateReferenceSystem,
    attributes: Attributes,
    context: QgsProcessingContext,
    feedback: QgsProcessingFeedback,
) -> tuple[wps.Data, list[QgsRectangle]]:
    """The layer, and the box round each geometry."""
    columns = attributes.add(source.fields())
    request = QgsFeatureRequest()
    if source.sourceCrs().isValid():
        request.setDestinationCrs(crs, context.transformContext())
        request.setTransformErrorCallback(
            lambda feature: feedback.reportError(
                f"{source.sourceName()}: feature {feature.id()} has no place in {crs.authid()}."
            )
        )
    rows = []
    # Invalid polygons are welcome input.
    unchecked = QgsProcessingFeatureSource.FlagSkipGeometryValidityChecks
    for feature in source.getFeatures(request, unchecked):
        if feedback.isCanceled():
            break
        geometry = QgsGeometry(feature.geometry())
        geometry.convertToStraightSegment()
        texts = {c.wire_name: c.send(value) for c, value in zip(columns, feature.attributes())}
        rows.append(gml.Feature(geometry, texts))
    boxes = [row.geometry.boundingBox() for row in rows if not row.geometry.isEmpty()]
    shapes = _of_one_type([row.geometry for row in rows])
    rows = [gml.Feature(shape, row.attributes) for shape, row in zip(shapes, rows)]
    data = wps.Data(wps.GML2, gml.write(rows, _epsg(crs))) if rows else _EMPTY
    return data, boxes


def _of_one_type(geometries: list[QgsGeometry]) -> list[QgsGeometry]:
    """GeoServer forces a whole column into the type of its first geometry, and needs a first."""
    if len({shape.type() for shape in geometries if not shape.isEmpty()}) > 1:
        geometries = [shape if shape.isEmpty() else _collection(shape) for shape in geometries]
    shapes = [geometry for geometry in geometries if not geometry.isEmpty()]
    lacks_first = bool(shapes) and geometries[0].isEmpty()
    if lacks_first or len({shape.isMultipart() for shape in shapes}) > 1:
        for shape in shapes:
            shape.convertToMultiType()
    if lacks_first:
        geometries[0] = QgsGeometry(shapes[0].constGet().createEmptyWithSameType())
    return geometries


def _collection(shape: QgsGeometry) -> QgsGeometry:
    collection = QgsGeometryCollection()
    collection.addGeometry(shape.constGet().clone())
    return QgsGeometry(collection)


def _epsg(crs: QgsCoordinateReferenceSystem) -> str | None:
    if crs.authid() == "OGC:CRS84":
        return "4326"
    authority, _, code = str(crs.authid()).partition(":")
    return code if authority == "EPSG" else None
