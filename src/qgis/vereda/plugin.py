"""What QGIS loads: the provider, and a menu entry that sets its server."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.gui import QgisInterface
from qgis.PyQt.QtWidgets import QAction

from .dialog import ConnectionDialog
from .provider import VeredaProvider

MENU = "&Vereda"


class VeredaPlugin:
    """qgis_process gives no interface, and calls initProcessing in place of initGui."""

    def __init__(self, iface: QgisInterface) -> None:
        self._iface = iface
        self._provider = VeredaProvider()

    def initProcessing(self) -> None:
        QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        self._action = QAction(self._provider.icon(), "Connect…", self._iface.mainWindow())
        self._action.triggered.connect(self._connect)
        self._iface.addPluginToWebMenu(MENU, self._action)

    def unload(self) -> None:
        if hasattr(self, "_action"):
            self._iface.removePluginWebMenu(MENU, self._action)
        QgsApplication.processingRegistry().removeProvider(self._provider)

    def _connect(self) -> None:
        if ConnectionDialog(self._iface.mainWindow()).exec():
            self._provider.refreshAlgorithms()
