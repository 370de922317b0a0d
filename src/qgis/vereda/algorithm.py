"""One process as a Processing algorithm: send the inputs, wait, and store the result."""

from __future__ import annotations

import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Mapping

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsGeometry,
    QgsMessageLog,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterField,
    QgsProcessingParameterRasterDestination,
    QgsRasterFileWriter,
    QgsRasterLayer,
    QgsRectangle,
    QgsWkbTypes,
)

from . import gml, help, parameters, styles, suggestions, upload, window, words, wps
from .attributes import Attributes, Restored
from .server import Server

OUTPUT = "OUTPUT"


@dataclass
class _Request:
    """What one run sends. Rasters are added last, since only a part of one may be needed."""

    crs: QgsCoordinateReferenceSystem
    rasters: dict[str, QgsRasterLayer]
    arguments: list[wps.Argument] = field(default_factory=list)
    boxes: dict[str, list[QgsRectangle]] = field(default_factory=dict)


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
        return help.summary(self._process)

    def helpUrl(self) -> str:
        return help.page(self._process, f"vereda:{self.name()}")

    def tags(self) -> list[str]:
        walks = any(i.name == "model" for i in self._process.inputs)
        return words.search_terms(self._process.identifier, walks)

    def initAlgorithm(self, configuration: Mapping[str, Any] | None = None) -> None:
        suggested = suggestions.layers_for(self._process)
        for described in parameters.in_dialog_order(self._process):
            parameter = parameters.define(described)
            # Only the dialog opens with it: a script that names no layer gets none.
            if described.name in suggested:
                parameter.setGuiDefaultValueOverride(suggested[described.name])
            self.addParameter(parameter)
        if self._process.gives_raster:
            self.addParameter(QgsProcessingParameterRasterDestination(OUTPUT, self.displayName()))
        else:
            self.addParameter(QgsProcessingParameterFeatureSink(OUTPUT, self.displayName()))

    def processAlgorithm(
        self, values: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        attributes = Attributes()
        request = self._layers(values, attributes, context, feedback)
        request.arguments += self._literals(values, attributes, context)
        crs, arguments = request.crs, request.arguments
        if values.get("origins") and values["origins"] == values.get("destinations"):
            feedback.pushWarning(
                "Origins and destinations are the same layer, so each site is also its own"
                " destination. If you meant two layers, choose another for one of them."
            )
        try:
            answer = self._run(request, context, feedback)
            for note in answer.notes:
                feedback.pushWarning(note)
                QgsMessageLog.logMessage(note, "Vereda", notifyUser=False)
            result = answer.content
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
            details = context.layerToLoadOnCompletionDetails(destination)
            details.setPostProcessor(styles.Styler(by_site=("show", "allocation") in arguments))
        return {OUTPUT: destination}

    def _run(
        self, request: _Request, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> wps.Result:
        result_type = self._result_type(request.arguments, request.crs)

        def run(part: window.Window | None, arguments: list[wps.Argument]) -> wps.Result:
            rasters: list[wps.Argument] = []
            for name, layer in request.rasters.items():
                file = upload.in_place(layer) if self._server.reads_files else None
                cut = part if name == "dem" else None
                rasters.append((name, file or upload.raster(name, layer, context, cut)))
            identifier = self._process.identifier
            return self._server.run(identifier, rasters + arguments, result_type, feedback)

        dem, result = request.rasters.get("dem"), None
        is_uploaded = dem is not None and not (self._server.reads_files and upload.in_place(dem))
        if is_uploaded and self.name() == "minimumworkpath":
            ends = request.boxes.get("origins", []) + request.boxes.get("destinations", [])
            result = window.paths(dem, ends, request.arguments, run, feedback)
        return result or run(None, request.arguments)

    def _layers(
        self,
        values: dict[str, Any],
        attributes: Attributes,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> _Request:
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
        ground = rasters.get("dem", None if "terrain" in sources else rasters.get("frictionGrid"))
        crs = upload.common_crs(ground, list(sources.values()))
        request = _Request(crs, rasters)
        for name, source in sources.items():
            data, request.boxes[name] = upload.features(source, crs, attributes, context, feedback)
            request.arguments.append((name, data))
        return request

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
