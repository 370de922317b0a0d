"""How a result looks when it is first loaded."""

from __future__ import annotations

from typing import Any, ClassVar

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsColorRamp,
    QgsColorRampShader,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsPalettedRasterRenderer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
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

_RED = "#d7301f"
_OPACITY = 0.65
"""Lets the terrain show through."""
_MOST_CATEGORIES = 500


class Styler(QgsProcessingLayerPostProcessorInterface):
    """Paths in red, a colour for each site, and costs from light to dark."""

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
        if isinstance(layer, QgsRasterLayer):
            layer.setRenderer(_sites(layer) if self._by_site else _costs(layer))
            layer.renderer().setOpacity(_OPACITY)
        elif layer.isSpatial() and layer.geometryType() != QgsWkbTypes.UnknownGeometry:
            _style_vector(layer)
        layer.triggerRepaint()


def _style_vector(layer: QgsVectorLayer) -> None:
    symbol = _symbol(layer.geometryType())
    renderer = QgsSingleSymbolRenderer(symbol.clone())
    for attribute, ramp in (("site", QgsRandomColorRamp()), ("level", _cost_ramp())):
        values: list[Any] = sorted(layer.uniqueValues(layer.fields().indexOf(attribute)))
        if 0 < len(values) <= _MOST_CATEGORIES:
            categories = [QgsRendererCategory(v, symbol.clone(), str(v)) for v in values]
            renderer = QgsCategorizedSymbolRenderer(attribute, categories)
            renderer.updateColorRamp(ramp)
            # Each contour covers the cheaper ones, so the dearest is drawn first.
            dearest_first = QgsFeatureRequest.OrderByClause(attribute, False)
            renderer.setOrderBy(QgsFeatureRequest.OrderBy([dearest_first]))
            renderer.setOrderByEnabled(attribute == "level")
    layer.setRenderer(renderer)
    if layer.geometryType() == QgsWkbTypes.PolygonGeometry:
        layer.setOpacity(_OPACITY)


def _symbol(geometry_type: QgsWkbTypes.GeometryType) -> QgsSymbol:
    if geometry_type == QgsWkbTypes.LineGeometry:
        return QgsLineSymbol.createSimple(
            {"color": _RED, "width": "0.7", "capstyle": "round", "joinstyle": "round"}
        )
    if geometry_type == QgsWkbTypes.PolygonGeometry:
        return QgsFillSymbol.createSimple({"color": "#74a9cf", "outline_color": "#253646"})
    return QgsMarkerSymbol.createSimple({"color": _RED, "outline_color": "white", "size": "2.6"})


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
