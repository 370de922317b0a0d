"""A WPS server, reached through QGIS's own proxy, certificate and authentication settings."""

from __future__ import annotations

import time
from contextlib import suppress
from typing import Iterable
from urllib.parse import parse_qsl, urlencode, urlsplit

from qgis.core import QgsBlockingNetworkRequest, QgsFeedback, QgsProcessingFeedback
from qgis.PyQt.QtCore import QTimer, QUrl
from qgis.PyQt.QtNetwork import QNetworkRequest

from . import wps
from .wps import WpsError

_DESCRIBE_TIMEOUT_MS = 10_000
"""QGIS waits for the descriptions as it starts."""
_POLL_SECONDS = (0.02, 0.5)
"""The first and the longest pause between two questions about a job."""


class Server:
    reads_files = False
    """Whether a raster may be named by its path."""

    def __init__(self, url: str, authcfg: str = "") -> None:
        """The authcfg is the id of a QGIS authentication configuration."""
        self.url = url
        self.authcfg = authcfg

    def describe(self) -> bytes:
        """The descriptions of its Vereda processes."""
        self._endpoint()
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
    ) -> wps.Result:
        """Runs a job to its result. A cancel dismisses it and raises WpsError."""
        request = wps.write_execute(identifier, arguments, mime_type)
        feedback.setProgressText(f"Sending {len(request) / 1e6:.1f} MB to {self.url}")
        status = wps.read_status(self._send({}, request, feedback))
        job = _query(status.location)
        try:
            status = self._wait(job, status, feedback)
            result = self._get(_query(status.result or ""), feedback)
        except WpsError:
            with suppress(WpsError):
                self._get({**job, "request": "Dismiss"}, None)
            raise
        if mime_type == wps.GEOTIFF and result.startswith(b"<"):
            wps.parse(result)
        return wps.Result(result, status.notes)

    def _wait(
        self, job: dict[str, str], status: wps.Status, feedback: QgsProcessingFeedback
    ) -> wps.Status:
        pause, longest = _POLL_SECONDS
        while status.result is None:
            time.sleep(pause)
            pause = min(1.5 * pause, longest)
            earlier, status = status, self._status(job, feedback)
            feedback.setProgress(max(status.percent, earlier.percent))
            if status.task not in ("", earlier.task):
                feedback.setProgressText(status.task)
        return status

    def _status(self, job: dict[str, str], feedback: QgsProcessingFeedback) -> wps.Status:
        """GeoServer may answer with nothing in the moment that a job ends."""
        for pause in _POLL_SECONDS:
            with suppress(wps.Unanswered):
                return wps.read_status(self._get(job, feedback))
            time.sleep(pause)
        return wps.read_status(self._get(job, feedback))

    def _get(self, query: dict[str, str], feedback: QgsFeedback | None) -> bytes:
        return self._send({"service": "WPS", "version": "1.0.0", **query}, None, feedback)

    def _send(
        self, query: dict[str, str], body: bytes | None, feedback: QgsFeedback | None
    ) -> bytes:
        try:
            return self._exchange(self._address(query), body, feedback)
        finally:
            if feedback is not None and feedback.isCanceled() and body is None:
                raise WpsError(f"Stopped waiting for {self.url}.")

    def _endpoint(self) -> str:
        if urlsplit(self.url).scheme not in ("http", "https"):
            raise WpsError(f"{self.url} is not a web address. Begin it with http:// or https://.")
        return self.url

    def _exchange(self, address: str, body: bytes | None, feedback: QgsFeedback | None) -> bytes:
        request = QNetworkRequest(QUrl.fromEncoded(address.encode()))
        request.setHeader(QNetworkRequest.KnownHeaders.ContentTypeHeader, "application/xml")
        exchange = QgsBlockingNetworkRequest()
        exchange.setAuthCfg(self.authcfg)
        if body is None:
            error = exchange.get(request, True, feedback)
        else:
            error = exchange.post(request, body, True, feedback)
        if error != QgsBlockingNetworkRequest.ErrorCode.NoError:
            raise wps.Unanswered(f"{self.url} could not be reached: {exchange.errorMessage()}")
        return bytes(exchange.reply().content())

    def _address(self, query: dict[str, str]) -> str:
        """Keeps a key in the saved URL, but not the request of a pasted capabilities link."""
        url = self._endpoint()
        dropped = {"service", "version", "request"} | {key.lower() for key in query}
        kept = {key: value for key, value in _query(url).items() if key.lower() not in dropped}
        return urlsplit(url)._replace(query=urlencode({**kept, **query})).geturl()


def _query(link: str) -> dict[str, str]:
    """All that is taken from a link: behind a proxy its host may be wrong, or not be trusted."""
    return dict(parse_qsl(urlsplit(link).query))
