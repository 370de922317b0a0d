/** @file The elevation profile of a path. */

import { distance, height } from "./words.js";

const WIDTH = 332;
const HEIGHT = 140;
const PLOT = { left: 50, right: WIDTH - 1, top: 8, bottom: HEIGHT - 20 };

export class Profile {
  element = shape("svg", {
    class: "profile",
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: "img",
    "aria-label": "Elevation profile",
  });

  /** @param {(position?: number[]) => void} mark shows on the map where the pointer is */
  constructor(mark) {
    this.mark = mark;
  }

  clear() {
    this.element.replaceChildren();
    this.element.onpointermove = null;
    this.mark();
  }

  /**
   * @param {number[][]} line x, y and height
   * @param {number[]} metresPerUnit
   * @param {number} length in metres, as the server measured it
   */
  show(line, metresPerUnit, length) {
    const fractions = sharesAlong(line, metresPerUnit);
    const low = line.reduce((least, [, , z]) => Math.min(least, z), Infinity);
    const high = line.reduce((most, [, , z]) => Math.max(most, z), low + 1);
    const xs = fractions.map((fraction) => PLOT.left + fraction * (PLOT.right - PLOT.left));
    const y = (/** @type {number} */ z) =>
      PLOT.bottom - ((z - low) / (high - low)) * (PLOT.bottom - PLOT.top);
    const points = line.map(([, , z], i) => `${xs[i].toFixed(1)},${y(z).toFixed(1)}`).join(" ");
    const base = `${PLOT.right},${PLOT.bottom} ${PLOT.left},${PLOT.bottom}`;
    const cursor = shape("line", {
      class: "cursor",
      y1: PLOT.top,
      y2: PLOT.bottom,
      x1: -1,
      x2: -1,
    });
    const reading = label("", (PLOT.left + PLOT.right) / 2, HEIGHT - 4, "middle");
    this.element.replaceChildren(
      ...[low, (low + high) / 2, high].flatMap((z) => [
        shape("line", { x1: PLOT.left, x2: PLOT.right, y1: y(z), y2: y(z) }),
        label(height(z), PLOT.left - 6, y(z) + 4, "end"),
      ]),
      shape("polygon", { class: "ground", points: `${points} ${base}` }),
      shape("polyline", { class: "surface", points }),
      label("A", PLOT.left, HEIGHT - 4, "start"),
      label("B", PLOT.right, HEIGHT - 4, "end"),
      cursor,
      reading,
    );
    const point = (/** @type {number} */ i) => {
      ["x1", "x2"].forEach((end) => cursor.setAttribute(end, `${xs[i] ?? -1}`));
      reading.textContent =
        i < 0 ? "" : `${height(line[i][2])} at ${distance(fractions[i] * length)}`;
      this.mark(line[i]);
    };
    this.element.onpointerleave = () => point(-1);
    this.element.onpointermove = ({ offsetX }) =>
      point(xs.findIndex((x) => x >= (offsetX * WIDTH) / this.element.clientWidth));
  }
}

/**
 * How far along a line each vertex lies, from 0 to 1.
 * @param {number[][]} line
 * @param {number[]} metresPerUnit
 */
function sharesAlong(line, [perX, perY]) {
  let sum = 0;
  const along = line.map(([x, y, z], i) => {
    const [x0, y0, z0] = line[Math.max(i - 1, 0)];
    return (sum += Math.hypot((x - x0) * perX, (y - y0) * perY, z - z0));
  });
  return along.map((metres) => metres / (sum || 1));
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function shape(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, `${value}`));
  return made;
}

/**
 * @param {string} textContent
 * @param {number} x
 * @param {number} y
 * @param {string} anchor
 */
function label(textContent, x, y, anchor) {
  return Object.assign(shape("text", { x, y, "text-anchor": anchor }), { textContent });
}
