"""Names and quantities as people read them."""

from __future__ import annotations

import re

MODELS = {
    "hiking": "Walking time (Tobler)",
    "naismith": "Walking time (Naismith)",
    "energy": "Walking energy (Minetti)",
    "length": "Distance over the surface",
    "force": "Work to hold speed and heading",
    "work": "Work of pushing only",
    "custom": "Your own cost by gradient",
}

_LABELS = {"dem": "DEM", "crs": "CRS", "zFactor": "Z factor", "terrain": "Terrain layer"}

_SEARCH_TERMS = {
    "Path|Corridor|Matrix": "shortest path,least cost,least-cost path,route",
    "Contours": "service area,isochrone,travel time,reach,least cost",
    "Voronoi": "allocation,cost allocation,service area,catchment,thiessen",
    "Surface": "cost distance,accumulated cost,allocation,travel time,least cost",
    "Terrain(?!Voronoi)": "network,connectivity,least cost",
    "Union": "dissolve,merge",
    "Circle|Buffer": "buffer,service area",
    "Boolean|Overla": "overlay,intersect,clip,erase,difference",
}
"""What other programs call these processes, by a pattern of their names."""


def label(name: str) -> str:
    return _LABELS.get(name) or re.sub("(?=[A-Z])", " ", name).capitalize()


def search_terms(process: str, walks: bool) -> list[str]:
    found = [terms for pattern, terms in _SEARCH_TERMS.items() if re.search(pattern, process)]
    return ",".join(found + ["hiking,walking,terrain,dem"] if walks else found).split(",")


def cost(value: float, model: str) -> str:
    if model in ("hiking", "naismith"):
        hours, minutes = divmod(round(value / 60), 60)
        if value < 60:
            return f"{value:.0f} s"
        return f"{hours} h {minutes} min" if hours else f"{minutes} min"
    return quantity(value, "m" if model == "length" else "J")


def quantity(value: float, unit: str) -> str:
    return f"{value:.0f} {unit}" if value < 1000 else f"{value / 1000:,.1f} k{unit}"
