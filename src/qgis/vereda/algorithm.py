"""One process as a Processing algorithm: send the inputs, wait, and store the result."""

from __future__ import annotations

import html
import tempfile
from pathlib import Path
from typing import Any, Mapping

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsGeometry,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterField,
    QgsProcessingParameterRasterDestination,
    QgsRasterFileWriter,
    QgsWkbTypes,
)

from . import gml, parameters, upload, wps
from .attributes import Attributes, Restored
from .server import Server
from .styles import Styler

OUTPUT = "OUTPUT"


class RemoteAlgorithm(QgsProcessingAlgorithm):
    def __init__(self, server: Server, process: wps.Process) -> None:
        super().__init__()
        self._server = server
        self._process = process

    def createInstance(self) -> RemoteAlgorithm:
        return RemoteAlgorithm(self._server, self._process)

    def name(self) -> str:
        return self._process.identifier.partition(":")[2].lower()

    def displayName(self) -> str:
        return self._process.title

    def groupId(self) -> str:
        return "terrain" if any(i.name == "dem" for i in self._process.inputs) else "plane"

    def group(self) -> str:
        return self.groupId().capitalize()

    def shortDescription(self) -> str:
        return self._process.description

    def shortHelpString(self) -> str:
        inputs = (
            f"<b>{parameters.label(i.name)}</b>: {html.escape(i.description)}"
            for i in parameters.in_dialog_order(self._process)
        )
        return "\n".join([html.escape(self._process.description), *inputs])

    def initAlgorithm(self, configuration: Mapping[str, Any] | None = None) -> None:
        for described in parameters.in_dialog_order(self._process):
            self.addParameter(parameters.define(described))
        if self._process.gives_raster:
            self.addParameter(QgsProcessingParameterRasterDestination(OUTPUT, self.displayName()))
        else:
            self.addParameter(QgsProcessingParameterFeatureSink(OUTPUT, self.displayName()))

    def processAlgorithm(
        self, values: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        attributes = Attributes()
        crs, arguments = self._layers(values, attributes, context, feedback)
        arguments += self._literals(values, attributes, context)
        try:
            result = self._server.run(
                self._process.identifier, arguments, self._result_type(arguments, crs), feedback
            )
            if self._process.gives_raster:
                destination = self.parameterAsOutputLayer(values, OUTPUT, context)
                _store_raster(result, destination, crs)
            else:
                features, epsg = gml.read(result)
                columns = attributes.restore(features, dict(arguments).get("idAttribute"))
                crs = QgsCoordinateReferenceSystem(f"EPSG:{epsg}") if epsg else crs
                destination = self._store_features(features, columns, crs, values, context)
        except wps.WpsError as error:
            if feedback.isCanceled():
                return {}
            raise QgsProcessingException(str(error)) from None
        if context.willLoadLayerOnCompletion(destination):
            styler = Styler(by_site=("show", "allocation") in arguments)
            context.layerToLoadOnCompletionDetails(destination).setPostProcessor(styler)
        return {OUTPUT: destination}

    def _layers(
        self,
        values: dict[str, Any],
        attributes: Attributes,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> tuple[QgsCoordinateReferenceSystem, list[wps.Argument]]:
        rasters, sources = {}, {}
        for described in parameters.in_dialog_order(self._process):
            name = described.name
            if not values.get(name):
                continue
            if described.kind == "raster":
                rasters[name] = self.parameterAsRasterLayer(values, name, context)
                if rasters[name] is None:
                    raise QgsProcessingException(self.invalidRasterError(values, name))
            elif described.kind == "features":
                sources[name] = self.parameterAsSource(values, name, context)
                if sources[name] is None:
                    raise QgsProcessingException(self.invalidSourceError(values, name))
        crs = upload.common_crs(rasters.get("dem"), list(sources.values()))
        arguments: list[wps.Argument] = []
        for name, layer in rasters.items():
            arguments.append((name, upload.raster(name, layer, context)))
        for name, source in sources.items():
            arguments.append((name, upload.features(source, crs, attributes, context, feedback)))
        return crs, arguments

    def _literals(
        self, values: dict[str, Any], attributes: Attributes, context: QgsProcessingContext
    ) -> list[wps.Argument]:
        arguments: list[wps.Argument] = []
        for described in self._process.inputs:
            if described.kind not in ("raster", "features"):
                parameter = self.parameterDefinition(described.name)
                is_field = isinstance(parameter, QgsProcessingParameterField)
                rename = attributes.wire_name if is_field else attributes.in_expression
                texts = parameters.literals(described, parameter, values, context)
                arguments += [(described.name, rename(text)) for text in texts]
        return arguments

    def _result_type(self, arguments: list[wps.Argument], crs: QgsCoordinateReferenceSystem) -> str:
        """Only GML 3 keeps arcs, but GeoServer rounds it to six decimals: too few for degrees."""
        if self._process.gives_raster:
            return wps.GEOTIFF
        return wps.GML3 if ("show", "arcs") in arguments and not crs.isGeographic() else wps.GML2

    def _store_features(
        self,
        features: list[gml.Feature],
        columns: list[Restored],
        crs: QgsCoordinateReferenceSystem,
        values: dict[str, Any],
        context: QgsProcessingContext,
    ) -> str:
        fields = QgsFields()
        for column in columns:
            fields.append(column.field)
        layer_type = _unify([f.geometry for f in features if not f.geometry.isNull()])
        # One input feature may give several, all with its GeoPackage fid.
        sink, destination = self.parameterAsSink(
            values, OUTPUT, context, fields, layer_type, crs, QgsFeatureSink.RegeneratePrimaryKey
        )
        if sink is None:
            raise QgsProcessingException(self.invalidSinkError(values, OUTPUT))
        for feature in features:
            row = QgsFeature(fields)
            row.setGeometry(feature.geometry)
            row.setAttributes([column.value(feature) for column in columns])
            if not sink.addFeature(row, QgsFeatureSink.FastInsert):
                raise QgsProcessingException(self.writeFeatureError(sink, values, OUTPUT))
        return str(destination)


def _unify(geometries: list[QgsGeometry]) -> QgsWkbTypes.Type:
    """The narrowest layer type that holds them all. Makes them all multi-part if one is."""
    if not geometries:
        return QgsWkbTypes.NoGeometry
    if len({geometry.type() for geometry in geometries}) > 1:
        return QgsWkbTypes.GeometryCollection
    if any(geometry.isMultipart() for geometry in geometries):
        for geometry in geometries:
            geometry.convertToMultiType()
    types = {geometry.wkbType() for geometry in geometries}
    widest = max(types, key=QgsWkbTypes.isCurvedType)
    return QgsWkbTypes.addZ(widest) if any(map(QgsWkbTypes.hasZ, types)) else widest


def _store_raster(geotiff: bytes, destination: str, crs: QgsCoordinateReferenceSystem) -> None:
    driver = QgsRasterFileWriter.driverForExtension(Path(destination).suffix) or "GTiff"
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "result.tif")
        file.write_bytes(geotiff)
        stored = gdal.Translate(
            destination,
            str(file),
            format=driver,
            outputSRS=crs.toWkt() if crs.isValid() else None,
            creationOptions=["COMPRESS=DEFLATE"] if driver == "GTiff" else [],
        )
        if stored is None:
            raise QgsProcessingException(f"{destination}: {gdal.GetLastErrorMsg()}")
        # Closes the file, which GDAL completes only then.
        del stored
