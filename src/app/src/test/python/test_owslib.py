"""OWSLib against the server at WPS_URL. ClientsTest runs this from the project's root."""

import base64
import json
import math
import os
import unittest
from pathlib import Path
from urllib.request import urlopen

from osgeo import gdal
from owslib.wps import ASYNC, SYNC, ComplexDataInput, WebProcessingService

JSON = "application/json"
PATH = "vereda:MinimumWorkPath"


def geotiff(path):
    content = base64.b64encode(Path(path).read_bytes()).decode()
    return ComplexDataInput(content, mimeType="image/tiff", encoding="base64")


def point(position):
    geometry = {"type": "Point", "coordinates": position}
    feature = {"type": "Feature", "properties": {}, "geometry": geometry}
    layer = {"type": "FeatureCollection", "features": [feature]}
    return ComplexDataInput(json.dumps(layer), mimeType=JSON)


def service():
    return WebProcessingService(os.environ["WPS_URL"], timeout=120)


def in_background(process, inputs, mime_type):
    execution = service().execute(process, inputs, [("result", True, mime_type)], mode=ASYNC)
    while not execution.isComplete():
        execution.checkStatus(sleepSecs=0.05)
    return execution


def download(execution):
    with urlopen(execution.processOutputs[0].reference) as answer:
        return answer.read()


class Jacksboro(unittest.TestCase):
    start, end = [-84.27, 36.58], [-84.25, 36.6]
    dem = ("dem", geotiff("test-data/jacksboro.tif"))
    ends = [("origins", point(start)), ("destinations", point(end))]

    def test_background_job_gives_the_synchronous_answer(self):
        inputs = [self.dem, *self.ends]
        at_once = service().execute(PATH, inputs, [("result", False, JSON)], mode=SYNC)
        later = in_background(PATH, inputs, JSON)

        self.assertTrue(later.isSucceded())
        [path] = json.loads(download(later))["features"]
        self.assertEqual([path], json.loads(at_once.processOutputs[0].data[0])["features"])
        self.assertLess(math.dist(path["geometry"]["coordinates"][-1][:2], self.end), 1e-8)

    def test_failure_is_told_in_the_words_of_the_process(self):
        failed = in_background(PATH, [self.dem, *self.ends, ("friction", "0,3")], JSON)
        self.assertFalse(failed.isSucceded())
        self.assertIn("friction: ", failed.errors[0].text)


class Spearfish(unittest.TestCase):
    def test_described_process_runs_and_its_length_is_that_of_its_line(self):
        wps = service()
        self.assertIn(PATH, [process.identifier for process in wps.processes])
        inputs = {each.identifier: each for each in wps.describeprocess(PATH).dataInputs}
        self.assertEqual("image/tiff", inputs["dem"].defaultValue.mimeType)
        self.assertIn("hiking", inputs["model"].allowedValues)
        self.assertEqual(1, inputs["origins"].minOccurs)

        dem = Path(os.environ["VEREDA_DATA"], "terrain/data/spearfish_dem.tif")
        utm = gdal.Open(str(dem)).GetSpatialRef()
        start, end = [593000, 4916000], [606000, 4925000]
        arguments = [
            ("dem", geotiff(dem)),
            ("origins", point(start)),
            ("destinations", point(end)),
            ("model", "length"),
        ]
        output = [("result", True, "text/xml; subtype=wfs-collection/1.0")]
        execution = wps.execute(PATH, arguments, output, SYNC)
        gdal.FileFromMemBuffer("/vsimem/path.gml", download(execution))
        result = gdal.OpenEx("/vsimem/path.gml")
        [path] = result.GetLayer()

        line = path.geometry().GetPoints()
        self.assertEqual([start, end], [list(line[0][:2]), list(line[-1][:2])])
        self.assertAlmostEqual(1, sum(map(math.dist, line, line[1:])) / path["cost"], places=6)
        self.assertTrue(result.GetLayer().GetSpatialRef().IsSame(utm))


if __name__ == "__main__":
    gdal.UseExceptions()
    unittest.main()
