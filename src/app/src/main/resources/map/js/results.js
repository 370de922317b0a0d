/** @file Saves results as files. */

import { download } from "./dom.js";

/**
 * Saves GeoJSON that keeps its CRS in a member, as GDAL writes it.
 * @param {string} name without an extension
 * @param {import("./request.js").Feature[]} features
 * @param {string} code of the CRS, or none
 */
export function downloadFeatures(name, features, code) {
  const urn = `urn:ogc:def:crs:${code.replace(":", "::")}`;
  const crs = ["none", "EPSG:4326"].includes(code)
    ? undefined
    : { type: "name", properties: { name: urn } };
  download(`${name}.geojson`, JSON.stringify({ type: "FeatureCollection", crs, features }));
}
