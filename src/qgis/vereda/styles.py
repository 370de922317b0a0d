"""How a result looks when it is first loaded."""

from __future__ import annotations

from itertools import count
from typing import Any, ClassVar

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsColorRamp,
    QgsColorRampShader,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsLayerTreeGroup,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsPalettedRasterRenderer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsRandomColorRamp,
    QgsRasterLayer,
    QgsRasterShader,
    QgsRendererCategory,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

RESULT = "vereda/result"
"""The custom property of our results: the number of their colour, from 1."""

_COLOURS = ["#d7301f", "#1971c2", "#7048e8", "#e67700", "#0c8599", "#c2255c", "#2b8a3e", "#9c6644"]
_OPACITY = 0.65
"""Lets the terrain show through."""
_MOST_CATEGORIES = 500


class Styler(QgsProcessingLayerPostProcessorInterface):
    _alive: ClassVar[list[Styler]] = []
    """QGIS keeps only the C++ half of a post-processor."""

    def __init__(self, by_site: bool) -> None:
        super().__init__()
        self._by_site = by_site
        Styler._alive.append(self)

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        Styler._alive.remove(self)
        layer.setName(unused_name(layer.name(), layer))
        apply(layer, self._by_site)
        if isinstance(layer, QgsRasterLayer) or layer.geometryType() != QgsWkbTypes.PointGeometry:
            _move_under_sites(layer)


def unused_name(wanted: str, owner: QgsMapLayer | None = None) -> str:
    taken = {it.name() for it in QgsProject.instance().mapLayers().values() if it is not owner}
    names = (f"{wanted} {number}" if number > 1 else wanted for number in count(1))
    return next(name for name in names if name not in taken)


def apply(layer: QgsMapLayer, by_site: bool, with_ends: bool = False) -> None:
    """A colour for each result or each site, and costs from light to dark."""
    others = QgsProject.instance().mapLayers().values()
    number = 1 + max((int(it.customProperty(RESULT, 0)) for it in others), default=0)
    layer.setCustomProperty(RESULT, number)
    if isinstance(layer, QgsRasterLayer):
        layer.setRenderer(_sites(layer) if by_site else _costs(layer))
        layer.renderer().setOpacity(_OPACITY)
    elif layer.isSpatial() and layer.geometryType() != QgsWkbTypes.UnknownGeometry:
        symbol = _symbol(layer.geometryType(), _COLOURS[(number - 1) % len(_COLOURS)])
        if with_ends:
            _mark_ends(symbol)
        _style_vector(layer, symbol)
    layer.triggerRepaint()


def _move_under_sites(layer: QgsMapLayer) -> None:
    """Puts the result just below the layers of points that are above the first raster."""
    root = QgsProject.instance().layerTreeRoot()
    node, lowest = root.findLayer(layer), None
    is_area = isinstance(layer, QgsRasterLayer) or layer.geometryType() != QgsWkbTypes.LineGeometry
    on_top = [QgsWkbTypes.PointGeometry] + ([QgsWkbTypes.LineGeometry] if is_area else [])
    nodes = root.findLayers()
    for other in nodes[nodes.index(node) + 1:] if node in nodes else []:
        below = other.layer()
        if isinstance(below, QgsRasterLayer) and other.isVisible():
            break
        if isinstance(below, QgsVectorLayer) and below.geometryType() in on_top:
            lowest = other
    if lowest is not None:
        # From the top of its group, so that the result joins none.
        while lowest.parent() not in (root, node.parent()) and not _holds_raster(lowest.parent()):
            lowest = lowest.parent()
        group = lowest.parent()
        group.insertChildNode(group.children().index(lowest) + 1, node.clone())
        node.parent().removeChildNode(node)


def _holds_raster(group: QgsLayerTreeGroup) -> bool:
    return any(isinstance(node.layer(), QgsRasterLayer) for node in group.findLayers())


def _mark_ends(symbol: QgsSymbol) -> None:
    for end in (QgsMarkerLineSymbolLayer.FirstVertex, QgsMarkerLineSymbolLayer.LastVertex):
        marker = QgsMarkerLineSymbolLayer()
        marker.setPlacement(end)
        marker.setSubSymbol(_symbol(QgsWkbTypes.PointGeometry, symbol.color().name()))
        symbol.appendSymbolLayer(marker)


def _style_vector(layer: QgsVectorLayer, symbol: QgsSymbol) -> None:
    renderer = QgsSingleSymbolRenderer(symbol.clone())
    for attribute, ramp in (("site", QgsRandomColorRamp()), ("level", _cost_ramp())):
        values: list[Any] = sorted(layer.uniqueValues(layer.fields().indexOf(attribute)))
        if 0 < len(values) <= _MOST_CATEGORIES:
            categories = [QgsRendererCategory(v, symbol.clone(), str(v)) for v in values]
            renderer = QgsCategorizedSymbolRenderer(attribute, categories)
            renderer.updateColorRamp(ramp)
            # Each contour covers the cheaper ones, so the costliest is drawn first.
            costliest_first = QgsFeatureRequest.OrderByClause(attribute, False)
            renderer.setOrderBy(QgsFeatureRequest.OrderBy([costliest_first]))
            renderer.setOrderByEnabled(attribute == "level")
    layer.setRenderer(renderer)
    if layer.geometryType() == QgsWkbTypes.PolygonGeometry:
        layer.setOpacity(_OPACITY)


def _symbol(geometry_type: QgsWkbTypes.GeometryType, colour: str) -> QgsSymbol:
    if geometry_type == QgsWkbTypes.LineGeometry:
        return QgsLineSymbol.createSimple(
            {"color": colour, "width": "0.7", "capstyle": "round", "joinstyle": "round"}
        )
    if geometry_type == QgsWkbTypes.PolygonGeometry:
        return QgsFillSymbol.createSimple({"color": colour, "outline_color": "#253646"})
    return QgsMarkerSymbol.createSimple({"color": colour, "outline_color": "white", "size": "3"})


def _sites(layer: QgsRasterLayer) -> QgsPalettedRasterRenderer:
    provider = layer.dataProvider()
    classes = QgsPalettedRasterRenderer.classDataFromRaster(provider, 1, QgsRandomColorRamp())
    return QgsPalettedRasterRenderer(provider, 1, classes)


def _costs(layer: QgsRasterLayer) -> QgsSingleBandPseudoColorRenderer:
    statistics = layer.dataProvider().bandStatistics(1)
    least, most = statistics.minimumValue, statistics.maximumValue
    colours = QgsColorRampShader(least, most, _cost_ramp())
    colours.classifyColorRamp(5)
    shader = QgsRasterShader(least, most)
    shader.setRasterShaderFunction(colours)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setClassificationMin(least)
    renderer.setClassificationMax(most)
    return renderer


def _cost_ramp() -> QgsColorRamp:
    middle = QgsGradientStop(0.5, QColor("#41b6c4"))
    return QgsGradientColorRamp(QColor("#ffffcc"), QColor("#253494"), False, [middle])
