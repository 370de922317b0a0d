"""The built plugin in real QGIS, against the server at WPS_URL. ClientsTest runs this."""

import base64
import json
import math
import os
import threading
import unittest
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from unittest.mock import patch
from urllib.parse import parse_qs, urlsplit
from urllib.request import Request, urlopen

from osgeo import gdal, osr
from qgis.core import (
    QgsApplication,
    QgsAuthMethodConfig,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource as Source,
    QgsProcessingModelOutput,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QEventLoop, QVariant

import headless

EAST, NORTH = 500_000, 4_000_000
UTM = "EPSG:32633"
JACKSBORO = str(headless.ROOT / "test-data/jacksboro.tif")
SITES = str(headless.ROOT / "test-data/jacksboro-sites.geojson")
RELEASED_MODEL = "src/app/src/test/released/files/surface-length.model3"
SQUARES = ["POLYGON((0 0,10 0,10 10,0 10,0 0))", "POLYGON((5 5,15.5 5,15.5 15,5 15,5 5))"]


def setUpModule():
    global application, processing
    application = headless.start()
    import processing


def tearDownModule():
    QgsProject.instance().clear()
    application.exitQgis()


def slope():
    """A square of 200 m that rises eastwards by 3 in 4, kept as scaled integers."""
    path = str(headless.HOME / "slope.tif")
    raster = gdal.GetDriverByName("GTiff").Create(path, 21, 21, 1, gdal.GDT_Byte)
    raster.SetGeoTransform([EAST - 5, 10, 0, NORTH + 205, 0, -10])
    raster.SetProjection(osr.GetUserInputAsWKT(UTM))
    raster.GetRasterBand(1).SetScale(7.5)
    raster.WriteRaster(0, 0, 21, 21, bytes(range(21)) * 21)
    return path


def layer(wkts, fields="", rows=(), crs=UTM, shown_in=None):
    """Coordinates are from the slope's corner."""
    geometries = [QgsGeometry.fromWkt(wkt) for wkt in wkts]
    kind = QgsWkbTypes.displayString(geometries[0].wkbType())
    made = QgsVectorLayer(f"{kind}?{fields}", "input", "memory")
    made.setCrs(QgsCoordinateReferenceSystem(shown_in or crs))
    move = QgsCoordinateTransform(
        QgsCoordinateReferenceSystem(crs), made.crs(), QgsProject.instance()
    )
    for position, geometry in enumerate(geometries):
        geometry.translate(EAST, NORTH)
        geometry.transform(move)
        feature = QgsFeature(made.fields())
        feature.setGeometry(geometry)
        feature.setAttributes(list(rows[position]) if rows else [])
        made.dataProvider().addFeature(feature)
    return made


def run(name, feedback=None, **values):
    values.setdefault("OUTPUT", "TEMPORARY_OUTPUT")
    return processing.run(f"vereda:{name}", values, feedback=feedback).get("OUTPUT")


def load(name, **values):
    """Runs as the dialog does: the result joins the project, styled."""
    QgsProject.instance().clear()
    processing.runAndLoadResults(f"vereda:{name}", {"OUTPUT": "TEMPORARY_OUTPUT", **values})
    [loaded] = QgsProject.instance().mapLayers().values()
    return loaded


def algorithm(name):
    return QgsApplication.processingRegistry().algorithmById(f"vereda:{name}")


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
        # The lake holds two islands, and covers all of the first part's rim but its south.
        holes = "(-70 -20,-30 -20,-30 20,-70 20,-70 -20),(30 -20,70 -20,70 20,30 20,30 -20)"
        lake = layer([f"POLYGON((-2000 -300,2000 -300,2000 2000,-2000 2000,-2000 -300),{holes})"])
        cost, _ = self.path(barriers=lake, roads=layer(["LINESTRING(-50 0,-50 900,50 900,50 0)"]))
        self.assertAlmostEqual(1900, cost, delta=2)

    def test_dear_way_inside_the_part_does_not_hide_a_cheap_one_outside(self):
        strip = "POLYGON((-5 -900,5 -900,5 900,-5 900,-5 -900))"
        bog = layer([strip], "field=friction:double", [[200]])
        cost, _ = self.path(zones=bog)
        self.assertAlmostEqual(2 * math.hypot(45, 900) + 10, cost, delta=2)


class Notes(unittest.TestCase):
    def test_note_reaches_the_log(self):
        source, feedback = layer(SQUARES[:1], "field=n:int", [[1]]), QgsProcessingFeedback()
        source.dataProvider().changeGeometryValues({1: QgsGeometry()})
        try:
            run("polygonunion", feedback, features=source)
            told = feedback.textLog()
        except QgsProcessingException as refusal:
            # GeoServer carries no notes, so there it is an error.
            told = str(refusal)
        self.assertRegex(told, "features: .*geometry")


class Toolbox(unittest.TestCase):
    def test_every_process_is_offered(self):
        from vereda.wps import read_identifiers
        with urlopen(os.environ["WPS_URL"] + "?service=WPS&request=GetCapabilities") as answer:
            offered = {name.lower() for name in read_identifiers(answer.read())}
        ours = QgsApplication.processingRegistry().providerById("vereda").algorithms()
        self.assertEqual({n for n in offered if n.startswith("vereda:")}, {a.id() for a in ours})

    def test_attributes_have_the_field_picker_of_their_layer(self):
        voronoi = algorithm("terrainvoronoi")
        for name, owner in (("zoneAttribute", "zones"), ("offsetAttribute", "sites")):
            self.assertEqual(owner, voronoi.parameterDefinition(name).parentLayerParameterName())

    def test_dialog_sends_nothing_that_the_user_did_not_set(self):
        from processing.gui.AlgorithmDialog import AlgorithmDialog
        QgsProject.instance().clear()
        dem, sites = QgsRasterLayer(slope(), "dem"), layer(["POINT(20 20)", "POINT(60 20)"])
        QgsProject.instance().addMapLayers([dem, sites])
        dialog = AlgorithmDialog(algorithm("terrainclosestpair").create())
        values = dialog.createProcessingParameters()
        [pair] = processing.run("vereda:terrainclosestpair", values)["OUTPUT"].getFeatures()
        self.assertAlmostEqual(40, pair.geometry().length(), places=3)

    def test_algorithm_runs_as_a_background_task_as_the_dialog_runs_it(self):
        target = str(headless.HOME / "task.gpkg")
        values = {"dem": slope(), "lines": layer(["LINESTRING(20 20,180 20)"]), "OUTPUT": target}
        context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
        task = QgsProcessingAlgRunnerTask(algorithm("pathcost"), values, context, feedback)
        loop = QEventLoop()
        task.executed.connect(loop.quit)
        QgsApplication.taskManager().addTask(task)
        loop.exec()
        [line] = QgsVectorLayer(target).getFeatures()
        self.assertAlmostEqual(120, line["ascent"], places=6)

    def test_toolbox_finds_us_by_the_words_of_other_programs(self):
        for term, name in {
            "shortest path": "minimumworkpath", "least cost": "minimumworkpath",
            "hiking": "minimumworkpath", "service area": "costcontours",
            "isochrone": "costcontours", "allocation": "terrainvoronoi", "dissolve": "polygonunion",
        }.items():
            self.assertIn(term, algorithm(name).tags())

    def test_help_button_opens_a_local_page_with_every_input(self):
        with urlopen(algorithm("costcontours").helpUrl()) as page:
            self.assertIn("Road friction <code>roadFriction</code>", page.read().decode())

    def test_same_layer_at_both_ends_is_warned_of(self):
        sites, feedback = layer(["POINT(20 20)", "POINT(60 20)"]), QgsProcessingFeedback()
        run("minimumworkpath", feedback, dem=slope(), origins=sites, destinations=sites)
        self.assertIn("are the same layer", feedback.textLog())

    def test_model_saved_with_the_first_release_gives_the_same_answer(self):
        model = QgsProcessingModelAlgorithm()
        self.assertTrue(model.fromFile(str(headless.ROOT / RELEASED_MODEL)))
        lines = layer(["LINESTRING(20 20,180 20)"])
        values = {"dem": slope(), "lines": lines, "cost:out": "memory:"}
        [line] = processing.run(model, values)["cost:out"].getFeatures()
        self.assertAlmostEqual(200, line["cost"], places=6)

    def test_model_feeds_one_algorithm_with_another(self):
        circles = QgsProcessingModelChildAlgorithm("vereda:circleunion")
        circles.setChildId("circles")
        circles.addParameterSources("features", [Source.fromStaticValue(SITES)])
        circles.addParameterSources("radius", [Source.fromStaticValue(100)])
        measure = QgsProcessingModelChildAlgorithm("vereda:unionmeasure")
        measure.setChildId("measure")
        measure.addParameterSources("features", [Source.fromChildOutput("circles", "OUTPUT")])
        output = QgsProcessingModelOutput("total")
        output.setChildOutputName("OUTPUT")
        measure.setModelOutputs({"total": output})
        model = QgsProcessingModelAlgorithm("discs")
        model.addChildAlgorithm(circles)
        model.addChildAlgorithm(measure)
        model.updateDestinationParameters()
        [total] = processing.run(model, {"measure:total": "memory:"})["measure:total"].getFeatures()
        self.assertAlmostEqual(1, total["area"] / (6 * math.pi * 100**2), delta=0.002)

    def test_qgis_process_runs_an_algorithm(self):
        target = headless.HOME / "hull.geojson"
        headless.qgis_process(
            "run", "vereda:convexhull", "--",
            f"features={SITES}", "algorithm=graham", "maxDeviation=0.5", f"OUTPUT={target}",
        )
        [hull] = json.loads(target.read_text())["features"]
        self.assertIn("[-84.385, 36.56]", json.dumps(hull["geometry"]))

    def test_typed_value_that_qgis_would_misread_is_refused(self):
        for name, text in (("radius", "2,5"), ("singleParts", "maybe")):
            # GeoServer does not tell a process what it could not parse.
            refusal = f"^{name}: ({text}|the value given) is not allowed"
            with self.assertRaisesRegex(QgsProcessingException, refusal):
                run("circleunion", **{"features": SITES, "radius": 1, name: text})


class Gate(BaseHTTPRequestHandler):
    """A proxy in front of the server that wants a password and notes each request."""

    seen = []

    def do_GET(self):
        query = urlsplit(self.path).query
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))) or None
        Gate.seen.append(parse_qs(query).get("request", ["Execute"])[0])
        if self.headers["Authorization"] != "Basic " + base64.b64encode(b"ana:secret").decode():
            return self.send_error(403)
        request = Request(f"{os.environ['WPS_URL']}?{query}", body, {"Content-Type": "text/xml"})
        with urlopen(request) as answer:
            self.send_response(200)
            self.end_headers()
            self.wfile.write(answer.read())

    do_POST = do_GET

    def log_message(self, *arguments):
        pass


