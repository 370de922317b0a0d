/** @file The form of a process, made from its description. */

import { element, hint, options } from "./dom.js";
import { modelName, spaced } from "./words.js";

/**
 * @import {InputDescription} from "./wps.js"
 * @import {Value} from "./request.js"
 */

/** A form of this many inputs or fewer is shown whole. */
const SHORT = 6;

/** The layers on the map that suit an input, by the input's name. */
const SUGGESTED = new Map([
  ["origins", "End A of the path"],
  ["destinations", "End B of the path"],
  ["sites", "The sites of the cells"],
  ["lines", "The path"],
]);

/** @type {[RegExp, string][]} the type of geometry that suits a process and input; the first counts */
const KINDS = [
  [/ (origins|destinations|sites|points)$|^(Circle|Power|ClosestPair|ConvexHull)/, "Point"],
  [/ lines$|^(Segment|Curve)/, "LineString"],
  [/^(Align|Buffer)/, ""],
  [/./, "Polygon"],
];

const MAIN = ["dem", "model", "friction", "radius", "distance", "groupBy", "show"];

export class Form {
  /** @type {Set<Element>} the controls that the user has changed, and that no longer follow the tabs */
  #changed = new Set();
  #inherited = hint();
  /** @type {Map<InputDescription, HTMLInputElement | HTMLSelectElement>} */
  #controls = new Map();

  /**
   * @param {string} process
   * @param {InputDescription[]} inputs
   * @param {import("./travel.js").Travel} travel
   */
  constructor(process, inputs, travel) {
    this.process = process;
    this.travel = travel;
    this.workspace = travel.workspace;
    const isMain = (/** @type {InputDescription} */ input) =>
      inputs.length <= SHORT || input.required || MAIN.includes(input.name);
    const main = inputs.filter(isMain).map((input) => this.#field(input));
    const more = inputs.filter((input) => !isMain(input)).map((input) => this.#field(input));
    const summary = element("summary", {}, `More inputs (${more.length})`);
    this.element = element(
      "div",
      {},
      ...main,
      this.#inherited,
      element("details", { hidden: more.length === 0 }, summary, ...more),
    );
    this.element.addEventListener("input", ({ target }) => {
      this.#changed.add(/** @type {Element} */ (target));
      this.#inherit();
    });
    this.offerData();
  }

  /** Brings the lists of layers up to date, and keeps what was chosen if it is still there. */
  offerData() {
    const { vectors, rasters, terrain } = this.workspace;
    const layers = [...vectors].filter(([, read]) => read().length > 0).map(([name]) => name);
    for (const [{ name, kind, required }, control] of this.#controls) {
      if (kind === "layer" || kind === "raster") {
        const names = kind === "layer" ? layers : [...rasters.keys()];
        const kept = this.#changed.has(control) && ["", ...names].includes(control.value);
        const suggestion = required ? this.#suggestion(name, names) : "";
        const value = kept ? control.value : name === "dem" ? terrain.upload.fileName : suggestion;
        control.replaceChildren(
          ...options(required ? names : ["", ...names], (it) => it || "None"),
        );
        control.value = value ?? "";
      }
    }
    this.#inherit();
  }

  /** The model that costs will be in. */
  get model() {
    return [...this.#controls].find(([{ name }]) => name === "model")?.[1].value ?? "";
  }

  /** Fills in the costs of the Path and Cells tabs, and names those that are folded away. */
  #inherit() {
    /** @type {Record<string, string | number | undefined>} */
    const settings = this.travel.settings;
    const folded = [];
    for (const [{ name, fallback }, control] of this.model ? this.#controls : []) {
      // A friction that suits one model does not suit another.
      const suits = !/^(roadF|f)riction$/.test(name) || this.model === settings.model;
      if (name in settings && !this.#changed.has(control)) {
        const value = suits ? settings[name] : undefined;
        control.value = `${value ?? (control instanceof HTMLSelectElement ? fallback : "")}`;
        folded.push(...(value && !MAIN.includes(name) ? [spaced(name).toLowerCase()] : []));
      }
    }
    this.#inherited.textContent =
      folded.length > 0 ? `Also taken from the Path and Cells tabs: ${folded.join(", ")}.` : "";
  }

  /**
   * The layer that suits an input: the user's latest of the right kind, else one of the tabs'.
   * @param {string} input
   * @param {string[]} names
   */
  #suggestion(input, names) {
    const kind = KINDS.find(([pattern]) => pattern.test(`${this.process} ${input}`))?.[1] ?? "";
    const fitting = names.filter((name) =>
      this.workspace.vectors
        .get(name)?.()
        .some(({ geometry }) => geometry?.type.endsWith(kind)),
    );
    // The second of two inputs gets another layer than the first.
    const own = fitting.filter((name) => !name.startsWith(`${this.process} result`));
    const usual = SUGGESTED.get(input) ?? "";
    return names.includes(usual)
      ? usual
      : ((input === "a" ? own.at(-2) : undefined) ?? own.at(-1) ?? names.at(-1));
  }

  /**
   * What the user filled in. Defaults are left to the server.
   * @returns {import("./request.js").Inputs}
   */
  read() {
    const entries = [...this.#controls].map(([input, control]) => [
      input.name,
      this.#values(input, control),
    ]);
    return Object.fromEntries(entries);
  }

  /**
   * @param {InputDescription} input
   * @param {HTMLInputElement | HTMLSelectElement} control
   * @returns {Value | Value[] | undefined}
   */
  #values({ name, kind, repeatable, fallback }, { value }) {
    // The server's own choice of model depends on whether there is a DEM.
    if (value.trim() === "" || (value === fallback && name !== "model")) {
      return undefined;
    } else if (kind === "layer") {
      return { features: this.workspace.vectors.get(value)?.() ?? [] };
    } else if (kind === "raster") {
      return this.workspace.rasters.get(value)?.upload;
    }
    return repeatable && kind === "number" ? value.split(",").map((it) => it.trim()) : value.trim();
  }

  /** @param {InputDescription} input */
  #field(input) {
    const id = `input-${input.name}`;
    const control = Object.assign(this.#control(input), { id, required: input.required });
    this.#controls.set(input, control);
    const suggestions = element("datalist", { id: `${id}-list` });
    if (input.attributeOf.length > 0) {
      control.setAttribute("list", suggestions.id);
      control.onfocus = () => suggestions.replaceChildren(...options(this.#attributes(input)));
    }
    return element(
      "div",
      { className: "field" },
      element("label", { htmlFor: id }, spaced(input.name)),
      control,
      suggestions,
      hint(input.description),
    );
  }

  /** @param {InputDescription} input */
  #control({ name, kind, choices, fallback }) {
    if (kind === "layer" || kind === "raster") {
      return element("select");
    }
    if (kind === "flag" || choices.length > 0) {
      const offered = options(
        kind === "flag" ? ["false", "true"] : choices,
        name === "model" ? modelName : spaced,
      );
      return Object.assign(element("select", {}, ...offered), { value: fallback || choices[0] });
    }
    const value = name === "crs" ? this.workspace.terrain.crs : "";
    return element("input", { type: "text", value, placeholder: fallback, autocomplete: "off" });
  }

  /** @param {InputDescription} input */
  #attributes({ attributeOf }) {
    const features = [...this.#controls]
      .filter(([{ name }]) => attributeOf.includes(name))
      .flatMap(([, { value }]) => this.workspace.vectors.get(value)?.() ?? []);
    return [...new Set(features.flatMap(({ properties }) => Object.keys(properties)))];
  }
}
