"""What the user of test_desktop.py does. The QGIS desktop runs this as it starts."""

import faulthandler
import json
import os
import sys
import time
import traceback
from pathlib import Path
from unittest.mock import patch

import qgis.utils
from qgis.core import QgsPointXY, QgsProcessingModelAlgorithm, QgsProject
from qgis.PyQt.QtCore import QPoint, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QComboBox
from qgis.utils import iface

ROOT = Path(os.environ["VEREDA_ROOT"])
CLICKS = [[-84.33, 36.55], [-84.21, 36.62]]
seen = {"clicks": CLICKS}


def picture(widget, name):
    QTest.qWait(700)
    widget.grab().save(str(ROOT / f"src/app/target/screenshots/qgis-{name}.png"))


def message():
    return next(item.text() for item in iface.messageBar().items() if item.title() == "Vereda")


def new_layer(action):
    before = set(QgsProject.instance().mapLayers())
    action()
    deadline = time.monotonic() + 120
    while not (added := set(QgsProject.instance().mapLayers()) - before):
        assert time.monotonic() < deadline, message()
        QTest.qWait(50)
    return QgsProject.instance().mapLayer(added.pop())


def click_twice():
    canvas = iface.mapCanvas()
    for place in CLICKS:
        pixel = canvas.getCoordinateTransform().transform(QgsPointXY(*place))
        at = QPoint(round(pixel.x()), round(pixel.y()))
        QTest.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton, pos=at)


def find_paths():
    iface.addRasterLayer(str(ROOT / "test-data/jacksboro.tif"), "dem")
    QTest.qWait(500)
    iface.mapCanvas().zoomToFullExtent()
    next(a for a in iface.mainWindow().findChildren(QAction) if a.text() == "Find a Path").trigger()
    QTest.qWait(500)
    layer = new_layer(click_twice)
    [path] = layer.getFeatures()
    line = path.geometry().constGet()
    seen.update(
        name=layer.name(), message=message(), colour=layer.renderer().symbol().color().name(),
        cost=path["cost"], length=path["length"],
        ends=[[end.x(), end.y()] for end in (line.startPoint(), line.endPoint())],
    )
    picture(iface.mainWindow(), "path")
    layer = new_layer(click_twice)
    seen["second name"] = layer.name()
    seen["second colour"] = layer.renderer().symbol().color().name()


def find_cells():
    import processing
    iface.setActiveLayer(QgsProject.instance().mapLayersByName("dem")[0])
    sites = iface.addVectorLayer(str(ROOT / "test-data/jacksboro-sites.geojson"), "", "ogr")
    sites.setName("sites")
    dialog = processing.createAlgorithmDialog("vereda:terrainvoronoi")
    dialog.resize(940, 760)
    dialog.show()
    [models] = (box for box in dialog.findChildren(QComboBox) if box.findData("hiking") >= 0)
    models.setCurrentIndex(models.findData("hiking"))
    seen["model"] = [models.currentText(), dialog.createProcessingParameters()["model"]]
    picture(dialog, "dialog")
    seen["cells"] = new_layer(dialog.runButton().click).featureCount()
    dialog.close()
    seen["order"] = [node.name() for node in QgsProject.instance().layerTreeRoot().findLayers()]
    picture(iface.mainWindow(), "cells")


def dissolve():
    import processing
    dialog = processing.createAlgorithmDialog("vereda:polygonunion")
    dialog.show()
    union = new_layer(dialog.runButton().click)
    dialog.close()
    seen["dissolved"] = [union.name(), *(feature["area"] for feature in union.getFeatures())]


def edit_a_released_model():
    """The modeler must show a saved choice, and save it again as it was."""
    from processing.modeler.ModelerParametersDialog import ModelerParametersDialog
    model = QgsProcessingModelAlgorithm()
    model.fromFile(str(ROOT / "src/app/src/test/released/files/surface-length.model3"))
    dialog = ModelerParametersDialog(model.childAlgorithm("cost").algorithm(), model, "cost")
    step = dialog.createAlgorithm()
    seen["saved model"] = step.parameterSources()["model"][0].staticValue()


def lose_java():
    from vereda.dialog import ConnectionDialog
    picture(ConnectionDialog(None), "connect")
    qgis.utils.unloadPlugin("vereda")
    assert qgis.utils.loadPlugin("vereda")
    # An address that is no web address stands for a vereda serve that is not running.
    with patch.dict(os.environ, PATH="", JAVA_HOME=""), patch("vereda.provider.SERVE_URL", "none"):
        assert qgis.utils.startPlugin("vereda")
    seen["no java"] = message()
    picture(iface.mainWindow(), "no-java")
    sys.modules["vereda.local"].LOCAL.describe()
    seen["pid"] = sys.modules["vereda.local"].LOCAL._process.pid


def fail(*error):
    seen.setdefault("failure", "".join(traceback.format_exception(*error)))


def main():
    sys.excepthook = fail
    # A dialog that waits for an answer would otherwise hold the test for ever.
    faulthandler.dump_traceback_later(240, exit=True)
    try:
        import pyplugin_installer
        iface.mainWindow().resize(1280, 800)
        archive = ROOT / "src/app/target/vereda-qgis-standalone.zip"
        pyplugin_installer.instance().installFromZipFile(str(archive))
        find_paths()
        find_cells()
        dissolve()
        edit_a_released_model()
        lose_java()
    except Exception:
        fail(*sys.exc_info())
    Path(os.environ["VEREDA_REPORT"]).write_text(json.dumps(seen))
    # As in a crash: the plugin gets no chance to stop its server.
    os._exit(0)


QTimer.singleShot(0, main)
