"""QGIS 4 runs on PyQt 6, which has no unscoped enums. Debian has that, but no QGIS 4 to run."""

import ast
import unittest
from pathlib import Path

from PyQt6 import QtCore, QtGui, QtNetwork, QtWidgets

QT = {
    name: getattr(module, name)
    for module in (QtCore, QtGui, QtNetwork, QtWidgets)
    for name in dir(module)
    # QGIS gives QVariant its types back.
    if name.startswith("Q") and name != "QVariant"
}


class Qt6(unittest.TestCase):
    def test_every_member_of_a_qt_class_that_we_name_exists(self):
        named = {
            ast.unparse(node)
            for file in Path(__file__).parents[1].glob("vereda/*.py")
            for node in ast.walk(ast.parse(file.read_text()))
            if isinstance(node, ast.Attribute)
        }
        members = [name.split(".") for name in named if name.split(".")[0] in QT]
        self.assertGreater(len(members), 8)
        for owner, *path in members:
            found = QT[owner]
            for step in path:
                found = getattr(found, step)


if __name__ == "__main__":
    unittest.main()
