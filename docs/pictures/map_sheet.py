"""A map of the sample terrain, with a legend and a scale bar."""

import io
import math
from pathlib import Path
from typing import Any, Iterator

import numpy as np
from matplotlib.colors import LightSource
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline
from osgeo import gdal
from PIL import Image

Json = dict[str, Any]
Box = tuple[float, float, float, float]
"""West, east, south and north, in degrees."""

FOLDER = Path(__file__).resolve().parent
DEM = str(FOLDER.parents[1] / "test-data/jacksboro.tif")
EAST_KM, NORTH_KM = 89.5, 110.97
"""The length of a degree on the sample terrain."""
MAP_PIXELS, LEGEND_PIXELS, DOTS_PER_INCH = 480, 240, 100
COLOURS = 256
GREYS = 8
"""Few shades keep a file small."""


def read_raster(path: str) -> tuple[Any, Box]:
    raster = gdal.Open(path)
    west, width, _, north, _, height = raster.GetGeoTransform()
    cells = np.ma.masked_equal(raster.ReadAsArray(), -9999)
    east, south = west + width * raster.RasterXSize, north + height * raster.RasterYSize
    return cells, (west, east, south, north)


def lines_of(coordinates: list[Any]) -> Iterator[Any]:
    """Each line or ring in GeoJSON's nested lists, without heights."""
    if isinstance(coordinates[0][0], list):
        for part in coordinates:
            yield from lines_of(part)
    else:
        yield np.array(coordinates)[:, :2]


class MapSheet:
    def __init__(self, box: Box | None = None, relief: bool = True) -> None:
        heights, whole = read_raster(DEM)
        self.box = west, east, south, north = box or whole
        tall = round(MAP_PIXELS * (north - south) * NORTH_KM / ((east - west) * EAST_KM))
        wide = MAP_PIXELS + LEGEND_PIXELS
        self.figure = Figure((wide / DOTS_PER_INCH, tall / DOTS_PER_INCH), DOTS_PER_INCH)
        self.axes = self.figure.add_axes((0, 0, MAP_PIXELS / wide, 1), xticks=[], yticks=[])
        if relief:
            dx = 1000 * EAST_KM * (whole[1] - whole[0]) / heights.shape[1]
            dy = 1000 * NORTH_KM * (whole[3] - whole[2]) / heights.shape[0]
            light = LightSource().hillshade(heights.data, dx=dx, dy=dy)
            zoom = math.ceil(MAP_PIXELS / heights.shape[1] * (whole[1] - whole[0]) / (east - west))
            smooth = Image.fromarray(light).resize(
                (zoom * heights.shape[1], zoom * heights.shape[0]), Image.Resampling.BICUBIC
            )
            shades = np.round(np.array(smooth) * GREYS)
            self.image(shades, whole, cmap="gray", vmin=-GREYS, vmax=GREYS)

    def image(self, cells: Any, box: Box, **style: Any) -> None:
        self.axes.imshow(cells, extent=box, aspect="auto", interpolation="nearest", **style)

    def lines(self, features: list[Json], label: str, colour: str, width: float = 1.6) -> None:
        """Draws lines, or the outlines of polygons."""
        for feature in features:
            for line in lines_of(feature["geometry"]["coordinates"]):
                self.axes.plot(*line.T, color=colour, linewidth=width)
        self.axes.plot([], [], color=colour, linewidth=width, label=label)

    def areas(self, features: list[Json], label: str, colour: str, alpha: float = 0.5) -> None:
        rings = [
            Outline(ring, closed=True)
            for feature in features
            for ring in lines_of(feature["geometry"]["coordinates"])
        ]
        shape = Outline.make_compound_path(*rings)
        self.axes.add_patch(PathPatch(shape, facecolor=colour, alpha=alpha, lw=0, label=label))

    def swatch(self, label: str, colour: Any) -> None:
        self.axes.fill([], [], color=colour, label=label)

    def points(self, features: list[Json], label: str) -> None:
        places = np.array([feature["geometry"]["coordinates"] for feature in features])
        self.axes.plot(*places.T[:2], "o", color="black", markeredgecolor="white", label=label)

    def names(self, features: list[Json]) -> None:
        for feature in features:
            self.axes.annotate(
                feature["properties"]["name"], feature["geometry"]["coordinates"], (0, 6),
                textcoords="offset points", ha="center", fontsize=9, weight="bold",
            )

    def save(self, name: str, title: str) -> None:
        self.axes.set(xlim=self.box[:2], ylim=self.box[2:])
        self.axes.legend(
            title=title, loc="upper left", bbox_to_anchor=(1.01, 1), alignment="left",
            frameon=False, fontsize=9, title_fontproperties={"weight": "bold", "size": 10},
        )
        self._draw_scale()
        drawn = io.BytesIO()
        self.figure.savefig(drawn, format="png")
        picture = Image.open(drawn).convert("RGB").quantize(COLOURS, Image.Quantize.MAXCOVERAGE)
        picture.save(FOLDER / f"{name}.png", optimize=True)

    def _draw_scale(self) -> None:
        map_km = (self.box[1] - self.box[0]) * EAST_KM
        power = 10 ** math.floor(math.log10(map_km / 2.5))
        km = max(step * power for step in (1, 2, 5) if step * power <= map_km / 2.5)
        beside = {"transform": self.axes.transAxes, "clip_on": False, "color": "black"}
        self.axes.plot([1.04, 1.04 + km / map_km], [0.05, 0.05], marker="|", **beside)
        self.axes.text(1.04, 0.07, f"{km:g} km. North is up.", fontsize=9, **beside)
