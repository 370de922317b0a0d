"""A new user's first minute in the QGIS desktop, with an empty profile and no server.

QgisDesktopIT runs this. It starts QGIS, which runs first_minute.py and reports what it saw.
"""

import json
import math
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
TARGET = HERE.parents[1] / "app/target"
QUIET = "[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n[qgis]\ncheckVersion=false\n"
"""Keeps QGIS itself off the network."""


class FirstMinute(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        (TARGET / "screenshots").mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory() as home:
            Path(home, "defaults.ini").write_text(QUIET)
            environment = {k: v for k, v in os.environ.items() if not k.startswith("VEREDA_WPS")}
            environment.update(
                QT_QPA_PLATFORM="xcb", XDG_RUNTIME_DIR=home, GDAL_PAM_ENABLED="NO",
                VEREDA_ROOT=str(HERE.parents[2]), VEREDA_REPORT=f"{home}/report.json",
            )
            command = [
                "xvfb-run", "--auto-servernum", "--server-args=-screen 0 1400x900x24",
                "qgis", "--nologo", "--noversioncheck", "--profiles-path", home,
                "--globalsettingsfile", f"{home}/defaults.ini", "--code", HERE / "first_minute.py",
            ]
            subprocess.run(command, env=environment, timeout=300, check=False)
            cls.seen = json.loads(Path(home, "report.json").read_text())
        assert "failure" not in cls.seen, cls.seen["failure"]

    def test_two_clicks_give_a_styled_path_with_its_walking_time(self):
        self.assertRegex(self.seen["name"], r"^Path \(\d h \d+ min\)$")
        self.assertRegex(self.seen["message"], r"^Walking time \(Tobler\): \d h \d+ min\. .* km")
        self.assertEqual("#d7301f", self.seen["colour"])
        for clicked, end in zip(self.seen["clicks"], self.seen["ends"]):
            self.assertLess(math.dist(clicked, end), 0.001)
        # Tobler's walker never passes 6 km/h, and on these hills keeps above 3.
        self.assertTrue(3 < 3.6 * self.seen["length"] / self.seen["cost"] < 6)

    def test_second_result_has_its_own_name_and_colour(self):
        self.assertEqual(f"{self.seen['name']} 2", self.seen["second name"])
        self.assertNotEqual(self.seen["colour"], self.seen["second colour"])

    def test_dialog_names_the_model_in_words_and_runs_on_its_defaults(self):
        self.assertEqual(["Walking time (Tobler)", "hiking"], self.seen["model"])
        self.assertEqual(6, self.seen["cells"])

    def test_cells_lie_under_their_sites_and_over_the_dem(self):
        self.assertEqual(["sites", "Terrain Voronoi diagram", "dem"], self.seen["order"][-3:])

    def test_dissolve_opens_on_the_cells_and_gives_the_whole_terrain(self):
        name, area = self.seen["dissolved"]
        self.assertEqual("Polygon union", name)
        # 402 by 343 squares of 3 arc-seconds, at 36.59 degrees north.
        self.assertAlmostEqual(402 * 74.57 * 343 * 92.47, area, delta=1e6)

    def test_modeler_keeps_the_choice_of_a_released_model(self):
        self.assertEqual("length", self.seen["saved model"])

    def test_missing_java_is_explained_in_the_message_bar(self):
        self.assertRegex(self.seen["no java"], "Java was not found. Install Java 17")

    def test_our_server_ends_with_qgis(self):
        status = Path(f"/proc/{self.seen['pid']}/cmdline")
        deadline = time.monotonic() + 20
        while status.exists() and status.read_bytes():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.1)


if __name__ == "__main__":
    unittest.main()
