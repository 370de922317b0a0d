"""Which server the user has chosen."""

from __future__ import annotations

import os

from qgis.core import QgsSettings

from .local import LOCAL
from .server import Server


def configured() -> Server:
    """The environment's server, else the saved one, else our own. A login stays with its URL."""
    if os.environ.get("VEREDA_WPS_URL"):
        return Server(os.environ["VEREDA_WPS_URL"], os.environ.get("VEREDA_WPS_AUTHCFG", ""))
    settings = QgsSettings()
    url = settings.value("vereda/url", "")
    return Server(url, settings.value("vereda/authcfg", "")) if url else LOCAL


def save(server: Server) -> None:
    settings = QgsSettings()
    settings.setValue("vereda/url", "" if server is LOCAL else server.url)
    settings.setValue("vereda/authcfg", server.authcfg)
