"""A process's inputs as Processing parameters, and their values as WPS literals."""

from __future__ import annotations

import re
from typing import Any, Mapping

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameters,
    QgsProcessingParameterString,
)
from qgis.PyQt.QtCore import QVariant

from .words import label
from .wps import Input, Process

_OWNER = re.compile(r"An attribute of (\w+)")
"""WPS has no type for an attribute's name, so its description says whose it is."""

_EVERYDAY = {
    "dem", "model", "friction", "zones", "zoneAttribute", "frictionTable", "barriers",
    "maxSlope", "show", "direction", "pairing", "idAttribute", "groupBy", "aggregate", "radius",
    "radiusAttribute", "family", "shape", "pieces", "maxError", "slack", "distance",
}
"""The optional inputs that stay outside the dialog's advanced section."""


def is_everyday(described: Input) -> bool:
    return described.required or described.name in _EVERYDAY


def in_dialog_order(process: Process) -> list[Input]:
    """The DEM, then what is required, then the rest as described."""
    return sorted(process.inputs, key=lambda i: (i.name != "dem", not i.required))


def define(described: Input) -> QgsProcessingParameterDefinition:
    parameter = _parameter(described)
    parameter.setHelp(described.description)
    if described.name == "model":
        parameter.setMetadata({"widget_wrapper": {"class": f"{__package__}.model_box.Wrapper"}})
    if not described.required:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.FlagOptional)
        if not is_everyday(described):
            parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.FlagAdvanced)
    return parameter


def literals(
    described: Input,
    parameter: QgsProcessingParameterDefinition,
    values: Mapping[str, Any],
    context: QgsProcessingContext,
) -> list[str]:
    """What to send. A default is left to the server, which may treat a stated value strictly."""
    value = values.get(described.name)
    if value is None or value == "" or (isinstance(value, QVariant) and value.isNull()):
        return []
    if isinstance(parameter, QgsProcessingParameterField):
        return list(QgsProcessingParameters.parameterAsFields(parameter, values, context))
    if isinstance(value, str):
        # As typed for qgis_process. QGIS would read 0,3 as 0 and no as true; the server refuses.
        text = value.strip()
    elif isinstance(parameter, QgsProcessingParameterBoolean):
        text = str(QgsProcessingParameters.parameterAsBool(parameter, values, context)).lower()
    elif isinstance(parameter, QgsProcessingParameterNumber):
        number = QgsProcessingParameters.parameterAsDouble(parameter, values, context)
        text = str(int(number)) if described.kind == "int" and number % 1 == 0 else repr(number)
    else:
        text = QgsProcessingParameters.parameterAsString(parameter, values, context).strip()
    if described.repeatable and described.kind != "string":
        return re.findall(r"[^\s,;]+", text)
    # The server's own choice of model depends on whether there is a DEM.
    is_default = text == described.default and described.name != "model"
    return [] if is_default or not text else [text]


def _parameter(described: Input) -> QgsProcessingParameterDefinition:
    name, title, default = described.name, label(described.name), described.default
    if described.kind == "raster":
        return QgsProcessingParameterRasterLayer(name, title)
    if described.kind == "features":
        return QgsProcessingParameterFeatureSource(
            name, title, [QgsProcessing.TypeVectorAnyGeometry]
        )
    owner = _OWNER.search(described.description)
    if owner:
        return QgsProcessingParameterField(
            name, title, parentLayerParameterName=owner[1], allowMultiple=described.repeatable
        )
    if described.choices:
        return QgsProcessingParameterEnum(
            name, title, list(described.choices), defaultValue=default, usesStaticStrings=True
        )
    if described.kind == "boolean":
        return QgsProcessingParameterBoolean(name, title, default == "true")
    if described.kind == "string":
        return QgsProcessingParameterString(name, title, default)
    if described.repeatable:
        return QgsProcessingParameterString(name, f"{title} (separated by commas)", default)
    whole = described.kind == "int"
    number = QgsProcessingParameterNumber(
        name,
        title,
        QgsProcessingParameterNumber.Integer if whole else QgsProcessingParameterNumber.Double,
        None if default is None else float(default),
    )
    if name == "gridSize":
        # In degrees, the usual six decimals are a decimetre.
        number.setMetadata({"widget_wrapper": {"decimals": 12}})
    return number
