"""Draws the manual's maps, by running Vereda on the sample data.

    python3 docs/pictures/draw.py [NAME]...

It needs Matplotlib and GDAL's Python package.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from matplotlib import colormaps

from map_sheet import DEM, FOLDER, Json, MapSheet, read_raster

ROOT = FOLDER.parents[1]
SITES = json.loads((ROOT / "test-data/jacksboro-sites.geojson").read_text())["features"]
ORANGE, SKY, GREEN, YELLOW, BLUE, PINK, RED = (
    "#e69f00", "#56b4e9", "#009e73", "#f0e442", "#0072b2", "#cc79a7", "#c81e1e"
)
TINTS = [ORANGE, SKY, GREEN, YELLOW, BLUE, PINK]
WALKING: Json = {"dem": DEM, "model": "hiking"}


def vereda(command: str, **inputs: object) -> list[Json]:
    """Runs a command. A list is a layer of features, and so is the result."""
    with tempfile.TemporaryDirectory() as folder:
        words = [str(ROOT / "vereda"), command]
        for name, value in inputs.items():
            if isinstance(value, list):
                layer = Path(folder, f"{name}.geojson")
                layer.write_text(json.dumps({"type": "FeatureCollection", "features": value}))
                value = layer
            words.append(f"--{name.replace('_', '-')}={value}")
        result = subprocess.run(words, check=True, stdout=subprocess.PIPE).stdout
    return list(json.loads(result)["features"]) if result else []


def feature(kind: str, coordinates: object, **properties: object) -> Json:
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def trip(origin: list[float], destination: list[float]) -> Json:
    return {"origins": [feature("Point", origin)], "destinations": [feature("Point", destination)]}


def ends(journey: Json) -> list[Json]:
    return [*journey["origins"], *journey["destinations"]]


def having(features: list[Json], attribute: str, value: object) -> list[Json]:
    return [each for each in features if each["properties"][attribute] == value]


ACROSS = trip([-84.38, 36.48], [-84.12, 36.70])


def catchments() -> None:
    sheet = MapSheet()
    cells = vereda("terrain-voronoi", **WALKING, sites=SITES, direction="to")
    for cell, tint in zip(cells, TINTS):
        sheet.areas([cell], f"Catchment of {cell['properties']['name']}", tint, 0.4)
    hour = vereda("cost-contours", **WALKING, sites=SITES, direction="to", levels=3600)
    sheet.lines(hour, "One hour from a site", "black", 0.7)
    sheet.lines(vereda("minimum-work-path", **WALKING, **ACROSS), "A quickest path", RED)
    sheet.points(SITES, "Site")
    sheet.names(SITES)
    sheet.save("catchments", "On foot")


def paths() -> None:
    sheet = MapSheet()
    corridor = vereda("corridor", **WALKING, **ACROSS, slack=0.02)
    sheet.areas(corridor, "At most 2% slower on foot", YELLOW, 0.6)
    for model, label, colour in [
        ("hiking", "Quickest on foot (hiking)", RED),
        ("energy", "Least tiring (energy)", BLUE),
        ("length", "Shortest (length)", "black"),
    ]:
        sheet.lines(vereda("minimum-work-path", dem=DEM, model=model, **ACROSS), label, colour)
    sheet.points(ends(ACROSS), "Ends")
    sheet.save("paths", "Paths and a corridor")


def surface() -> None:
    sheet = MapSheet(relief=False)
    centre = having(SITES, "name", "centre")
    with tempfile.TemporaryDirectory() as folder:
        vereda("cost-surface", **WALKING, sites=centre, output=f"{folder}/seconds.tif")
        seconds, box = read_raster(f"{folder}/seconds.tif")
    hours = np.ma.floor(seconds / 3600)
    shades = colormaps["YlGnBu"](np.linspace(0.05, 0.7, int(hours.max()) + 1))
    sheet.image(shades[hours.filled(0).astype(int)], box)
    for hour, shade in enumerate(shades):
        sheet.swatch(f"{hour} to {hour + 1} h", shade)
    tree = vereda("path-tree", **WALKING, sites=centre, spacing=2500)
    sheet.lines(tree, "Tree of quickest paths", "black", 0.5)
    sheet.points(centre, "Site")
    sheet.save("surface", "Walking time")


def networks() -> None:
    sheet = MapSheet()
    sheet.lines(vereda("terrain-spanning-tree", **WALKING, sites=SITES), "Spanning tree", ORANGE, 5)
    links = vereda("terrain-delaunay", **WALKING, sites=SITES)
    sheet.lines(links, "Delaunay links", "black", 1)
    sheet.points(SITES, "Site")
    sheet.save("networks", "Networks on foot")


def switchbacks() -> None:
    sheet = MapSheet((-84.262, -84.192, 36.468, 36.508))
    climb = trip([-84.200, 36.490], [-84.2305, 36.4855])
    for limit, colour in [(None, "black"), (10, BLUE), (5, RED)]:
        slope = {"max_slope": limit} if limit else {}
        path = vereda("minimum-work-path", dem=DEM, model="length", **climb, **slope)
        km = path[0]["properties"]["length"] / 1000
        sheet.lines(path, f"{f'At most {limit}°' if limit else 'Any slope'}: {km:.1f} km", colour)
    sheet.points(ends(climb), "Ends")
    sheet.save("switchbacks", "The shortest climb")


def ground() -> None:
    sheet = MapSheet((-84.22, -84.08, 36.56, 36.64))
    walk = trip([-84.21, 36.575], [-84.09, 36.625])
    forest = [feature("Polygon", [[[-84.20, 36.565], [-84.17, 36.57], [-84.175, 36.605],
                                   [-84.195, 36.60], [-84.20, 36.565]]], friction=2.5)]
    river = [feature("LineString", [[-84.17, 36.74], [-84.155, 36.62], [-84.14, 36.59],
                                    [-84.15, 36.44]])]
    road = [feature("LineString", [[-84.165, 36.572], [-84.13, 36.578], [-84.11, 36.61]])]
    cover: Json = {"zones": forest, "barriers": river, "roads": road, "road_friction": 1}
    sheet.areas(forest, "Zone, friction 2.5", GREEN)
    sheet.lines(river, "Barrier", BLUE, 3)
    sheet.lines(road, "Road, friction 1", ORANGE, 5)
    sheet.lines(vereda("minimum-work-path", **WALKING, **walk), "Path on bare ground", "black", 0.8)
    path = vereda("minimum-work-path", **WALKING, **walk, **cover, friction=1.67)
    sheet.lines(path, "Path with all three", RED)
    sheet.points(ends(walk), "Ends")
    sheet.save("ground", "Made-up land cover")


def geodesics() -> None:
    sheet = MapSheet((-84.27, -84.19, 36.465, 36.515))
    site = [feature("Point", [-84.245, 36.487])]
    wall = [feature("LineString", [[-84.236, 36.498], [-84.232, 36.488], [-84.236, 36.480]])]
    exact: Json = {"dem": DEM, "model": "length", "tolerance": 0, "sites": site, "barriers": wall}
    levels = ",".join(str(metres) for metres in range(500, 4001, 500))
    sheet.lines(vereda("cost-contours", **exact, levels=levels), "Every 500 m", BLUE, 1)
    tree = vereda("path-tree", **exact, spacing=1000, max_cost=4000)
    sheet.lines(tree, "Geodesics", RED, 0.6)
    sheet.lines(wall, "Barrier", "black", 3)
    sheet.points(site, "Site")
    sheet.save("geodesics", "Distance over the surface")


def polygons() -> None:
    sheet = MapSheet((-84.43, -84.10, 36.435, 36.71), relief=False)
    sites = SITES[::2]
    ranges = [vereda("cost-contours", **WALKING, sites=[site], levels=9000)[0] for site in sites]
    pieces = vereda("overlap-count", features=ranges)
    for count, colour in zip([1, 2, 3], [YELLOW, ORANGE, RED]):
        sheet.areas(having(pieces, "count", count), f"OverlapCount of {count}", colour, 0.7)
    sheet.lines(vereda("polygon-union", features=ranges), "PolygonUnion", "black", 1.2)
    sheet.points(sites, "Site")
    sheet.save("polygons", "Three areas, each within\n2.5 hours of a site")


def circles() -> None:
    sheet = MapSheet((-84.48, -84.02, 36.39, 36.765), relief=False)
    radii = [7000, 5000, 9000, 6500, 7500, 4000]
    masts = [{**site, "properties": {"range": radius}} for site, radius in zip(SITES, radii)]
    discs: Json = {"features": masts, "radius_attribute": "range"}
    sheet.areas(vereda("circle-union", **discs), "CircleUnion", SKY)
    sheet.lines(vereda("circle-union", **discs, group_by="range"), "Circles", BLUE, 0.7)
    sheet.lines(vereda("power-diagram", **discs), "PowerDiagram", "black", 1.2)
    sheet.points(SITES, "Centre")
    sheet.save("circles", "Radii of 4 to 9 km")


def classic() -> None:
    sheet = MapSheet((-84.44, -84.06, 36.40, 36.73), relief=False)
    for family, coefficient, colour in [
        ("straight", 1, "black"), ("parabola", 6, RED), ("hyperbola", 0.002, BLUE)
    ]:
        hull = vereda("convex-hull", features=SITES, family=family, coefficient=coefficient)
        sheet.lines(hull, family, colour, 3 if family == "straight" else 1.4)
    sheet.points(SITES, "Point")
    sheet.save("classic", "ConvexHull, by family")


if __name__ == "__main__":
    for picture in (catchments, paths, surface, networks, switchbacks, ground, geodesics, polygons,
                    circles, classic):
        if picture.__name__ in sys.argv or len(sys.argv) == 1:
            picture()
