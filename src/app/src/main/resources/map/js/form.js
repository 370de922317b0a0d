/** @file The form of a process, made from its description. */

import { element, hint, options } from "./dom.js";
import { spaced } from "./words.js";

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

export class Form {
  /** @type {Map<InputDescription, HTMLInputElement | HTMLSelectElement>} */
  #controls = new Map();

  /**
   * @param {InputDescription[]} inputs
   * @param {import("./workspace.js").Workspace} workspace
   */
  constructor(inputs, workspace) {
    this.workspace = workspace;
    const isMain = (/** @type {InputDescription} */ input) =>
      inputs.length <= SHORT || input.required || ["dem", "radius", "show"].includes(input.name);
    const main = inputs.filter(isMain).map((input) => this.#field(input));
    const more = inputs.filter((input) => !isMain(input)).map((input) => this.#field(input));
    const summary = element("summary", {}, `More inputs (${more.length})`);
    this.element = element(
      "div",
      {},
      ...main,
      element("details", { hidden: more.length === 0 }, summary, ...more),
    );
    this.offerData();
  }

  /** Brings the lists of layers up to date, and keeps what was chosen if it is still there. */
  offerData() {
    const { vectors, rasters, terrain } = this.workspace;
    const layers = [...vectors].filter(([, read]) => read().length > 0).map(([name]) => name);
    for (const [{ name, kind, required }, control] of this.#controls) {
      if (kind === "layer" || kind === "raster") {
        const names = kind === "layer" ? layers : [...rasters.keys()];
        const suggestion = required ? (SUGGESTED.get(name) ?? names.at(-1)) : "";
        const kept = control.children.length > 0 && ["", ...names].includes(control.value);
        const value = kept ? control.value : name === "dem" ? terrain.upload.fileName : suggestion;
        control.replaceChildren(
          ...options(required ? names : ["", ...names], (it) => it || "None"),
        );
        control.value = value ?? "";
      }
    }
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
  #values({ kind, repeatable, fallback }, { value }) {
    if (value.trim() === "" || value === fallback) {
      return undefined;
    } else if (kind === "layer") {
      return { features: this.workspace.vectors.get(value)?.() ?? [] };
    } else if (kind === "raster") {
      return this.workspace.rasters.get(value)?.upload;
    }
    return repeatable ? value.split(",").map((each) => each.trim()) : value.trim();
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
      hint(input.description, input.repeatable ? " Separate several with commas." : ""),
    );
  }

  /** @param {InputDescription} input */
  #control({ name, kind, choices, fallback }) {
    if (kind === "layer" || kind === "raster") {
      return element("select");
    }
    if (kind === "flag" || choices.length > 0) {
      const offered = options(kind === "flag" ? ["false", "true"] : choices, spaced);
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
