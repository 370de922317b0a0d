"""What the algorithms give back, from any server."""

import math
import os
import unittest

from qgis.core import (
    QgsGeometry,
    QgsProcessingException,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QVariant

import headless
from fixtures import EAST, NORTH, SQUARES, UTM, layer, load, run, slope


class Results(unittest.TestCase):
    def test_path_is_a_3d_line_in_the_crs_of_the_dem(self):
        paths = load(
            "minimumworkpath",
            dem=slope(),
            origins=layer(["POINT(20 20)"], "field=code:string", [["007"]], shown_in="EPSG:4326"),
            destinations=layer(["POINT(180 120)"], "field=code:string", [["1.50"]]),
            idAttribute="code",
            model="length",
        )
        [path] = paths.getFeatures()
        self.assertEqual(UTM, paths.crs().authid())
        self.assertEqual(QgsWkbTypes.LineStringZ, paths.wkbType())
        end = path.geometry().constGet().endPoint()
        self.assertLess(
            math.dist([end.x() - EAST, end.y() - NORTH, end.z()], [180, 120, 135]), 1e-6
        )
        self.assertAlmostEqual(math.hypot(200, 100), path["cost"], delta=0.001 * path["cost"])
        self.assertEqual(QVariant.Double, paths.fields().field("descent").type())
        self.assertEqual(["007", "1.50"], [path["origin"], path["destin"]])
        self.assertEqual("#d7301f", paths.renderer().symbol().color().name())

    def test_path_goes_round_a_polygon_barrier(self):
        [path] = run(
            "minimumworkpath", dem=slope(), model="length",
            origins=layer(["POINT(100 20)"]), destinations=layer(["POINT(100 180)"]),
            barriers=layer(["POLYGON((60 90,140 90,140 110,60 110,60 90))"]),
        ).getFeatures()
        self.assertAlmostEqual(2 * math.hypot(50, 70) + 20, path["cost"], delta=0.2)

    def test_every_type_of_geometry_comes_back_as_it_was_sent(self):
        holed = "((0 0 1,9 0 2,9 9 3,0 9 4,0 0 1),(2 2 5,2 4 5,4 4 5,2 2 5))"
        for wkt in (
            "POINT(1 2)", "POINT Z(1 2 3.5)", "MULTIPOINT Z((1 2 3),(4 5 6))",
            "LINESTRING Z(0 0 1,5 5 2)", "MULTILINESTRING((0 0,5 5),(7 7,9 8))", SQUARES[1],
            f"POLYGON Z{holed}", f"MULTIPOLYGON Z({holed},((20 0 1,29 0 1,29 9 1,20 0 1)))",
            "GEOMETRYCOLLECTION(POINT(1 2),POLYGON((0 0,9 0,9 9,0 0)))",
        ):
            with self.subTest(wkt):
                sent = layer([wkt])
                [before] = sent.getFeatures()
                [after] = run("alignlayer", features=sent).getFeatures()
                # AlignLayer gives lines and polygons as multi-geometries.
                parts = [[p.asWkt() for p in f.geometry().constParts()] for f in (before, after)]
                self.assertEqual(*parts)

    def test_layer_of_mixed_types_keeps_each(self):
        path = headless.HOME / "mixed.csv"
        path.write_text(f'WKT,id\n"POINT(1 2)",1\n"LINESTRING(0 0,3 4)",2\n"{SQUARES[0]}",3')
        shapes = [f.geometry() for f in run("alignlayer", features=str(path)).getFeatures()]
        self.assertEqual([1, 2, 5], [shape.constGet().nCoordinates() for shape in shapes])

    def test_first_feature_with_no_geometry_costs_the_others_nothing(self):
        source = layer([SQUARES[0], *SQUARES], "field=n:int", [[1], [2], [3]])
        source.dataProvider().changeGeometryValues({1: QgsGeometry()})
        [union] = run("polygonunion", features=source).getFeatures()
        self.assertEqual(180, union["area"])

    def test_voronoi_cells_follow_fractional_offsets_and_keep_their_attributes(self):
        fields = "field=head start:double&field=code:string&field=built:date&field=area:int"
        rows = [[1.0, None, QDate(2020, 2, 29), 7], [2.5, "007 <é>", None, 8]]
        sites = layer(["POINT(100 50)", "POINT(100 150)"], fields, rows)
        cells = load(
            "terrainvoronoi", dem=slope(), sites=sites, model="length", offsetAttribute="head start"
        )
        self.assertEqual(UTM, cells.crs().authid())
        self.assertEqual("site", cells.renderer().classAttribute())
        south, north = sorted(cells.getFeatures(), key=lambda cell: cell["site"])
        for cell, row in zip((south, north), rows):
            self.assertEqual(row, [cell[key] for key in ("head start", "code", "built", "area_1")])
            self.assertTrue(cell.geometry().isGeosValid())
        self.assertAlmostEqual(40_000, south.geometry().area() + north.geometry().area(), places=3)
        # Between the sites the border moves by half of 2.5 - 1.
        meridian = QgsGeometry.fromWkt(f"LINESTRING({EAST + 100} {NORTH},{EAST + 100} 5e6)")
        self.assertAlmostEqual(100.75, south.geometry().intersection(meridian).length(), delta=0.1)

    def test_union_keeps_fractions_after_a_whole_first_value_and_every_bit_of_a_vertex(self):
        shapes = [*SQUARES, "POLYGON((20 0,30 10,30 0.1234567890123,20 10,20 0))"]
        rows = [["01", 1.0], ["01", 2.5], ["bowtie", 0.1]]
        source = layer(shapes, "field=land use:string&field=pop:double", rows)
        unions = run("polygonunion", features=source, groupBy=["land use"], aggregate="sum(pop)")
        squares, bowtie = sorted(unions.getFeatures(), key=lambda union: union["land use"])
        self.assertEqual(UTM, unions.crs().authid())
        self.assertEqual(QgsWkbTypes.MultiPolygon, unions.wkbType())
        self.assertEqual(
            ["01", 3.5, 2, 180], [squares[key] for key in ("land use", "sum_pop", "count", "area")]
        )
        self.assertEqual(180, squares.geometry().area())
        self.assertIn(NORTH + 0.1234567890123, [v.y() for v in bowtie.geometry().vertices()])

    def test_attribute_that_geoserver_would_drop_comes_back_beside_ours(self):
        points = layer(["POINT(1 1)"], "field=location:string", [["north hut"]])
        [point] = run("locatepoints", points=points, polygons=layer(SQUARES)).getFeatures()
        self.assertEqual(["north hut", "inside"], [point["location_1"], point["location"]])

    def test_crs_with_no_epsg_code_comes_back(self):
        own = "PROJ:+proj=tmerc +lon_0=14.25 +x_0=500000 +ellps=GRS80 +units=m"
        source = layer(SQUARES, crs=own)
        union = run("polygonunion", features=source)
        self.assertEqual(source.crs(), union.crs())
        self.assertEqual([180], [feature["area"] for feature in union.getFeatures()])

    def test_tin_is_sent_as_its_triangles(self):
        path = headless.HOME / "tin.csv"
        tin = "TIN Z (((0 0 0,4 0 0,0 4 3,0 0 0)),((4 0 0,4 4 3,0 4 3,4 0 0)))"
        path.write_text(f'WKT,id\n"{tin}",1')
        [union] = run("polygonunion", features=str(path)).getFeatures()
        self.assertEqual(16, union["area"])

    def test_empty_result_is_an_empty_layer(self):
        nothing = load("polygonunion", features=layer(SQUARES), minDepth=3)
        self.assertEqual(0, nothing.featureCount())

    def test_geopackage_feature_may_give_several(self):
        import processing
        source, target = (str(headless.HOME / name) for name in ("in.gpkg", "out.gpkg"))
        processing.run("native:savefeatures", {"INPUT": layer(SQUARES), "OUTPUT": source})
        run("triangulate", features=source, OUTPUT=target)
        self.assertEqual(4, QgsVectorLayer(target).featureCount())

    def test_arcs_are_true_arcs(self):
        centres = layer(["POINT(0 0)", "POINT(10 0)"])
        arcs = run("circleunion", features=centres, radius=10, show="arcs")
        self.assertTrue(QgsWkbTypes.isCurvedType(arcs.wkbType()))
        length = sum(arc.geometry().length() for arc in arcs.getFeatures())
        self.assertAlmostEqual(80 * math.pi / 3, length, places=4)

    def test_cost_surface_is_a_shaded_raster_on_the_grid_of_the_dem(self):
        surface = load("costsurface", dem=slope(), sites=layer(["POINT(100 100)"]), model="length")
        self.assertEqual(UTM, surface.crs().authid())
        self.assertEqual(QgsRasterLayer(slope()).extent(), surface.extent())
        self.assertEqual("singlebandpseudocolor", surface.renderer().type())
        costs = surface.dataProvider().block(1, surface.extent(), 21, 21)
        self.assertAlmostEqual(100, costs.value(10, 18), delta=1)

    def test_several_levels_are_one_text(self):
        sites = layer(["POINT(100 100)"])
        contours = load("costcontours", dem=slope(), sites=sites, model="length", levels="20.5, 40")
        self.assertEqual([20.5, 40], [each.value() for each in contours.renderer().categories()])

    def test_refusal_reaches_the_user_in_the_words_of_the_process(self):
        ends = {"origins": layer(["POINT(20 20)"]), "destinations": layer(["POINT(9000 0)"])}
        with self.assertRaisesRegex(QgsProcessingException, "^destinations: "):
            run("minimumworkpath", dem=slope(), **ends)


@unittest.skipUnless(os.environ.get("VEREDA_DATA"), "VEREDA_DATA is not set")
class Spearfish(unittest.TestCase):
    def test_path_goes_round_a_barrier_and_catchments_load(self):
        dem = os.environ["VEREDA_DATA"] + "/terrain/data/spearfish_dem.tif"
        nad27 = {"crs": "EPSG:26713"}
        ends = ["POINT(94000 918000)", "POINT(100000 918000)"]
        ring = "96000 915000,97000 915000,97000 921000,96000 921000,96000 915000"
        wall = layer([f"POLYGON(({ring}))"], **nad27)
        [path] = run("minimumworkpath", dem=dem, barriers=wall, origins=layer(ends[:1], **nad27),
                     destinations=layer(ends[1:], **nad27)).getFeatures()
        inside = next(wall.getFeatures()).geometry().buffer(-0.01, 1)
        self.assertFalse(path.geometry().intersects(inside))
        self.assertGreater(path["length"], math.hypot(2000, 3000) + 1000 + math.hypot(3000, 3000))
        cells = load("terrainvoronoi", dem=dem, barriers=wall, sites=layer(ends, **nad27))
        crossing = [cell.geometry().intersects(inside) for cell in cells.getFeatures()]
        self.assertEqual([False, False], crossing)
