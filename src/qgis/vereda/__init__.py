"""A Processing provider for the Vereda processes of any WPS 1.0.0 server."""

from __future__ import annotations

from qgis.gui import QgisInterface

from .plugin import VeredaPlugin


def classFactory(iface: QgisInterface | None) -> VeredaPlugin:
    return VeredaPlugin(iface)
