"""Carries attributes through GML, which has no types and takes only XML names."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any, Callable, Iterable, Sequence

from qgis.core import QgsField
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime, QVariant

from . import gml

_RESERVED = {gml.GEOMETRY, "geometry", "boundedBy", "location", "metaDataProperty"}
"""GeoServer drops attributes of these names, or mistakes them for the geometry."""
_IDS = {
    "origin", "destin", "site", "left_site", "right_site", "first", "second", "polygon", "circle"
}
"""The attributes of results that hold values of the input idAttribute."""
_WHOLE = re.compile(r"0|-?[1-9]\d{0,17}")
_FRACTION = re.compile(r"-?(0|[1-9]\d*)\.\d+([eE][-+]?\d+)?|NaN|-?Infinity")
"""Java writes every double with a point, so a column of whole costs is still known for one."""


@dataclass
class Column:
    """A field as it was sent."""

    field: QgsField
    wire_name: str
    values: dict[str, Any]
    """The value behind each text."""

    def send(self, value: Any) -> str:
        text = _as_text(value)
        self.values[text] = value
        return text


@dataclass(frozen=True)
class Restored:
    """A column of the result."""

    field: QgsField
    wire_name: str
    convert: Callable[[str], Any]

    def value(self, feature: gml.Feature) -> Any:
        text = feature.attributes.get(self.wire_name)
        return self.convert(text) if text else None


class Attributes:
    """Remembers what one request sent, to give it back under its own name and type."""

    def __init__(self) -> None:
        self._wire_names: dict[str, str] = {}
        self._sent: list[Column] = []

    def add(self, fields: Iterable[QgsField]) -> list[Column]:
        columns = [Column(QgsField(f), self._claim(f.name()), {}) for f in fields]
        self._sent += columns
        return columns

    def wire_name(self, name: str) -> str:
        return self._wire_names.get(name, name)

    def in_expression(self, text: str) -> str:
        """Renames the fields in a list such as sum(total area), max(height)."""
        for name, wire_name in self._wire_names.items():
            text = text.replace(f"({name})", f"({wire_name})")
        return text

    def restore(self, features: Sequence[gml.Feature], id_name: object) -> list[Restored]:
        columns = [
            self._restore(name, {f.attributes.get(name, "") for f in features} - {""}, id_name)
            for name in _merged_order(features)
        ]
        taken = {column.wire_name.lower() for column in columns}
        for column in (c for c in columns if c.field.name() != c.wire_name):
            # The user's name gives way to the process's, as it does on the server.
            while column.field.name().lower() in taken:
                column.field.setName(column.field.name() + "_1")
            taken.add(column.field.name().lower())
        return columns

    def _restore(self, name: str, texts: set[str], id_name: object) -> Restored:
        # The values must match too: the process may have its own attribute of the same name.
        for column in (c for c in self._sent if texts <= c.values.keys()):
            field = QgsField(column.field)
            if name in _IDS and column.wire_name == id_name:
                field.setName(name)
            elif name in (column.wire_name, f"{column.wire_name}_1"):
                field.setName(field.name() + name[len(column.wire_name):])
            else:
                continue
            return Restored(field, name, column.values.__getitem__)
        fractions = [text for text in texts if not _WHOLE.fullmatch(text)]
        if texts and not fractions:
            return Restored(QgsField(name, QVariant.LongLong), name, int)
        if texts and all(map(_FRACTION.fullmatch, fractions)):
            return Restored(QgsField(name, QVariant.Double), name, float)
        if texts and texts <= {"true", "false"}:
            return Restored(QgsField(name, QVariant.Bool), name, lambda text: text == "true")
        return Restored(QgsField(name, QVariant.String), name, str)

    def _claim(self, name: str) -> str:
        if name not in self._wire_names:
            legal = re.sub(r"[^0-9A-Za-z_À-ÖØ-öø-˿Ͱ-ͽͿ-῿一-鿿]", "_", name)
            if not re.match(r"[^\W\d]", legal):
                legal = f"_{legal}"
            while legal in _RESERVED or legal in self._wire_names.values():
                legal += "_"
            self._wire_names[name] = legal
        return self._wire_names[name]


def _as_text(value: Any) -> str:
    if value is None or (isinstance(value, QVariant) and value.isNull()):
        return ""
    if isinstance(value, (QDateTime, QTime)):
        return str(value.toString(Qt.DateFormat.ISODateWithMs))
    if isinstance(value, QDate):
        return str(value.toString(Qt.DateFormat.ISODate))
    return str(value).lower() if isinstance(value, bool) else str(value)


def _merged_order(features: Sequence[gml.Feature]) -> list[str]:
    """GML leaves nulls out, so no one feature need show every column."""
    order: list[str] = []
    for names in dict.fromkeys(tuple(feature.attributes) for feature in features):
        position = 0
        for name in names:
            if name not in order:
                order.insert(position, name)
            position = order.index(name) + 1
    return order
