"""The algorithms in dialogs, models and qgis_process."""

import json
import math
import os
import re
import unittest
from urllib.request import urlopen

from qgis.core import (
    QgsApplication,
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
)
from qgis.PyQt.QtCore import QEventLoop

import headless
from fixtures import SITES, SQUARES, algorithm, layer, run, slope

RELEASED_MODEL = "src/app/src/test/released/files/surface-length.model3"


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
        import processing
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
        import processing
        model = QgsProcessingModelAlgorithm()
        self.assertTrue(model.fromFile(str(headless.ROOT / RELEASED_MODEL)))
        lines = layer(["LINESTRING(20 20,180 20)"])
        values = {"dem": slope(), "lines": lines, "cost:out": "memory:"}
        [line] = processing.run(model, values)["cost:out"].getFeatures()
        self.assertAlmostEqual(200, line["cost"], places=6)

    def test_model_feeds_one_algorithm_with_another(self):
        import processing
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

    def test_examples_of_the_manual_run(self):
        import processing
        page = (headless.ROOT / "docs/qgis.md").read_text()
        page = page.replace("test-data/", f"{headless.ROOT}/test-data/")
        page = re.sub(r"\w+\.gpkg", lambda name: str(headless.HOME / name[0]), page)
        exec(re.search("```python(.*?)```", page, re.DOTALL)[1], {"processing": processing})
        headless.qgis_process("plugins", "disable", "vereda")
        for command in re.findall("^qgis_process (.*)", page, re.MULTILINE):
            headless.qgis_process(*command.split())
        self.assertEqual(1, QgsVectorLayer(str(headless.HOME / "ranges.gpkg")).featureCount())
        self.assertEqual(2, QgsVectorLayer(str(headless.HOME / "reach.gpkg")).featureCount())

    def test_typed_value_that_qgis_would_misread_is_refused(self):
        for name, text in (("radius", "2,5"), ("singleParts", "maybe")):
            # GeoServer does not tell a process what it could not parse.
            refusal = f"^{name}: ({text}|the value given) is not allowed"
            with self.assertRaisesRegex(QgsProcessingException, refusal):
                run("circleunion", **{"features": SITES, "radius": 1, name: text})
