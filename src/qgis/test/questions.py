"""Matrices, ranks, corridors and speeds. On the slope, a step to the north is level."""

import unittest

from osgeo import gdal

import headless
from fixtures import layer, run, slope


def north(*distances, fields="", rows=()):
    return layer([f"POINT(100 {y})" for y in distances], fields, rows)


def ones():
    path = str(headless.HOME / "ones.tif")
    gdal.Translate(path, slope(), options="-scale 0 1 1 1 -a_scale 1")
    return path


def rows(name, *attributes, **values):
    values.setdefault("model", "length")
    found = run(name, dem=slope(), **values).getFeatures()
    return sorted([rounded(feature[key]) for key in attributes] for feature in found)


def rounded(value):
    return round(value) if isinstance(value, float) else str(value)


class Questions(unittest.TestCase):
    def test_matrix_and_nearest_origin(self):
        ends = {"origins": north(20, 100), "destinations": north(130)}
        self.assertEqual(
            [["0", 110, "m"], ["1", 30, "m"]], rows("costmatrix", "origin", "cost", "unit", **ends)
        )
        self.assertEqual(
            [["1", 30]], rows("minimumworkpath", "origin", "cost", pairing="nearestOrigin", **ends)
        )

    def test_cells_of_second_order_and_farthest_cells_with_their_weights(self):
        given = {"sites": north(30, 70), "weights": ones()}
        self.assertEqual(
            [["0,1", 100], ["1,0", 300]],
            rows("terrainvoronoi", "sites", "weight", order=2, **given),
        )
        self.assertEqual(
            [["0", 300], ["1", 100]],
            rows("terrainvoronoi", "site", "weight", farthest=True, **given),
        )

    def test_rate_makes_a_circle_of_apollonius(self):
        sites = north(30, 90, fields="field=rate:double", rows=[[1.0], [2.0]])
        [_, [_, area]] = rows("terrainvoronoi", "site", "area", sites=sites, rateAttribute="rate")
        # A radius of 40 m on the slope, which the map shows 0.8 times as wide.
        self.assertAlmostEqual(4021, area, delta=40)

    def test_neighbours_their_corridors_and_the_surface_of_detours(self):
        sites = north(20, 80, 180)
        # A link of a network is a round trip.
        self.assertEqual(
            [["0", "1", 120], ["1", "2", 200]],
            rows("terraindelaunay", "origin", "destin", "cost", sites=sites),
        )
        self.assertEqual(
            [["0", "1", 60], ["1", "2", 100]],
            rows("corridor", "origin", "destin", "cost", origins=sites, links="neighbours"),
        )
        path = run(
            "corridorsurface", dem=slope(), model="length", origins=sites, links="neighbours"
        )
        # 40 m to the east of the middle of the longer link: 2 * hypot(50, 50) - 100.
        self.assertAlmostEqual(41.42, gdal.Open(path).ReadAsArray()[7, 14], delta=0.5)

    def test_own_pace_speeds_and_snapping(self):
        ends = {"origins": north(20), "destinations": north(180)}
        self.assertEqual(
            [[320]], rows("minimumworkpath", "cost", model="custom", pace="-1=5, 0=2, 1=5", **ends)
        )
        self.assertEqual(
            [[16]],
            rows(
                "minimumworkpath", "cost", model="hiking", frictionGrid=ones(),
                frictionTable="1=36km/h", corners="open", maxGroundSlope=45, **ends,
            ),
        )
        ends["origins"] = north(-8)
        self.assertEqual([[180]], rows("minimumworkpath", "cost", outside="snap", **ends))
