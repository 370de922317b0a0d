"""The project's layers that a dialog opens with."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer, QgsWkbTypes

from .styles import RESULT
from .wps import Process

_POINTS = {"origins", "destinations", "sites", "points"}
_CIRCLES = ("Circle", "Power", "Closest", "Hull")


def dems() -> list[QgsRasterLayer]:
    """The rasters that may hold heights, from the top of the layer tree, visible ones first."""
    return [
        layer
        for layer in _layers()
        if isinstance(layer, QgsRasterLayer)
        and layer.bandCount() == 1
        and layer.dataProvider().xSize() > 0
        and not layer.customProperty(RESULT)
    ]


def layers_for(process: Process) -> dict[str, str]:
    """The id of a layer of the right kind for the DEM and each required input. No two share one."""
    chosen = {"dem": dem.id() for dem in dems()[:1]}
    vectors = [layer for layer in _layers() if isinstance(layer, QgsVectorLayer)]
    vectors.sort(key=lambda layer: bool(layer.customProperty(RESULT)))
    for wanted in (i for i in process.inputs if i.required and i.kind == "features"):
        kind = _kind(process, wanted.name)
        fitting = [layer.id() for layer in vectors if layer.geometryType() == kind]
        for layer_id in sorted(fitting, key=lambda it: it in chosen.values())[:1]:
            chosen[wanted.name] = layer_id
    return chosen


def _kind(process: Process, name: str) -> QgsWkbTypes.GeometryType:
    if name in _POINTS or any(word in process.identifier for word in _CIRCLES):
        return QgsWkbTypes.GeometryType.PointGeometry
    if name == "lines" or "Segment" in process.identifier:
        return QgsWkbTypes.GeometryType.LineGeometry
    return QgsWkbTypes.GeometryType.PolygonGeometry


def _layers() -> list[QgsMapLayer]:
    nodes = QgsProject.instance().layerTreeRoot().findLayers()
    nodes.sort(key=lambda node: not node.isVisible())
    return [node.layer() for node in nodes if node.layer() is not None and node.layer().isValid()]
