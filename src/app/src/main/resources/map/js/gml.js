/**
 * @file Reads a GML 2 collection as GeoJSON features. OpenLayers' reader would swap the axes of
 * EPSG:4326, which GeoServer writes with longitude first.
 */

import { all, text } from "./xml.js";

/** @import {Feature, Geometry} from "./request.js" */

/** As Java prints them. A code such as 007 or 1.10 is not among these, and stays text. */
const NUMBER = /^-?(0|[1-9]\d{0,14})(\.0|\.\d*[1-9])?(E-?\d+)?$/;

/**
 * @param {Document} collection
 * @returns {Feature[]}
 */
export function readFeatures(collection) {
  const features = all(collection, "featureMember").map((member) => feature(member.children[0]));
  const names = new Set(features.flatMap(({ properties }) => Object.keys(properties)));
  // There is no schema, so a column's type shows only in its values.
  for (const name of names) {
    const rows = features.map(({ properties }) => properties).filter((row) => name in row);
    if (rows.every((row) => NUMBER.test(row[name]) || /^(true|false)$/.test(row[name]))) {
      rows.forEach((row) => (row[name] = JSON.parse(row[name])));
    }
  }
  return features;
}

/**
 * @param {Element} source
 * @returns {Feature}
 */
function feature(source) {
  const members = [...source.children].filter((member) => member.localName !== "boundedBy");
  const shape = members.find((member) => member.children.length > 0);
  const attributes = members.filter((member) => member !== shape);
  return {
    type: "Feature",
    geometry: shape ? geometry(shape.children[0]) : null,
    properties: Object.fromEntries(attributes.map((each) => [each.localName, each.textContent])),
  };
}

/**
 * @param {Element} source
 * @returns {Geometry}
 */
function geometry(source) {
  const type = source.localName;
  const parts = () => [...source.children].map((member) => geometry(member.children[0]));
  switch (type) {
    case "Point":
      return { type, coordinates: positions(source)[0] };
    case "LineString":
    case "LinearRing":
      return { type: "LineString", coordinates: positions(source) };
    case "MultiGeometry":
      return { type: "GeometryCollection", geometries: parts() };
    default:
      return { type, coordinates: parts().map((part) => part.coordinates) };
  }
}

/** @param {Element} source */
function positions(source) {
  const listed = text(source, "coordinates").trim();
  return listed
    ? listed.split(/\s+/).map((position) => position.split(",").map(Number))
    : all(source, "coord").map((coord) => [...coord.children].map((it) => Number(it.textContent)));
}
