/** @file How features look. */

const { Circle, Fill, Stroke, Style, Text } = ol.style;

export const INK = "#1f2a26";
export const ORANGE = "#d9480f";
export const BLUE = "#1971c2";
export const GREEN = "#2b8a3e";
export const VIOLET = "#7048e8";
export const GREY = "#868e96";

const PALETTE = [BLUE, "#e67700", VIOLET, "#c2255c", "#0c8599", GREEN, "#9c6644", "#ae3ec9"];

/** @param {number} index */
export function nthColour(index) {
  // Past the palette, steps of the golden angle keep each hue far from the last few.
  const hue = (index * 137.508) % 360;
  const lightness = 0.36 + 0.07 * (index % 3);
  const channel = (/** @type {number} */ offset) => {
    const sector = (offset + hue / 30) % 12;
    return 255 * lightness * (1 - 0.7 * Math.max(-1, Math.min(sector - 3, 9 - sector, 1)));
  };
  return PALETTE[index] ?? hex([0, 8, 4].map(channel));
}

/** @param {number[]} channels red, green and blue, up to 255 */
export function hex(channels) {
  return `#${channels.map((it) => Math.round(it).toString(16).padStart(2, "0")).join("")}`;
}

/** @param {string} colour */
export function cellStyle(colour) {
  return plain(colour, { width: 1.5, opacity: 0.3 });
}

/**
 * @param {string} colour
 * @param {number} radius in pixels
 */
export function dot(colour, radius) {
  const stroke = new Stroke({ color: "#fff", width: radius > 5 ? 2.5 : 1.5 });
  return new Circle({ radius, fill: new Fill({ color: colour }), stroke });
}

/**
 * For any kind of geometry.
 * @param {string} colour as #rrggbb
 * @param {{width?: number, opacity?: number, dash?: number[]}} look
 */
export function plain(colour, { width = 2, opacity = 0.22, dash } = {}) {
  return new Style({
    stroke: new Stroke({ color: colour, width, lineDash: dash }),
    fill: new Fill({ color: [...ol.color.asArray(colour).slice(0, 3), opacity] }),
    image: dot(colour, 5),
  });
}

/**
 * A line with a white edge, which shows on any relief.
 * @param {string} colour
 */
export function cased(colour) {
  return [plain("#ffffff", { width: 6.5 }), plain(colour, { width: 3.5 })];
}

/**
 * A point that is large enough to drag.
 * @param {string} colour
 * @param {string} label
 */
export function pin(colour, label) {
  const font = "bold 12px system-ui, sans-serif";
  const text = new Text({ text: label, font, fill: new Fill({ color: "#fff" }), offsetY: 1 });
  return new Style({ image: dot(colour, 11), text });
}

/** Shows only the vertices of a shape. */
export function handles() {
  return new Style({
    image: dot(INK, 4.5),
    geometry: (feature) => {
      const shape = /** @type {import("ol/geom").SimpleGeometry} */ (feature.getGeometry());
      return new ol.geom.MultiPoint(shape.getFlatCoordinates(), "XY");
    },
  });
}
