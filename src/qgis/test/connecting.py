"""Logins, cancels and a server that is down."""

import base64
import os
import threading
import unittest
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit
from urllib.request import Request, urlopen

from qgis.core import (
    QgsApplication,
    QgsAuthMethodConfig,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
)

from fixtures import JACKSBORO, SITES, SQUARES, algorithm, layer, run


class LoginProxy(BaseHTTPRequestHandler):
    """A proxy in front of the server that wants a password and notes each request."""

    seen = []

    def do_GET(self):
        query = urlsplit(self.path).query
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))) or None
        LoginProxy.seen.append(parse_qs(query).get("request", ["Execute"])[0])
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
        self.proxy = ThreadingHTTPServer(("127.0.0.1", 0), LoginProxy)
        threading.Thread(target=self.proxy.serve_forever, args=[0.01], daemon=True).start()
        self.addCleanup(self.close_proxy)

        login = QgsAuthMethodConfig("Basic")
        login.setName("proxy")
        login.setConfigMap({"username": "ana", "password": "secret"})
        QgsApplication.authManager().setMasterPassword("master", True)
        _, self.login = QgsApplication.authManager().storeAuthenticationConfig(login)
        self.dialog = ConnectionDialog(None)
        self.dialog.url.setText(f"http://127.0.0.1:{self.proxy.server_port}/wps")

    def close_proxy(self):
        self.proxy.shutdown()
        self.proxy.server_close()

    def connect(self):
        self.dialog.authentication.setConfigId(self.login.id())
        self.dialog.accept()
        self.provider.refreshAlgorithms()
        LoginProxy.seen.clear()

    def test_server_that_refuses_is_not_saved(self):
        self.dialog.accept()
        self.assertFalse(self.dialog.result())
        self.assertIn("Forbidden", self.dialog.problem.text())

    def test_every_request_of_a_job_goes_to_the_saved_url_with_the_password(self):
        self.connect()
        self.assertEqual(1, run("polygonunion", features=layer(SQUARES)).featureCount())
        requests = {"Execute", "GetExecutionStatus", "GetExecutionResult"}
        self.assertEqual(requests, set(LoginProxy.seen))

    def test_cancel_at_the_first_progress_dismisses_the_job(self):
        self.connect()
        feedback = QgsProcessingFeedback()
        feedback.progressChanged.connect(lambda percent: percent > 0 and feedback.cancel())
        values = {"dem": JACKSBORO, "sites": SITES, "tolerance": 0.001, "OUTPUT": "memory:"}
        results, _ = algorithm("terrainvoronoi").run(values, QgsProcessingContext(), feedback)
        self.assertEqual(({}, "Dismiss"), (results, LoginProxy.seen[-1]))

    def test_algorithms_stay_while_the_server_is_down(self):
        self.connect()
        self.close_proxy()
        self.provider.refreshAlgorithms()
        self.assertIn("could not be reached", self.provider.warningMessage())
        with self.assertRaisesRegex(QgsProcessingException, "could not be reached"):
            run("polygonunion", features=layer(SQUARES))
