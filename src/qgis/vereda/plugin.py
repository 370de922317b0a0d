"""What QGIS loads: the provider, the map tool, and a menu entry that sets the server."""

from __future__ import annotations

from functools import partial

from qgis.core import Qgis, QgsApplication, QgsSettings
from qgis.gui import QgisInterface
from qgis.PyQt.QtWidgets import QAction, QActionGroup, QMenu, QPushButton, QToolButton

from . import words
from .dialog import ConnectionDialog
from .local import LOCAL
from .path_tool import PathTool
from .provider import VeredaProvider

MENU = "&Vereda"
_MODEL_SETTING = "vereda/toolModel"


class VeredaPlugin:
    """qgis_process gives no interface, and calls initProcessing in place of initGui."""

    def __init__(self, iface: QgisInterface) -> None:
        self._iface = iface
        self._provider = VeredaProvider()
        self._actions: list[QAction] = []

    def initProcessing(self) -> None:
        QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        window = self._iface.mainWindow()
        self._tool = PathTool(self._iface)
        find = QAction(self._provider.icon(), "Find a Path", window, checkable=True)
        find.setToolTip("Find a path: click two places on a DEM")
        find.triggered.connect(lambda: self._iface.mapCanvas().setMapTool(self._tool))
        self._tool.setAction(find)
        connect = QAction("Connect…", window)
        connect.triggered.connect(self._connect)
        self._actions = [find, connect]
        for action in self._actions:
            self._iface.addPluginToWebMenu(MENU, action)
        button = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.MenuButtonPopup)
        button.setDefaultAction(find)
        button.setMenu(self._models(button))
        self._button = self._iface.addToolBarWidget(button)
        self._report_trouble()

    def unload(self) -> None:
        for action in self._actions:
            self._iface.removePluginWebMenu(MENU, action)
        if self._actions:
            self._iface.mapCanvas().unsetMapTool(self._tool)
            self._iface.removeToolBarIcon(self._button)
        QgsApplication.processingRegistry().removeProvider(self._provider)
        LOCAL.stop()

    def _models(self, button: QToolButton) -> QMenu:
        menu = QMenu(button)
        group = QActionGroup(menu)
        self._tool.model = QgsSettings().value(_MODEL_SETTING, self._tool.model)
        for model, text in words.MODELS.items():
            if model != "custom":
                action = QAction(text, group, checkable=True, checked=model == self._tool.model)
                action.triggered.connect(partial(self._choose, model))
                menu.addAction(action)
        return menu

    def _choose(self, model: str) -> None:
        self._tool.model = model
        QgsSettings().setValue(_MODEL_SETTING, model)

    def _connect(self) -> None:
        if ConnectionDialog(self._iface.mainWindow()).exec():
            self._provider.refreshAlgorithms()

    def _report_trouble(self) -> None:
        if self._provider.warningMessage():
            bar = self._iface.messageBar()
            message = bar.createMessage("Vereda", self._provider.warningMessage())
            message.layout().addWidget(QPushButton("Connect…", clicked=self._connect))
            bar.pushWidget(message, Qgis.MessageLevel.Warning)
