"""The dialog that asks where Vereda runs."""

from __future__ import annotations

from qgis.core import QgsSettings
from qgis.gui import QgsAuthConfigSelect, QgsFileWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLabel,
    QLineEdit,
    QRadioButton,
    QVBoxLayout,
    QWidget,
)

from . import connection
from .local import APP_SETTING, JAVA_SETTING, LOCAL
from .server import Server
from .wps import WpsError


class ConnectionDialog(QDialog):
    """Saves a connection only once the server has listed its processes."""

    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Connect to Vereda")
        self.setMinimumWidth(560)
        server = connection.configured()
        self.here = QRadioButton("On this computer")
        self.remote = QRadioButton("On a server")
        self.files = {
            APP_SETTING: _file(APP_SETTING, "The one in this plugin, or on the PATH"),
            JAVA_SETTING: _file(JAVA_SETTING, "The one in JAVA_HOME, or on the PATH"),
        }
        self.url = QLineEdit("" if server is LOCAL else server.url)
        self.url.setPlaceholderText("https://example.org/geoserver/wps")
        self.authentication = QgsAuthConfigSelect(self)
        self.authentication.setConfigId(server.authcfg)
        self.problem = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        standard = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (
            self.here,
            _form(self.here, dict(zip(("Vereda app", "Java"), self.files.values()))),
            self.remote,
            _form(self.remote, {"WPS URL": self.url, "Authentication": self.authentication}),
            self.problem,
            buttons,
        ):
            layout.addWidget(widget)
        (self.here if server is LOCAL else self.remote).setChecked(True)

    def accept(self) -> None:
        server = Server(self.url.text().strip(), self.authentication.configId())
        if self.here.isChecked():
            server = LOCAL
            LOCAL.stop()
            for setting, widget in self.files.items():
                QgsSettings().setValue(setting, widget.filePath())
        try:
            server.describe()
        except WpsError as error:
            self.problem.setText(str(error))
            return
        connection.save(server)
        super().accept()


def _file(setting: str, otherwise: str) -> QgsFileWidget:
    widget = QgsFileWidget()
    widget.setFilePath(QgsSettings().value(setting, ""))
    widget.lineEdit().setPlaceholderText(otherwise)
    return widget


def _form(choice: QRadioButton, rows: dict[str, QWidget]) -> QWidget:
    """Settings that count only while their button is chosen."""
    holder = QWidget(enabled=False)
    form = QFormLayout(holder)
    form.setContentsMargins(22, 0, 0, 8)
    for text, widget in rows.items():
        form.addRow(QLabel(text, minimumWidth=110), widget)
    choice.toggled.connect(holder.setEnabled)
    return holder
