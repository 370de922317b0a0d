"""A real QGIS with no screen, whose empty profile has the built zip installed."""

import atexit
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import qgis.utils
from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import QCoreApplication

ROOT = Path(__file__).resolve().parents[3]
HOME = Path(tempfile.mkdtemp(prefix="vereda-qgis"))
PLUGINS = HOME / "profiles/default/python/plugins"


def start():
    atexit.register(shutil.rmtree, HOME, ignore_errors=True)
    os.environ.update(
        QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=str(HOME), XDG_RUNTIME_DIR=str(HOME)
    )
    # Or GDAL would leave its statistics beside the sample data.
    os.environ["GDAL_PAM_ENABLED"] = "NO"
    os.environ.pop("VEREDA_WPS_URL", None)
    with zipfile.ZipFile(ROOT / "src/app/target/vereda-qgis.zip") as archive:
        archive.extractall(PLUGINS)

    # Settings need these names.
    QCoreApplication.setOrganizationName("QGIS")
    QCoreApplication.setApplicationName("QGIS3")
    application = QgsApplication([], True)
    application.initQgis()
    settings = QgsSettings()
    settings.setValue("PythonPlugins/vereda", True)
    settings.setValue("vereda/url", os.environ["WPS_URL"])
    settings.sync()

    qgis.utils.plugin_paths = [str(Path(application.pkgDataPath(), "python/plugins")), str(PLUGINS)]
    sys.path += qgis.utils.plugin_paths
    qgis.utils.updateAvailablePlugins()
    from processing.core.Processing import Processing
    Processing.initialize()
    # As qgis_process starts a plugin: with no interface.
    assert qgis.utils.loadPlugin("vereda") and qgis.utils.startProcessingPlugin("vereda")
    return application


def qgis_process(*arguments):
    """Runs the command on this profile."""
    # Debian's qgis_process is a script that hands the real one an option which it refuses.
    launcher = shutil.which("qgis_process")
    program = shutil.which(f"{launcher}.bin") or launcher
    subprocess.run([program, *arguments], check=True, timeout=120)
