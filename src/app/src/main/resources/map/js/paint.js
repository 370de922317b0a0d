/** @file Turns rasters into pictures. */

import { range } from "./raster.js";
import { hex, nthColour } from "./styles.js";

/** @import {Raster} from "./raster.js" */

const HEIGHT_TINTS = [
  [196, 214, 182],
  [226, 226, 196],
  [226, 208, 180],
  [248, 244, 238],
];
const COST_TINTS = [
  [255, 224, 102],
  [64, 192, 160],
  [42, 110, 180],
  [72, 40, 130],
];

/** Slopes are shaded as if they were steeper by the inverse of this. */
const RISE = 0.7;
const COST_BANDS = 14;

/** The thickness of the wavefront, as a fraction of the greatest cost. */
const FRONT = 0.012;

/**
 * Relief, lit from the north-west and tinted by height.
 * @param {Raster} terrain
 */
export function hillshade(terrain) {
  const { width, height, values, extent, metresPerUnit } = terrain;
  const cellWidth = ((extent[2] - extent[0]) * metresPerUnit[0]) / width;
  const cellHeight = ((extent[3] - extent[1]) * metresPerUnit[1]) / height;
  const [low, high] = range(terrain);
  return picture(terrain, (value, at) => {
    const near = (/** @type {number} */ step, /** @type {boolean} */ exists) =>
      exists && !Number.isNaN(values[at + step]) ? values[at + step] : value;
    const column = at % width;
    const east = (near(1, column < width - 1) - near(-1, column > 0)) / (2 * cellWidth);
    const north =
      (near(-width, at >= width) - near(width, at < values.length - width)) / (2 * cellHeight);
    // Level ground gets 1.
    const light = (RISE + (east - north) * Math.SQRT1_2) / Math.hypot(east, north, RISE);
    const shade = 0.34 + 0.62 * Math.max(0, light);
    const [red, green, blue] = blend(HEIGHT_TINTS, (value - low) / (high - low || 1));
    return [red * shade, green * shade, blue * (0.06 + 0.94 * shade), 255];
  });
}

/**
 * Values in bands of colour, up to a fraction of their range, with a bright front where they stop.
 * @param {Raster} raster
 * @param {number[]} limits the raster's range
 * @param {number} reached from 0 to 1
 */
export function bands(raster, [low, high], reached) {
  const colours = Array.from({ length: COST_BANDS + 1 }, (_, band) => [
    ...blend(COST_TINTS, band / (COST_BANDS - 1)),
    175,
  ]);
  const [clear, front] = [
    [0, 0, 0, 0],
    [255, 255, 255, 240],
  ];
  return picture(raster, (value) => {
    const fraction = (value - low) / (high - low || 1);
    if (fraction > reached) {
      return clear;
    }
    return reached < 1 && fraction > reached - FRONT
      ? front
      : colours[Math.floor(fraction * COST_BANDS)];
  });
}

/** @param {number} fraction of the greatest cost */
export function costColour(fraction) {
  return hex(blend(COST_TINTS, fraction));
}

/** @param {Raster} sites the number of each cell's site */
export function siteColours(sites) {
  const colours = new Map(
    [...new Set(sites.values)]
      .filter(Number.isFinite)
      .map((site) => [site, [...ol.color.asArray(nthColour(Math.abs(site))).slice(0, 3), 110]]),
  );
  return picture(sites, (site) => colours.get(site) ?? []);
}

/**
 * @param {number[][]} tints
 * @param {number} fraction
 */
function blend(tints, fraction) {
  const place = Math.min(fraction, 1) * (tints.length - 1);
  const below = Math.min(Math.floor(place), tints.length - 2);
  return tints[below].map((part, i) => part + (place - below) * (tints[below + 1][i] - part));
}

/**
 * @param {Raster} raster
 * @param {(value: number, at: number) => number[]} colour of a cell that has data, with opacity
 */
function picture({ width, height, values }, colour) {
  const pixels = new ImageData(width, height);
  values.forEach((value, at) => {
    if (!Number.isNaN(value)) {
      pixels.data.set(colour(value, at), 4 * at);
    }
  });
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")?.putImageData(pixels, 0, 0);
  return canvas;
}
