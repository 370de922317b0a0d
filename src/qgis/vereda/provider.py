"""The toolbox entry: one algorithm for each process that the server describes."""

from __future__ import annotations

import hashlib
from contextlib import suppress
from pathlib import Path

from qgis.core import QgsApplication, QgsMessageLog, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from . import connection, wps
from .algorithm import RemoteAlgorithm
from .local import LOCAL
from .server import Server

SERVE_URL = "http://127.0.0.1:8080/wps"
"""That of vereda serve, which is tried if no server is set and we cannot start our own."""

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
        server = connection.configured()
        processes, self._warning = _processes(server)
        if server is LOCAL and self._warning:
            served = Server(SERVE_URL)
            offered, trouble = _processes(served)
            if not trouble:
                server, processes, self._warning = served, offered, ""
        if self._warning:
            QgsMessageLog.logMessage(self._warning, self.name())
        for process in processes:
            self.addAlgorithm(RemoteAlgorithm(server, process))


def _processes(server: Server) -> tuple[list[wps.Process], str]:
    """What a server offers, and any trouble.

    The last descriptions stand in while a server is down, so that models still open. They also
    spare QGIS the start of our own.
    """
    saved = Path()
    try:
        name = hashlib.sha256((LOCAL.version() if server is LOCAL else server.url).encode())
        saved = Path(QgsApplication.qgisSettingsDirPath(), "vereda", f"{name.hexdigest()[:16]}.xml")
        if server is LOCAL:
            LOCAL.check()
            if known := _read(saved):
                return known, ""
        descriptions = server.describe()
        processes = wps.read_processes(descriptions)
    except wps.WpsError as error:
        advice = "" if server is LOCAL else " Choose a server under Web > Vereda > Connect."
        return _read(saved), f"{error}{advice}"
    with suppress(OSError):
        saved.parent.mkdir(parents=True, exist_ok=True)
        saved.write_bytes(descriptions)
    return processes, ""


def _read(saved: Path) -> list[wps.Process]:
    with suppress(OSError, wps.WpsError):
        return wps.read_processes(saved.read_bytes())
    return []
