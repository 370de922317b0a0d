"""The dialog that asks for the server."""

from __future__ import annotations

from qgis.gui import QgsAuthConfigSelect
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLabel, QLineEdit, QWidget

from .server import Server
from .wps import WpsError


class ConnectionDialog(QDialog):
    """Saves a connection only once the server has listed its processes."""

    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Connect to Vereda")
        self.setMinimumWidth(560)
        server = Server.configured()
        self.url = QLineEdit(server.url)
        self.url.setPlaceholderText("https://example.org/geoserver/wps")
        self.authentication = QgsAuthConfigSelect(self)
        self.authentication.setConfigId(server.authcfg)
        self.problem = QLabel(wordWrap=True, textFormat=Qt.PlainText)
        buttons = QDialogButtonBox(QDialogButtonBox.Ok | QDialogButtonBox.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow("WPS URL", self.url)
        form.addRow("Authentication", self.authentication)
        form.addRow(self.problem)
        form.addRow(buttons)

    def accept(self) -> None:
        server = Server(self.url.text().strip(), self.authentication.configId())
        try:
            server.describe()
        except WpsError as error:
            self.problem.setText(str(error))
            return
        server.save()
        super().accept()
