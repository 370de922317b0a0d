"""QGIS layers in the two formats that GeoServer reads without loss: GeoTIFF and GML 2."""

from __future__ import annotations

import tempfile
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsRasterFileWriter,
    QgsRasterLayer,
    QgsRasterPipe,
    QgsUnitTypes,
)

from . import gml, wps
from .attributes import Attributes

_EMPTY = wps.Data(wps.GEOJSON, b'{"type":"FeatureCollection","features":[]}')
"""GeoServer fails on an empty GML collection."""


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


def raster(name: str, layer: QgsRasterLayer, context: QgsProcessingContext) -> wps.Data:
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
        error = writer.writeRaster(
            pipe,
            provider.xSize(),
            provider.ySize(),
            provider.extent(),
            layer.crs(),
            context.transformContext(),
        )
        if error != QgsRasterFileWriter.NoError:
            raise QgsProcessingException(f"{name}: {layer.name()} could not be copied to GeoTIFF.")
        return wps.Data(wps.GEOTIFF, file.read_bytes())


def features(
    source: QgsProcessingFeatureSource,
    crs: QgsCoordinateReferenceSystem,
    attributes: Attributes,
    context: QgsProcessingContext,
    feedback: QgsProcessingFeedback,
) -> wps.Data:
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
    # GeoServer gives the whole column the first geometry's type.
    if len({row.geometry.isMultipart() for row in rows if not row.geometry.isNull()}) > 1:
        for row in rows:
            row.geometry.convertToMultiType()
    return wps.Data(wps.GML2, gml.write(rows, _epsg(crs))) if rows else _EMPTY


def _epsg(crs: QgsCoordinateReferenceSystem) -> str | None:
    if crs.authid() == "OGC:CRS84":
        return "4326"
    authority, _, code = str(crs.authid()).partition(":")
    return code if authority == "EPSG" else None
