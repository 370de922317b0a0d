"""A WPS server, reached through QGIS's own proxy, certificate and authentication settings."""

from __future__ import annotations

import os
import time
from contextlib import suppress
from dataclasses import dataclass
from typing import Iterable
from urllib.parse import parse_qsl, urlencode, urlsplit

from qgis.core import QgsBlockingNetworkRequest, QgsFeedback, QgsProcessingFeedback, QgsSettings
from qgis.PyQt.QtCore import QTimer, QUrl
from qgis.PyQt.QtNetwork import QNetworkRequest

from . import wps
from .wps import WpsError

DEFAULT_URL = "http://127.0.0.1:8080/wps"

_DESCRIBE_TIMEOUT_MS = 10_000
"""QGIS waits for the descriptions as it starts."""
_POLL_SECONDS = (0.02, 0.5)
"""The first and the longest pause between two questions about a job."""


@dataclass(frozen=True)
class Server:
    url: str
    authcfg: str = ""
    """The id of a QGIS authentication configuration."""

    @staticmethod
    def configured() -> Server:
        """The environment's server, else the saved one. Credentials stay with their own URL."""
        if os.environ.get("VEREDA_WPS_URL"):
            return Server(os.environ["VEREDA_WPS_URL"], os.environ.get("VEREDA_WPS_AUTHCFG", ""))
        settings = QgsSettings()
        return Server(
            settings.value("vereda/url", DEFAULT_URL), settings.value("vereda/authcfg", "")
        )

    def save(self) -> None:
        settings = QgsSettings()
        settings.setValue("vereda/url", self.url)
        settings.setValue("vereda/authcfg", self.authcfg)

    def describe(self) -> bytes:
        """The descriptions of its Vereda processes."""
        patience = QgsFeedback()
        timer = QTimer(singleShot=True, timeout=patience.cancel)
        timer.start(_DESCRIBE_TIMEOUT_MS)
        offered = wps.read_identifiers(self._get({"request": "GetCapabilities"}, patience))
        ours = [identifier for identifier in offered if identifier.startswith("vereda:")]
        if not ours:
            raise WpsError(f"{self.url} offers no Vereda process. Install the plugin there.")
        return self._get({"request": "DescribeProcess", "identifier": ",".join(ours)}, patience)

    def run(
        self,
        identifier: str,
        arguments: Iterable[wps.Argument],
        mime_type: str,
        feedback: QgsProcessingFeedback,
    ) -> bytes:
        """Runs a job to its result. A cancel dismisses it and raises WpsError."""
        request = wps.write_execute(identifier, arguments, mime_type)
        feedback.setProgressText(f"Sending {len(request) / 1e6:.1f} MB to {self.url}")
        status = wps.read_status(self._send({}, request, feedback))
        job = _query(status.location)
        try:
            result = self._get(_query(self._wait(job, status, feedback)), feedback)
        except WpsError:
            with suppress(WpsError):
                self._get({**job, "request": "Dismiss"}, None)
            raise
        if mime_type == wps.GEOTIFF and result.startswith(b"<"):
            wps.parse(result)
        return result

    def _wait(
        self, job: dict[str, str], status: wps.Status, feedback: QgsProcessingFeedback
    ) -> str:
        pause, longest = _POLL_SECONDS
        while status.result is None:
            time.sleep(pause)
            pause = min(1.5 * pause, longest)
            earlier, status = status, wps.read_status(self._get(job, feedback))
            feedback.setProgress(max(status.percent, earlier.percent))
            if status.task not in ("", earlier.task):
                feedback.setProgressText(status.task)
        return status.result

    def _get(self, query: dict[str, str], feedback: QgsFeedback | None) -> bytes:
        return self._send({"service": "WPS", "version": "1.0.0", **query}, None, feedback)

    def _send(
        self, query: dict[str, str], body: bytes | None, feedback: QgsFeedback | None
    ) -> bytes:
        if urlsplit(self.url).scheme not in ("http", "https"):
            raise WpsError(f"{self.url} is not a web address. Begin it with http:// or https://.")
        request = QNetworkRequest(QUrl.fromEncoded(self._address(query)))
        request.setHeader(QNetworkRequest.ContentTypeHeader, "application/xml")
        exchange = QgsBlockingNetworkRequest()
        exchange.setAuthCfg(self.authcfg)
        if body is None:
            error = exchange.get(request, True, feedback)
        else:
            error = exchange.post(request, body, True, feedback)
        if feedback is not None and feedback.isCanceled():
            raise WpsError(f"Stopped waiting for {self.url}.")
        if error != QgsBlockingNetworkRequest.NoError:
            raise WpsError(f"{self.url} could not be reached: {exchange.errorMessage()}")
        return bytes(exchange.reply().content())

    def _address(self, query: dict[str, str]) -> bytes:
        """Keeps a key in the saved URL, but not the request of a pasted capabilities link."""
        dropped = {"service", "version", "request"} | {key.lower() for key in query}
        kept = {key: value for key, value in _query(self.url).items() if key.lower() not in dropped}
        address = urlsplit(self.url)._replace(query=urlencode({**kept, **query}))
        return address.geturl().encode()


def _query(link: str) -> dict[str, str]:
    """All that is taken from a link: behind a proxy its host may be wrong, or not be trusted."""
    return dict(parse_qsl(urlsplit(link).query))
