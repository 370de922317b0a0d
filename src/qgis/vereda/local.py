"""A Vereda of QGIS's own, for when no server is set. It starts when needed and ends with QGIS."""

from __future__ import annotations

import os
import shutil
import subprocess
import tempfile
import threading
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

from qgis.core import QgsFeedback, QgsSettings

from .server import Server
from .wps import WpsError

APP_SETTING = "vereda/app"
JAVA_SETTING = "vereda/java"

_BUNDLED = Path(__file__).with_name("vereda.jar")
_JAVA_OPTIONS = [
    "-XX:+UseParallelGC", "-XX:MaxRAMPercentage=50", "--add-modules", "jdk.incubator.vector"
]
_GET_JAVA = "Install Java 17 or later, or choose one under Web > Vereda > Connect."
_START_SECONDS = 120
_ANSWER_SECONDS = 120


class LocalServer(Server):
    """It listens on loopback and wants a secret key, since it reads rasters where they lie."""

    reads_files = True

    def __init__(self) -> None:
        super().__init__("Vereda on this computer")
        self._lock = threading.Lock()
        self._process: subprocess.Popen[str] | None = None
        self._secret_url = ""

    def version(self) -> str:
        """Changes when the app does."""
        app = _find_app().resolve()
        jars = (app.with_name("vereda.jar"), app.parent / "src/app/target/vereda.jar")
        return str([(file, file.stat().st_mtime_ns) for file in (app, *jars) if file.exists()])

    def check(self) -> None:
        """Raises what the user must install, if anything."""
        _command()

    def stop(self) -> None:
        with self._lock:
            process, self._process = self._process, None
        if process is not None:
            try:
                # The end of its input stops it, as it would if QGIS crashed.
                process.communicate(timeout=5)
            except subprocess.TimeoutExpired:
                process.kill()

    def _endpoint(self) -> str:
        with self._lock:
            if self._process is None or self._process.poll() is not None:
                self._process, self._secret_url = _start()
            return self._secret_url

    def _exchange(self, address: str, body: bytes | None, feedback: QgsFeedback | None) -> bytes:
        # QGIS's own requests would go through its proxy, and show the key in its network log.
        request = Request(address, body, {"Content-Type": "application/xml"})
        try:
            with build_opener(ProxyHandler({})).open(request, timeout=_ANSWER_SECONDS) as answer:
                return bytes(answer.read())
        except OSError as error:
            raise WpsError(f"{self.url} has stopped: {error}. Run it again.") from None


LOCAL = LocalServer()


def _start() -> tuple[subprocess.Popen[str], str]:
    command = [*_command(), "serve", "--port", "0", "--private"]
    with tempfile.TemporaryFile("w+", errors="replace") as errors:
        try:
            process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                text=True,
                errors="replace",
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            raise WpsError(f"{command[0]} could not be started: {error}.") from None
        patience = threading.Timer(_START_SECONDS, process.kill)
        patience.start()
        url = next((line[5:].strip() for line in process.stdout or () if line[:5] == "WPS: "), "")
        patience.cancel()
        if url:
            return process, url
        process.communicate()
        errors.seek(0)
        complaint = errors.read().strip()
    if any(sign in complaint for sign in ("UnsupportedClassVersion", "Unrecognized", "Java was")):
        raise WpsError(f"Java is missing or too old. {_GET_JAVA}")
    raise WpsError(f"{command[0]} did not start Vereda. {complaint[-500:]}")


def _command() -> list[str]:
    app = _find_app()
    return [_find_java(), *_JAVA_OPTIONS, "-jar", str(app)] if app.suffix == ".jar" else [str(app)]


def _find_app() -> Path:
    chosen = QgsSettings().value(APP_SETTING, "")
    if chosen and not Path(chosen).is_file():
        raise WpsError(f"There is no file {chosen}. Choose the app under Web > Vereda > Connect.")
    on_the_path = shutil.which("vereda")
    found = chosen or (_BUNDLED if _BUNDLED.exists() else on_the_path)
    if not found:
        raise WpsError(
            "The Vereda app was not found. Install the standalone zip of this plugin, or choose"
            " the app or a server under Web > Vereda > Connect."
        )
    return Path(found)


def _find_java() -> str:
    home = os.environ.get("JAVA_HOME")
    places = [QgsSettings().value(JAVA_SETTING, ""), home and f"{home}/bin/java", "java"]
    for place in places:
        if java := shutil.which(str(place or "")):
            return java
    raise WpsError(f"Java was not found. {_GET_JAVA}")
