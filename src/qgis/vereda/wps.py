"""The documents of WPS 1.0.0, as GeoServer speaks it. Nothing here needs QGIS."""

from __future__ import annotations

import base64
import re
from dataclasses import dataclass
from typing import Iterable, Sequence, Tuple, Union
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from xml.sax import saxutils

GML2 = "text/xml; subtype=wfs-collection/1.0"
GML3 = "text/xml; subtype=wfs-collection/1.1"
GEOJSON = "application/json"
GEOTIFF = "image/tiff"

_WPS = "{http://www.opengis.net/wps/1.0.0}"
_OWS = "{http://www.opengis.net/ows/1.1}"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class WpsError(Exception):
    """A message for the user: the server's own, or why it could not be had."""


class Unanswered(WpsError):
    """No answer came, or none that can be read."""


@dataclass(frozen=True)
class Input:
    name: str
    description: str
    required: bool
    repeatable: bool
    kind: str
    """One of features, raster, double, int, boolean and string."""
    choices: Sequence[str]
    default: str | None


@dataclass(frozen=True)
class Process:
    identifier: str
    title: str
    description: str
    inputs: Sequence[Input]
    gives_raster: bool


@dataclass(frozen=True)
class Data:
    mime_type: str
    content: bytes


@dataclass(frozen=True)
class File:
    """A GeoTIFF that the server reads where it lies."""

    url: str


Argument = Tuple[str, Union[str, Data, File]]


@dataclass(frozen=True)
class Result:
    content: bytes
    notes: Sequence[str]


@dataclass(frozen=True)
class Status:
    location: str
    percent: float
    task: str
    result: str | None
    """Where the result is, once there is one."""
    notes: Sequence[str]


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def escape(text: str) -> str:
    return saxutils.escape(_NOT_IN_XML.sub("\ufffd", text), {"\r": "&#13;"})


def parse(document: bytes) -> Element:
    """Raises the failure that the document reports, since its HTTP status never does."""
    try:
        root = ElementTree.fromstring(document)
    except ElementTree.ParseError:
        raise Unanswered("The server's answer is not XML. Check that its URL ends in /wps.")
    if local_name(root) in ("ExceptionReport", "ExecuteResponse"):
        texts = [e.text or "" for e in root.iter() if local_name(e) == "ExceptionText"]
        if texts or local_name(root) == "ExceptionReport":
            # GeoServer escapes its messages twice.
            message = saxutils.unescape("\n".join(texts), {"&apos;": "'", "&quot;": '"'})
            raise WpsError(message.replace("Process failed during execution\n", ""))
    return root


def read_identifiers(capabilities: bytes) -> list[str]:
    found = parse(capabilities).iterfind(f"{_WPS}ProcessOfferings/{_WPS}Process/{_OWS}Identifier")
    return [identifier.text or "" for identifier in found]


def read_processes(descriptions: bytes) -> list[Process]:
    return [
        Process(
            identifier=process.findtext(f"{_OWS}Identifier", ""),
            title=process.findtext(f"{_OWS}Title", ""),
            description=process.findtext(f"{_OWS}Abstract", ""),
            inputs=[_read_input(element) for element in process.iterfind("DataInputs/Input")],
            gives_raster=GEOTIFF in _mime_types(process.iterfind("ProcessOutputs")),
        )
        for process in parse(descriptions).iterfind("ProcessDescription")
    ]


def read_status(response: bytes) -> Status:
    root = parse(response)
    started = root.find(f"{_WPS}Status/{_WPS}ProcessStarted")
    reference = root.find(f"{_WPS}ProcessOutputs/{_WPS}Output/{_WPS}Reference")
    succeeded = root.findtext(f"{_WPS}Status/{_WPS}ProcessSucceeded")
    if root.find(f"{_WPS}Status") is None or (succeeded is not None and reference is None):
        raise WpsError("The server answered with neither a status nor a result.")
    return Status(
        location=root.get("statusLocation", ""),
        percent=0 if started is None else float(started.get("percentCompleted", 0)),
        task="" if started is None else started.text or "",
        result=None if reference is None else reference.get("href"),
        notes=re.findall("^Note: (.*)", succeeded or "", re.MULTILINE),
    )


def write_execute(identifier: str, arguments: Iterable[Argument], mime_type: str) -> bytes:
    """An asynchronous Execute that leaves its result on the server."""
    parts = [
        f'<wps:Execute service="WPS" version="1.0.0" xmlns:wps="{_WPS[1:-1]}"'
        f' xmlns:ows="{_OWS[1:-1]}"><ows:Identifier>{escape(identifier)}</ows:Identifier>'
        "<wps:DataInputs>".encode()
    ]
    for name, value in arguments:
        head = f"<wps:Input><ows:Identifier>{escape(name)}</ows:Identifier>"
        parts += [head.encode(), *_write_value(value), b"</wps:Input>"]
    parts.append(
        "</wps:DataInputs><wps:ResponseForm>"
        '<wps:ResponseDocument storeExecuteResponse="true" status="true">'
        f'<wps:Output asReference="true" mimeType="{mime_type}">'
        "<ows:Identifier>result</ows:Identifier></wps:Output>"
        "</wps:ResponseDocument></wps:ResponseForm></wps:Execute>".encode()
    )
    return b"".join(parts)


def _write_value(value: str | Data | File) -> list[bytes]:
    if isinstance(value, File):
        return [
            f'<wps:Reference xmlns:xlink="http://www.w3.org/1999/xlink" mimeType="{GEOTIFF}"'
            f" xlink:href={saxutils.quoteattr(value.url)}/>".encode()
        ]
    if isinstance(value, str):
        return [f"<wps:Data><wps:LiteralData>{escape(value)}</wps:LiteralData></wps:Data>".encode()]
    if value.mime_type == GEOTIFF:
        encoding, content = ' encoding="base64"', [base64.b64encode(value.content)]
    else:
        # GeoServer loses every polygon of GML 2 that is not in CDATA.
        encoding, content = "", [b"<![CDATA[", value.content, b"]]>"]
    head = f'<wps:Data><wps:ComplexData mimeType="{value.mime_type}"{encoding}>'
    return [head.encode(), *content, b"</wps:ComplexData></wps:Data>"]


def _read_input(element: Element) -> Input:
    mime_types = _mime_types([element])
    if mime_types:
        kind = "raster" if GEOTIFF in mime_types else "features"
    else:
        kind = element.findtext(f"LiteralData/{_OWS}DataType", "string").replace("xs:", "")
    return Input(
        name=element.findtext(f"{_OWS}Identifier", ""),
        description=element.findtext(f"{_OWS}Abstract", ""),
        required=element.get("minOccurs") != "0",
        repeatable=element.get("maxOccurs") != "1",
        kind=kind,
        choices=[value.text or "" for value in element.iter(f"{_OWS}Value")],
        default=element.findtext("LiteralData/DefaultValue"),
    )


def _mime_types(elements: Iterable[Element]) -> list[str]:
    return [found.text or "" for element in elements for found in element.iter("MimeType")]