class Connection(unittest.TestCase):
    def setUp(self):
        from vereda import connection
        from vereda.dialog import ConnectionDialog
        self.provider = QgsApplication.processingRegistry().providerById("vereda")
        self.addCleanup(self.provider.refreshAlgorithms)
        self.addCleanup(connection.save, connection.configured())
        self.gate = ThreadingHTTPServer(("127.0.0.1", 0), Gate)
        threading.Thread(target=self.gate.serve_forever, args=[0.01], daemon=True).start()
        self.addCleanup(self.close_gate)

        login = QgsAuthMethodConfig("Basic")
        login.setName("gate")
        login.setConfigMap({"username": "ana", "password": "secret"})
        QgsApplication.authManager().setMasterPassword("master", True)
        _, self.login = QgsApplication.authManager().storeAuthenticationConfig(login)
        self.dialog = ConnectionDialog(None)
        self.dialog.url.setText(f"http://127.0.0.1:{self.gate.server_port}/wps")

    def close_gate(self):
        self.gate.shutdown()
        self.gate.server_close()

    def connect(self):
        self.dialog.authentication.setConfigId(self.login.id())
        self.dialog.accept()
        self.provider.refreshAlgorithms()
        Gate.seen.clear()

    def test_server_that_refuses_is_not_saved(self):
        self.dialog.accept()
        self.assertFalse(self.dialog.result())
        self.assertIn("Forbidden", self.dialog.problem.text())

    def test_every_request_of_a_job_goes_to_the_saved_url_with_the_password(self):
        self.connect()
        self.assertEqual(1, run("polygonunion", features=layer(SQUARES)).featureCount())
        self.assertEqual({"Execute", "GetExecutionStatus", "GetExecutionResult"}, set(Gate.seen))

    def test_cancel_at_the_first_progress_dismisses_the_job(self):
        self.connect()
        feedback = QgsProcessingFeedback()
        feedback.progressChanged.connect(lambda percent: percent > 0 and feedback.cancel())
        values = {"dem": JACKSBORO, "sites": SITES, "tolerance": 0.001, "OUTPUT": "memory:"}
        results, _ = algorithm("terrainvoronoi").run(values, QgsProcessingContext(), feedback)
        self.assertEqual(({}, "Dismiss"), (results, Gate.seen[-1]))

    def test_algorithms_stay_while_the_server_is_down(self):
        self.connect()
        self.close_gate()
        self.provider.refreshAlgorithms()
        self.assertIn("could not be reached", self.provider.warningMessage())
        with self.assertRaisesRegex(QgsProcessingException, "could not be reached"):
            run("polygonunion", features=layer(SQUARES))


if __name__ == "__main__":
    unittest.main()
