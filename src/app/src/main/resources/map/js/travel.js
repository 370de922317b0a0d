/** @file What paths and cells share: the cost model, the friction, the slope limit and barriers. */

import { element, options, setting, Slider } from "./dom.js";
import { Sheet } from "./sheet.js";
import { INK, plain } from "./styles.js";
import { spaced } from "./words.js";

/** @import {Workspace} from "./workspace.js" */

/** Under these the friction is a coefficient. Under the others it multiplies the cost. */
const MECHANICAL = ["force", "work"];

/** A coefficient low enough for the relief to bend a path. */
const SLIPPERY = 0.2;

/** The end of the slider, which stands for no limit. */
const ANY_SLOPE = 46;

export class Travel {
  #friction = new Slider("Friction", { min: 0.05, max: 2, step: 0.05, value: SLIPPERY }, (value) =>
    value.toFixed(2),
  );
  #slope = new Slider(
    "Max slope",
    { min: 2, max: ANY_SLOPE, step: 1, value: ANY_SLOPE },
    (value) => (value === ANY_SLOPE ? "any" : `${value}°`),
  );
  #model = element("select");

  /**
   * @param {Workspace} workspace
   * @param {string[]} models
   */
  constructor(workspace, models) {
    this.workspace = workspace;
    this.barriers = new Sheet(workspace, plain(INK, { width: 3, opacity: 0.35 }), 5);
    this.#model.append(...options(models, spaced));
    this.#model.oninput = () =>
      (this.#friction.value = MECHANICAL.includes(this.model) ? SLIPPERY : 1);
    this.panel = element(
      "section",
      {},
      element("h2", {}, "Cost"),
      setting("Model", this.#model),
      this.#friction.element,
      this.#slope.element,
    );
    /** @type {Record<string, import("./editor.js").Pen | "erase">} */
    this.tools = {
      "Barrier line": { sheet: this.barriers, type: "LineString" },
      "Barrier area": { sheet: this.barriers, type: "Polygon" },
      Erase: "erase",
    };
    workspace.vectors.set("The barriers", () => this.barriers.read());
    workspace.addEventListener("terrain", () => this.barriers.show([]));
  }

  get model() {
    return this.#model.value;
  }

  get inputs() {
    const barriers = this.barriers.read();
    return {
      ...this.workspace.inputs,
      model: this.model,
      friction: this.#friction.value,
      maxSlope: this.#slope.value === ANY_SLOPE ? undefined : this.#slope.value,
      barriers: barriers.length > 0 ? { features: barriers } : undefined,
    };
  }

  /** @param {() => void} listener hears of any change to the inputs */
  onChange(listener) {
    this.panel.addEventListener("input", listener);
    this.barriers.onChange(listener);
    this.workspace.addEventListener("terrain", listener);
  }
}
