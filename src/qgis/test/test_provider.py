"""The built plugin in real QGIS, against the server at WPS_URL. ClientsTest runs this."""

import unittest

from qgis.core import QgsProject

import headless
from connecting import Connection
from large_dem import LargeDem
from questions import Questions
from results import Results, Spearfish
from toolbox import Notes, Toolbox

__all__ = ["Connection", "LargeDem", "Notes", "Questions", "Results", "Spearfish", "Toolbox"]

if __name__ == "__main__":
    # QGIS can start only once in a process, so all the cases share it.
    application = headless.start()
    try:
        unittest.main()
    finally:
        QgsProject.instance().clear()
        application.exitQgis()
