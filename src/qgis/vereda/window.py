"""Finds paths on a part of a large DEM, and widens the part until the rest cannot matter.

A path that leaves the part must first reach its boundary. So if that costs more from every
origin than the costliest path found, no path outside is cheaper.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Callable, Iterator

from qgis.core import QgsGeometry, QgsProcessingFeedback, QgsRasterLayer, QgsRectangle

from . import gml, wps

_FEWEST_CELLS = 2_000_000
"""A smaller DEM is sent whole."""
_LEAST_MARGIN = 64
_RIM_CELLS = 3
_ALIGNMENT = 16
_SAFETY = 1.02
"""Covers the error of both costs."""
_MAY_HOLD_BARRIERS = {"zones", "frictionGrid", "maxGroundSlope"}
_NOT_FOR_THE_RIM = {"destinations", "pairing", "idAttribute", "outside", "maxCost", "tolerance"}


@dataclass(frozen=True)
class Window:
    """Columns and rows from the north-west corner. The right and the bottom are not in it."""

    dem: QgsRasterLayer
    left: int
    top: int
    right: int
    bottom: int

    def size(self) -> tuple[int, int]:
        return self.right - self.left, self.bottom - self.top

    def extent(self) -> QgsRectangle:
        whole = self.dem.dataProvider().extent()
        columns, rows = _size(self.dem)
        dx, dy = whole.width() / columns, whole.height() / rows
        west, north = whole.xMinimum(), whole.yMaximum()
        return QgsRectangle(
            west + self.left * dx, north - self.bottom * dy,
            west + self.right * dx, north - self.top * dy,
        )

    def boundary(self) -> QgsGeometry:
        """A strip along each side at which the DEM was cut."""
        columns, rows = _size(self.dem)
        inner = Window(
            self.dem,
            self.left + (_RIM_CELLS if self.left > 0 else 0),
            self.top + (_RIM_CELLS if self.top > 0 else 0),
            self.right - (_RIM_CELLS if self.right < columns else 0),
            self.bottom - (_RIM_CELLS if self.bottom < rows else 0),
        )
        return QgsGeometry.fromRect(self.extent()).difference(QgsGeometry.fromRect(inner.extent()))


def paths(
    dem: QgsRasterLayer,
    ends: list[QgsRectangle],
    arguments: list[wps.Argument],
    run: Callable[[Window, list[wps.Argument]], wps.Result],
    feedback: QgsProcessingFeedback,
) -> wps.Result | None:
    """The paths that the whole DEM would give, or None if it takes the whole DEM to know them."""
    given = dict(arguments).keys()
    # A road may leave through a barrier, where the boundary is no destination. Without the barriers
    # the boundary is no costlier, so its cost still bounds every way out.
    dropped = _NOT_FOR_THE_RIM | ({"barriers"} if "roads" in given else set())
    if "roads" in given and given & _MAY_HOLD_BARRIERS:
        return None
    for window in _windows(dem, ends):
        feedback.pushInfo("Trying the {} by {} cells round the sites.".format(*window.size()))
        boundary = wps.Data(wps.GML2, gml.write([gml.Feature(window.boundary(), {})], None))
        to_boundary = [each for each in arguments if each[0] not in dropped]
        # An origin that is moved to open ground must be moved alike in both runs.
        outside = "snap" if ("outside", "snap") in arguments else "skip"
        try:
            result = run(window, arguments)
            exits = run(window, [*to_boundary, ("destinations", boundary), ("outside", outside)])
        except wps.WpsError:
            if feedback.isCanceled():
                raise
            # The cut may be at fault, and the whole DEM gives the true reason.
            return None
        limit = float(str(dict(arguments).get("maxCost", math.inf)))
        found, ways_out = _costs(result), _costs(exits)
        if found and ways_out and min(ways_out) >= _SAFETY * min(max(found), limit):
            return result
    return None


def _costs(result: wps.Result) -> list[float]:
    features, _ = gml.read(result.content)
    return [float(feature.attributes.get("cost") or math.inf) for feature in features]


def _size(dem: QgsRasterLayer) -> tuple[int, int]:
    return dem.dataProvider().xSize(), dem.dataProvider().ySize()


def _windows(dem: QgsRasterLayer, ends: list[QgsRectangle]) -> Iterator[Window]:
    """Each is twice as wide a margin, while two uploads of it are less than one of the whole."""
    columns, rows = _size(dem)
    whole = dem.dataProvider().extent()
    if columns * rows < _FEWEST_CELLS or not ends or not all(map(whole.contains, ends)):
        return
    dx, dy = whole.width() / columns, whole.height() / rows
    xs = [(x - whole.xMinimum()) / dx for box in ends for x in (box.xMinimum(), box.xMaximum())]
    ys = [(whole.yMaximum() - y) / dy for box in ends for y in (box.yMinimum(), box.yMaximum())]
    left, right, top, bottom = min(xs), max(xs), min(ys), max(ys)
    margin = max(_LEAST_MARGIN, 2 * math.hypot(right - left, bottom - top))
    wraps = dem.crs().isGeographic() and whole.width() > 359
    while True:
        window = Window(
            dem,
            max(0, int((left - margin) // _ALIGNMENT) * _ALIGNMENT),
            max(0, int((top - margin) // _ALIGNMENT) * _ALIGNMENT),
            min(columns, math.ceil(right + margin)),
            min(rows, math.ceil(bottom + margin)),
        )
        at_the_seam = wraps and (window.left == 0 or window.right == columns)
        if at_the_seam or 3 * math.prod(window.size()) > columns * rows:
            return
        yield window
        margin *= 2
