"""Feature collections in GML, with every digit and every height. QGIS's own GML code keeps
neither."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Iterable, Mapping
from xml.etree.ElementTree import Element

from qgis.core import (
    QgsAbstractGeometry,
    QgsCircularString,
    QgsCompoundCurve,
    QgsCurvePolygon,
    QgsGeometry,
    QgsGeometryCollection,
    QgsLineString,
    QgsMultiCurve,
    QgsMultiLineString,
    QgsMultiPoint,
    QgsMultiPolygon,
    QgsMultiSurface,
    QgsPoint,
    QgsPolygon,
)

from .wps import WpsError, escape, local_name, parse

SRS_PREFIX = "http://www.opengis.net/gml/srs/epsg.xml#"
"""The spelling of an EPSG code under which easting comes first."""

GEOMETRY = "the_geom"


@dataclass(frozen=True)
class Feature:
    geometry: QgsGeometry
    attributes: Mapping[str, str]
    """Empty text stands for null."""


def write(features: Iterable[Feature], epsg: str | None) -> bytes:
    """A GML 2 collection."""
    srs = f' srsName="{SRS_PREFIX}{epsg}"' if epsg else ""
    parts = [
        '<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs"'
        ' xmlns:gml="http://www.opengis.net/gml" xmlns:f="urn:vereda:qgis">'
    ]
    for position, feature in enumerate(features):
        parts.append(f'<gml:featureMember><f:layer fid="layer.{position}">')
        if not feature.geometry.isEmpty() or (position == 0 and feature.geometry.isMultipart()):
            shape = _write_geometry(feature.geometry.constGet(), srs)
            parts.append(f"<f:{GEOMETRY}>{shape}</f:{GEOMETRY}>")
        for name, text in feature.attributes.items():
            if text.strip():
                parts.append(f"<f:{name}>{escape(text)}</f:{name}>")
            elif position == 0:
                # GeoServer takes its columns from the first feature. It reads a bare empty element
                # as a map, and one with a lone attribute as that attribute's text.
                parts.append(f'<f:{name} text=""/>')
        parts.append("</f:layer></gml:featureMember>")
    parts.append("</wfs:FeatureCollection>")
    return "".join(parts).encode()


def read(document: bytes) -> tuple[list[Feature], str | None]:
    """The features of a GML 2 or 3 collection, and its EPSG code if it names one."""
    root = parse(document)
    if local_name(root) != "FeatureCollection":
        raise WpsError(f"The server answered with {local_name(root)} in place of features.")
    names = (element.get("srsName", "") for element in root.iter())
    epsg = next((name[len(SRS_PREFIX):] for name in names if name.startswith(SRS_PREFIX)), None)
    members = (member for member in root if local_name(member).startswith("featureMember"))
    return [_read_feature(feature) for member in members for feature in member], epsg


def _write_geometry(shape: QgsAbstractGeometry, srs: str = "") -> str:
    if hasattr(shape, "toMultiPolygon"):
        # A TIN or a polyhedral surface, which earlier versions of QGIS read as a multipolygon.
        shape = shape.toMultiPolygon()
    if isinstance(shape, QgsGeometryCollection):
        name, member = {
            QgsMultiPoint: ("MultiPoint", "pointMember"),
            QgsMultiLineString: ("MultiLineString", "lineStringMember"),
            QgsMultiPolygon: ("MultiPolygon", "polygonMember"),
        }.get(type(shape), ("MultiGeometry", "geometryMember"))
        parts = (shape.geometryN(i) for i in range(shape.numGeometries()))
        body = "".join(_tag(member, _write_geometry(p)) for p in parts if not p.isEmpty())
    elif isinstance(shape, QgsCurvePolygon):
        name = "Polygon"
        body = _tag("outerBoundaryIs", _tag("LinearRing", _write_positions(shape.exteriorRing())))
        for hole in map(shape.interiorRing, range(shape.numInteriorRings())):
            body += _tag("innerBoundaryIs", _tag("LinearRing", _write_positions(hole)))
    else:
        name = "Point" if isinstance(shape, QgsPoint) else "LineString"
        body = _write_positions(shape)
    return f"<gml:{name}{srs}>{body}</gml:{name}>"


def _write_positions(shape: QgsAbstractGeometry) -> str:
    if shape.is3D():
        tuples = (f"{p.x()!r},{p.y()!r},{p.z()!r}" for p in shape.vertices())
    else:
        tuples = (f"{p.x()!r},{p.y()!r}" for p in shape.vertices())
    return _tag("coordinates", " ".join(tuples))


def _tag(name: str, body: str) -> str:
    return f"<gml:{name}>{body}</gml:{name}>"


def _read_feature(element: Element) -> Feature:
    geometry = QgsGeometry()
    attributes = {}
    for child in element:
        if len(child) == 0:
            attributes[local_name(child)] = child.text or ""
        elif local_name(child) != "boundedBy":
            geometry = QgsGeometry(_read_geometry(child[0], 2))
    return Feature(geometry, attributes)


def _read_geometry(element: Element, inherited_dimension: int) -> QgsAbstractGeometry:
    name = local_name(element)
    dimension = 3 if element.get("srsDimension") == "3" else inherited_dimension
    if name in ("Point", "LineString", "LinearRing", "LineStringSegment", "ArcString"):
        line = _read_positions(element[0], dimension)
        if name == "ArcString":
            arcs = QgsCircularString()
            arcs.setPoints([line.pointN(i) for i in range(line.numPoints())])
            return arcs
        return line.pointN(0) if name == "Point" else line
    parts = [_read_geometry(part, dimension) for member in element for part in member]
    if name in ("Curve", "Ring"):
        return _join(parts)
    curved = any(not isinstance(part, (QgsLineString, QgsPolygon)) for part in parts)
    if name == "Polygon":
        polygon = QgsCurvePolygon() if curved else QgsPolygon()
        for position, ring in enumerate(parts):
            (polygon.addInteriorRing if position else polygon.setExteriorRing)(ring)
        return polygon
    if name in ("MultiPolygon", "MultiSurface"):
        whole = QgsMultiSurface() if curved else QgsMultiPolygon()
    elif name in ("MultiLineString", "MultiCurve"):
        whole = QgsMultiCurve() if curved else QgsMultiLineString()
    else:
        whole = QgsMultiPoint() if name == "MultiPoint" else QgsGeometryCollection()
    for part in parts:
        whole.addGeometry(part)
    return whole


def _join(curves: list[QgsAbstractGeometry]) -> QgsCompoundCurve:
    joined = QgsCompoundCurve()
    for curve in curves:
        if isinstance(curve, QgsCompoundCurve):
            for i in range(curve.nCurves()):
                joined.addCurve(curve.curveAt(i).clone())
        else:
            joined.addCurve(curve)
    return joined


def _read_positions(element: Element, dimension: int) -> QgsLineString:
    text = (element.text or "").strip()
    if local_name(element) == "coord":
        text, dimension = " ".join(axis.text or "" for axis in element), len(element)
    if local_name(element) == "coordinates":
        dimension = max(2, text.partition(" ")[0].count(",") + 1)
    numbers = [float(number) for number in text.replace(",", " ").split()]
    return QgsLineString(*(numbers[axis::dimension] for axis in range(dimension)))
