/** @file The sketch's controls that say what a line is. */

import { element, options, setting, Slider } from "./dom.js";
import { spaced } from "./words.js";

/** How far a chord may stray from its curve, in units of the board: under a pixel. */
const SMOOTH = 0.02;
const METRES_PER_DEGREE = 111_000;
const ON_THE_GLOBE = ["greatCircle", "rhumb"];

/** For the families that have one, the coefficient that suits the size of the board. */
const COEFFICIENTS = new Map([
  ["parabola", 0.001],
  ["hyperbola", 40],
]);

export class FamilyPanel {
  #family = element("select");
  #bend = new Slider("Coefficient", { min: 1, max: 30, step: 1, value: 10 }, (steps) =>
    this.#coefficient(steps).toString(),
  );
  #rotation = new Slider("Rotation", { min: 0, max: 360, step: 1, value: 0 }, (turn) => `${turn}°`);

  /** @param {string[]} families */
  constructor(families) {
    this.#family.append(...options(families, spaced));
    const sliders = element("div", { hidden: true }, this.#bend.element, this.#rotation.element);
    this.#family.oninput = () => {
      sliders.hidden = !COEFFICIENTS.has(this.#family.value);
      this.#bend.value = 10;
    };
    this.element = element("section", {}, setting("Family", this.#family), sliders);
  }

  /** @returns {import("./request.js").Inputs} */
  get inputs() {
    const family = this.#family.value;
    const shape = COEFFICIENTS.has(family)
      ? { coefficient: this.#coefficient(this.#bend.value), rotation: this.#rotation.value }
      : {};
    return { family, ...shape, crs: ON_THE_GLOBE.includes(family) ? "EPSG:4326" : "none" };
  }

  /** The inputs of a process that draws curves. */
  get drawing() {
    const metresPerUnit = ON_THE_GLOBE.includes(this.#family.value) ? METRES_PER_DEGREE : 1;
    return { ...this.inputs, maxDeviation: SMOOTH * metresPerUnit };
  }

  /** @param {number} steps */
  #coefficient(steps) {
    return Number((steps * (COEFFICIENTS.get(this.#family.value) ?? 0)).toPrecision(3));
  }
}
