"""A list that names the cost models in words, while scripts and saved models keep their ids.

Processing imports this when a dialog opens. A QGIS that no longer does shows the ids.
"""

from __future__ import annotations

from typing import Any

from processing.gui import wrappers
from qgis.core import QgsProcessingParameterEnum
from qgis.PyQt.QtWidgets import QComboBox, QWidget

from .words import MODELS


class _Box(wrappers.WidgetWrapper):
    def createWidget(self) -> QComboBox:
        box = QComboBox()
        for model in self.parameterDefinition().options():
            box.addItem(MODELS.get(model, model), model)
        box.currentIndexChanged.connect(lambda: self.widgetValueHasChanged.emit(self))
        return box

    def setValue(self, value: Any) -> None:
        self.widget.setCurrentIndex(self.widget.findData(value))

    def value(self) -> Any:
        return self.widget.currentData()


class Wrapper:
    """The modeler and the batch table keep QGIS's own list, which also takes other sources."""

    def __new__(
        cls, parameter: QgsProcessingParameterEnum, dialog: QWidget, row: int, column: int
    ) -> Any:
        if type(dialog).__name__ not in ("ModelerParametersDialog", "BatchAlgorithmDialog"):
            return _Box(parameter, dialog, row, column)
        plain = parameter.clone()
        plain.setMetadata({})
        # The widget does not own its definition.
        setattr(dialog, f"_vereda_model_{id(plain)}", plain)
        return wrappers.WidgetWrapperFactory.create_wrapper(plain, dialog, row, column)
