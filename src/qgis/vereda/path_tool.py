"""The map tool: two clicks on a DEM give the path between them."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsCsException,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.gui import QgisInterface, QgsMapMouseEvent, QgsMapTool, QgsVertexMarker
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QKeyEvent

from . import styles, suggestions, words

_ALGORITHM = "vereda:minimumworkpath"


class _Feedback(QgsProcessingFeedback):
    """Keeps what a dialog would have shown in its log."""

    def __init__(self) -> None:
        super().__init__()
        self.errors: list[str] = []
        self.notes: list[str] = []

    def reportError(self, error: str, fatalError: bool = False) -> None:
        self.errors.append(error)

    def pushWarning(self, warning: str) -> None:
        self.notes.append(warning)


class PathTool(QgsMapTool):
    def __init__(self, iface: QgisInterface) -> None:
        super().__init__(iface.mapCanvas())
        self.model = "hiking"
        self._iface = iface
        self._start: tuple[str, QgsPointXY] | None = None
        """The id of the DEM, and the first click in its CRS."""
        self._marker: QgsVertexMarker | None = None
        self._running: list[Any] = []
        """QGIS keeps only the C++ halves of a task and of what it uses."""
        self.setCursor(Qt.CursorShape.CrossCursor)

    def activate(self) -> None:
        super().activate()
        self._say("Click where the path starts, then where it ends.", Qgis.MessageLevel.Info, 5)

    def deactivate(self) -> None:
        self._forget()
        super().deactivate()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._forget()

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return self._forget()
        dems = suggestions.dems()
        dems.sort(key=lambda dem: dem is not self._iface.activeLayer())
        for dem in (it for it in dems if not self._start or it.id() == self._start[0]):
            place = self._on(dem, event.mapPoint())
            if place is not None and self._start:
                self._solve(dem, self._start[1], place)
                return self._forget()
            if place is not None:
                self._start = dem.id(), place
                return self._mark(event.mapPoint())
        advice = "Click on the DEM." if dems else "Add a DEM to the project: a raster of heights."
        self._say(f"There is no height at that place. {advice}", Qgis.MessageLevel.Warning, 8)

    def _on(self, dem: QgsRasterLayer, clicked: QgsPointXY) -> QgsPointXY | None:
        try:
            place = self.toLayerCoordinates(dem, clicked)
        except QgsCsException:
            return None
        return place if dem.dataProvider().sample(place, 1)[1] else None

    def _mark(self, clicked: QgsPointXY) -> None:
        self._marker = QgsVertexMarker(self.canvas())
        self._marker.setCenter(clicked)
        self._marker.setIconType(QgsVertexMarker.IconType.ICON_CIRCLE)
        self._marker.setColor(QColor("white"))
        self._marker.setFillColor(QColor("#1f2a26"))
        self._marker.setIconSize(12)
        self._marker.setPenWidth(2)

    def _forget(self) -> None:
        if self._marker is not None:
            self.canvas().scene().removeItem(self._marker)
        self._start = self._marker = None

    def _solve(self, dem: QgsRasterLayer, start: QgsPointXY, end: QgsPointXY) -> None:
        algorithm = QgsApplication.processingRegistry().algorithmById(_ALGORITHM)
        if algorithm is None:
            provider = QgsApplication.processingRegistry().providerById("vereda")
            return self._say(provider.warningMessage(), Qgis.MessageLevel.Critical)
        context, feedback, model = QgsProcessingContext(), _Feedback(), self.model
        context.setProject(QgsProject.instance())
        ends = {"origins": _point_layer(dem, start), "destinations": _point_layer(dem, end)}
        values = {"dem": dem, "model": model, "OUTPUT": "memory:", **ends}
        task = QgsProcessingAlgRunnerTask(algorithm, values, context, feedback)
        held = (task, context, feedback, ends)
        self._running.append(held)

        def finish(succeeded: bool, results: dict[str, Any]) -> None:
            self._running[:] = [other for other in self._running if other is not held]
            if succeeded and results:
                self._show(context.takeResultLayer(results["OUTPUT"]), model, feedback.notes)
            elif feedback.errors:
                self._say(feedback.errors[0].strip().splitlines()[-1], Qgis.MessageLevel.Critical)

        task.executed.connect(finish)
        QgsApplication.taskManager().addTask(task)
        self._say("Finding the path…", Qgis.MessageLevel.Info)

    def _show(self, layer: QgsVectorLayer, model: str, notes: list[str]) -> None:
        path = next(layer.getFeatures(), None)
        if path is None or not path.hasGeometry():
            return self._say("No path joins those places.", Qgis.MessageLevel.Warning)
        cost = words.cost(path["cost"], model)
        layer.setName(styles.unused_name(f"Path ({cost})"))
        project = QgsProject.instance()
        project.addMapLayer(layer, False)
        project.layerTreeRoot().insertLayer(0, layer)
        styles.apply(layer, by_site=False, with_ends=True)
        figures = (
            f"{words.MODELS[model]}: {cost}. {words.quantity(path['length'], 'm')},"
            f" {path['ascent']:,.0f} m up and {path['descent']:,.0f} m down."
        )
        level = Qgis.MessageLevel.Warning if notes else Qgis.MessageLevel.Success
        self._say(" ".join([figures, *notes]), level)

    def _say(self, text: str, level: Qgis.MessageLevel, seconds: int = 0) -> None:
        """Each message replaces our last, and with no seconds it stays."""
        bar = self._iface.messageBar()
        for item in (it for it in bar.items() if it.title() == "Vereda"):
            bar.popWidget(item)
        bar.pushMessage("Vereda", text, level, seconds)


def _point_layer(dem: QgsRasterLayer, place: QgsPointXY) -> QgsVectorLayer:
    layer = QgsVectorLayer("Point", "click", "memory")
    layer.setCrs(dem.crs())
    feature = QgsFeature()
    feature.setGeometry(QgsGeometry.fromPointXY(place))
    layer.dataProvider().addFeature(feature)
    return layer
