"""What an algorithm says about itself: beside its dialog, and on the page of its Help button."""

from __future__ import annotations

import re
from html import escape
from pathlib import Path

from qgis.core import QgsApplication

from . import parameters, words
from .wps import Process

_LISTED = re.compile(r" One of [\w, ]+\.| Default: \S+\.(?= |$)")
"""What the dialog's own lists show."""
_STYLE = (
    "body{font:16px/1.5 system-ui,sans-serif;max-width:46em;margin:2em auto;padding:0 1em}"
    "dt{font-weight:600;margin-top:1em}dd{margin:0}code{color:#5c6863;font-weight:400}"
)


def summary(process: Process) -> str:
    inputs = (
        f"<b>{words.label(i.name)}</b>: {escape(_LISTED.sub('', i.description))}"
        for i in parameters.in_dialog_order(process)
        if parameters.is_everyday(i)
    )
    return "\n".join([escape(process.description), *inputs, "<b>Help</b> explains the rest."])


def page(process: Process, algorithm_id: str) -> str:
    """Writes the page into the user's profile, so that it needs no network, and gives its URL."""
    inputs = "".join(
        f"<dt>{words.label(i.name)}{' (required)' if i.required else ''}"
        f" <code>{escape(i.name)}</code></dt><dd>{escape(i.description)}</dd>"
        for i in parameters.in_dialog_order(process)
    )
    name = "".join(letter for letter in algorithm_id if letter.isalnum())
    file = Path(QgsApplication.qgisSettingsDirPath(), "vereda", "help", f"{name}.html")
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(
        f"<!doctype html><meta charset=utf-8><title>{escape(process.title)}</title>"
        f"<style>{_STYLE}</style><h1>{escape(process.title)}</h1>"
        f"<p>{escape(process.description)}</p>"
        f"<p>In scripts it is <code>{escape(algorithm_id)}</code>, and its result is"
        f" <code>OUTPUT</code>.</p><h2>Inputs</h2><dl>{inputs}</dl>",
        encoding="utf-8",
    )
    return file.absolute().as_uri()
