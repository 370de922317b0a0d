/** @file A path of one or more legs: its figures, and its GPX. */

import { download, figures } from "./dom.js";
import { escaped, Execute, GEOJSON } from "./request.js";
import { cost, distance, height } from "./words.js";
import { geoJsonFeatures, run } from "./wps.js";

/** @import {Feature} from "./request.js" */

/**
 * Legs that follow each other, as one.
 * @param {Feature[]} legs
 * @returns {Feature}
 */
export function joined(legs) {
  const all = (/** @type {string} */ name) => legs.map(({ properties }) => properties[name]);
  const sums = ["cost", "length", "ascent", "descent"].map((name) => [
    name,
    all(name).reduce((sum, value) => sum + value),
  ]);
  return {
    type: "Feature",
    geometry: {
      type: "LineString",
      coordinates: legs.flatMap(({ geometry }, i) => geometry?.coordinates.slice(i > 0 ? 1 : 0)),
    },
    properties: {
      ...legs[0].properties,
      ...Object.fromEntries(sums),
      max_slope: Math.max(...all("max_slope")),
    },
  };
}

/**
 * @param {Record<string, number>} [route] its attributes, if there is one
 * @param {string} model
 */
export function figuresOf(route, model = "") {
  return figures({
    Cost: route ? cost(route.cost, model) : "–",
    Length: route ? distance(route.length) : "–",
    Steepest: route ? `${route.max_slope.toFixed(1)}°` : "–",
    Ascent: route ? height(route.ascent) : "–",
    Descent: route ? height(route.descent) : "–",
  });
}

/**
 * Saves a track for a GPS. The server turns it into WGS 84, as it does all GeoJSON.
 * @param {Feature} route
 * @param {import("./workspace.js").Workspace} workspace
 */
export async function downloadGpx(route, workspace) {
  if (!workspace.terrain.isLocated) {
    throw new Error("GPX needs longitudes and latitudes, and this terrain has no CRS.");
  }
  const inputs = { ...workspace.inputs, features: { features: [route] } };
  const [{ geometry }] = await geoJsonFeatures(
    await run(new Execute("AlignLayer", inputs, GEOJSON)),
  );
  /** @type {number[][]} */
  const line = geometry?.type === "LineString" ? geometry.coordinates : geometry?.coordinates[0];
  const points = line.map(([longitude, latitude], i) => {
    const place = `lat="${latitude.toFixed(7)}" lon="${longitude.toFixed(7)}"`;
    return `<trkpt ${place}><ele>${route.geometry?.coordinates[i][2].toFixed(1)}</ele></trkpt>`;
  });
  download(
    "path.gpx",
    `<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="Vereda" xmlns="http://www.topografix.com/GPX/1/1">
<trk><name>Path on ${escaped(workspace.terrain.upload.fileName)}</name><trkseg>
${points.join("\n")}
</trkseg></trk></gpx>
`,
  );
}
