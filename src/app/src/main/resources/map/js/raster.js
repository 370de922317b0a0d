/** @file Reads a GeoTIFF, and keeps the file to send it on. */

import { GEOTIFF, upload } from "./request.js";

/**
 * @typedef {object} Raster
 * @property {number} width in cells of `values`
 * @property {number} height
 * @property {Float32Array} values row by row from the north, with NaN for no-data
 * @property {number[]} extent west, south, east and north, in its own CRS
 * @property {string} crs a code, or none: the server then takes layers to be in the raster's CRS
 * @property {boolean} isLocated whether it has a CRS, with or without a code
 * @property {number[]} metresPerUnit along x and y, near enough for drawing
 * @property {Blob} content
 * @property {import("./request.js").Upload} upload
 */

/** A larger raster is drawn coarser. The server still gets all of it. */
const MOST_CELLS_ACROSS = 2048;

// Values of GeoTIFF keys.
const GEOGRAPHIC_MODEL = 2;
const PIXEL_IS_POINT = 2;
const USER_DEFINED = 32767;
const FEET = [9002, 9003];
const WEB_MERCATOR = 3857;

const EARTH_RADIUS = 6_371_000;

/**
 * @param {string} name
 * @param {Blob} content
 * @returns {Promise<Raster>}
 */
export async function readRaster(name, content) {
  const image = await (await GeoTIFF.fromArrayBuffer(await content.arrayBuffer())).getImage();
  const keys = image.getGeoKeys() ?? {};
  const shrink = Math.max(1, Math.max(image.getWidth(), image.getHeight()) / MOST_CELLS_ACROSS);
  const width = Math.round(image.getWidth() / shrink);
  const height = Math.round(image.getHeight() / shrink);
  const [stored] = await image.readRasters({ samples: [0], width, height });
  const { extent, southUp } = place(image, keys.GTRasterTypeGeoKey === PIXEL_IS_POINT);
  const noData = Math.fround(image.getGDALNoData() ?? NaN);
  const cells = Float32Array.from(/** @type {ArrayLike<number>} */ (stored));
  const values = cells.map((_, at) => {
    const cell = cells[southUp ? (height - 1 - Math.floor(at / width)) * width + (at % width) : at];
    return cell === noData ? NaN : cell;
  });
  const geographic = keys.GTModelTypeGeoKey === GEOGRAPHIC_MODEL;
  const code = geographic ? keys.GeographicTypeGeoKey : keys.ProjectedCSTypeGeoKey;
  return {
    width,
    height,
    values,
    extent,
    crs: code && code !== USER_DEFINED ? `EPSG:${code}` : "none",
    isLocated: Boolean(keys.GTModelTypeGeoKey),
    metresPerUnit: metresPerUnit(keys, (extent[1] + extent[3]) / 2),
    content,
    upload: await upload(name, GEOTIFF, content),
  };
}

/**
 * The least and the greatest value.
 * @param {Raster} raster
 */
export function range({ values }) {
  return [
    values.reduce((least, value) => (value < least ? value : least), Infinity),
    values.reduce((most, value) => (value > most ? value : most), -Infinity),
  ];
}

/**
 * The nearest position among the cells' centres, which is where the terrain ends.
 * @param {Raster} raster
 * @param {number[]} position
 */
export function within({ width, height, extent }, position) {
  return [width, height].map((cells, i) => {
    const margin = (0.505 * (extent[i + 2] - extent[i])) / cells;
    return Math.min(Math.max(position[i], extent[i] + margin), extent[i + 2] - margin);
  });
}

/**
 * The value between the four nearest centres, or NaN if one has no data.
 * @param {Raster} raster
 * @param {number[]} position
 */
export function valueAt(raster, position) {
  const { width, height, values, extent } = raster;
  const [x, y] = within(raster, position);
  const column = ((x - extent[0]) / (extent[2] - extent[0])) * width - 0.5;
  const row = ((extent[3] - y) / (extent[3] - extent[1])) * height - 0.5;
  const at = Math.floor(row) * width + Math.floor(column);
  const along = (/** @type {number} */ i) => values[i] + (column % 1) * (values[i + 1] - values[i]);
  return along(at) + (row % 1) * (along(at + width) - along(at));
}

/**
 * @param {Raster} raster
 * @param {number[]} position
 */
export function isGround(raster, position) {
  return !Number.isNaN(valueAt(raster, position));
}

/**
 * The centre of the cell with data that is nearest to a place given as shares across and down.
 * @param {Raster} raster
 * @param {number[]} shares
 */
export function groundNear({ width, height, values, extent }, [across, down]) {
  let best = [Infinity, 0, 0];
  values.forEach((value, at) => {
    const x = ((at % width) + 0.5) / width;
    const y = (Math.floor(at / width) + 0.5) / height;
    const away = (x - across) ** 2 + (y - down) ** 2;
    if (away < best[0] && !Number.isNaN(value)) {
      best = [away, x, y];
    }
  });
  const [west, south, east, north] = extent;
  return [west + best[1] * (east - west), north - best[2] * (north - south)];
}

/**
 * @param {import("geotiff").GeoTIFFImage} image
 * @param {boolean} fromCentre whether the file places the centre of a cell, and not its corner
 */
function place(image, fromCentre) {
  const {
    ModelTransformation: matrix,
    ModelPixelScale: size,
    ModelTiepoint: tie,
  } = image.getFileDirectory();
  if (!matrix && !(size && tie)) {
    throw new Error("it does not say where it lies.");
  }
  const [dx, dy] = matrix ? [matrix[0], matrix[5]] : [size[0], -size[1]];
  const [x, y] = matrix ? [matrix[3], matrix[7]] : [tie[3] - tie[0] * dx, tie[4] - tie[1] * dy];
  const shift = fromCentre ? 0.5 : 0;
  const corners = [0, 1].map((end) => [
    x + (end * image.getWidth() - shift) * dx,
    y + (end * image.getHeight() - shift) * dy,
  ]);
  return { extent: ol.extent.boundingExtent(corners), southUp: dy > 0 };
}

/**
 * @param {Record<string, number>} keys
 * @param {number} y of the raster's middle
 */
function metresPerUnit(keys, y) {
  if (keys.GTModelTypeGeoKey === GEOGRAPHIC_MODEL) {
    const degree = (EARTH_RADIUS * Math.PI) / 180;
    return [degree * Math.cos((y * Math.PI) / 180), degree];
  }
  const unit = FEET.includes(keys.ProjLinearUnitsGeoKey) ? 0.3048 : 1;
  const stretch = keys.ProjectedCSTypeGeoKey === WEB_MERCATOR ? Math.cosh(y / EARTH_RADIUS) : 1;
  return [unit / stretch, unit / stretch];
}
