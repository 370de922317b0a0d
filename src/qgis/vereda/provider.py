"""The toolbox entry: one algorithm for each process that the server describes."""

from __future__ import annotations

import hashlib
from contextlib import suppress
from pathlib import Path

from qgis.core import QgsApplication, QgsMessageLog, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from . import wps
from .algorithm import RemoteAlgorithm
from .server import Server

_ICON = str(Path(__file__).with_name("icon.svg"))


class VeredaProvider(QgsProcessingProvider):
    def __init__(self) -> None:
        super().__init__()
        self._warning = ""

    def id(self) -> str:
        return "vereda"

    def name(self) -> str:
        return "Vereda"

    def icon(self) -> QIcon:
        return QIcon(_ICON)

    def svgIconPath(self) -> str:
        return _ICON

    def warningMessage(self) -> str:
        return self._warning

    def loadAlgorithms(self) -> None:
        server = Server.configured()
        for process in self._processes(server):
            self.addAlgorithm(RemoteAlgorithm(server, process))

    def _processes(self, server: Server) -> list[wps.Process]:
        """The last descriptions stand in while a server is down, so that models still open."""
        name = hashlib.sha256(server.url.encode()).hexdigest()[:16]
        saved = Path(QgsApplication.qgisSettingsDirPath(), "vereda", f"{name}.xml")
        try:
            descriptions = server.describe()
            processes = wps.read_processes(descriptions)
        except wps.WpsError as error:
            self._warning = f"{error} Choose a server under Web > Vereda > Connect."
            QgsMessageLog.logMessage(self._warning, self.name())
            with suppress(OSError, wps.WpsError):
                return wps.read_processes(saved.read_bytes())
            return []
        self._warning = ""
        with suppress(OSError):
            saved.parent.mkdir(parents=True, exist_ok=True)
            saved.write_bytes(descriptions)
        return processes
