"""A path uploads only the part of a large DEM that it needs."""

import math
import unittest
from unittest.mock import patch

from osgeo import gdal, osr

import headless
from fixtures import EAST, NORTH, UTM, layer, run


class LargeDem(unittest.TestCase):
    """A plain of 15 km, with the sites 100 m apart in its middle."""

    def path(self, **values):
        from vereda import wps
        dem = str(headless.HOME / "plain.tif")
        raster = gdal.GetDriverByName("GTiff").Create(dem, 1500, 1500, 1, gdal.GDT_Byte)
        raster.SetGeoTransform([EAST - 7500, 10, 0, NORTH + 7500, 0, -10])
        raster.SetProjection(osr.GetUserInputAsWKT(UTM))
        del raster
        ends = {"origins": layer(["POINT(-50 0)"]), "destinations": layer(["POINT(50 0)"])}
        with patch.object(wps, "write_execute", wraps=wps.write_execute) as sent:
            [path] = run("minimumworkpath", dem=dem, model="length", **ends, **values).getFeatures()
        gdal.FileFromMemBuffer("/vsimem/sent.tif", dict(sent.call_args[0][1])["dem"].content)
        return path["cost"], gdal.Open("/vsimem/sent.tif").RasterXSize

    def test_short_path_sends_a_small_part(self):
        cost, columns = self.path()
        self.assertAlmostEqual(100, cost, delta=0.01)
        self.assertLess(columns, 200)

    def test_way_round_a_wall_outside_the_first_part_is_found(self):
        cost, columns = self.path(barriers=layer(["LINESTRING(0 -800,0 800)"]))
        self.assertAlmostEqual(2 * math.hypot(50, 800), cost, delta=2)
        self.assertLess(columns, 1500)

    def test_causeway_that_leaves_the_part_through_a_lake_is_found(self):
        # The lake holds two islands, and covers all of the first part's boundary but its south.
        holes = "(-70 -20,-30 -20,-30 20,-70 20,-70 -20),(30 -20,70 -20,70 20,30 20,30 -20)"
        lake = layer([f"POLYGON((-2000 -300,2000 -300,2000 2000,-2000 2000,-2000 -300),{holes})"])
        cost, _ = self.path(barriers=lake, roads=layer(["LINESTRING(-50 0,-50 900,50 900,50 0)"]))
        self.assertAlmostEqual(1900, cost, delta=2)

    def test_costly_way_inside_the_part_does_not_hide_a_cheap_one_outside(self):
        strip = "POLYGON((-5 -900,5 -900,5 900,-5 900,-5 -900))"
        bog = layer([strip], "field=friction:double", [[200]])
        cost, _ = self.path(zones=bog)
        self.assertAlmostEqual(2 * math.hypot(45, 900) + 10, cost, delta=2)
