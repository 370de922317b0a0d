/** @file What paths and cells share: the cost model, the friction, the slope limit and the land cover. */

import { element, options, setting, Slider } from "./dom.js";
import { Sheet } from "./sheet.js";
import { INK, plain } from "./styles.js";
import { modelName } from "./words.js";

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
  #roadFriction = new Slider(
    "On roads",
    { min: 0.05, max: 1, step: 0.05, value: 0.5 },
    (value) => `× ${value.toFixed(2)}`,
  );
  #zoneAttribute = element("select");
  #zoneTable = element("input", { type: "text", placeholder: "forest=2, water=barrier, *=1" });
  #zones = element(
    "div",
    {},
    setting("Zones by", this.#zoneAttribute),
    setting("Their friction", this.#zoneTable),
  );
  /** @type {(() => void)[]} */
  #listeners = [];

  /**
   * @param {Workspace} workspace
   * @param {string[]} models
   * @param {import("./memory.js").Memory} memory
   */
  constructor(workspace, models, memory) {
    this.workspace = workspace;
    this.barriers = new Sheet(workspace, plain(INK, { width: 3, opacity: 0.35 }), 5);
    this.#model.append(
      ...options(
        models.filter((it) => it !== "custom"),
        modelName,
      ),
    );
    this.#model.oninput = () =>
      (this.#friction.value = MECHANICAL.includes(this.model) ? SLIPPERY : 1);
    this.panel = element(
      "section",
      {},
      element("h2", {}, "Cost"),
      setting("Model", this.#model),
      this.#friction.element,
      this.#slope.element,
      this.#roadFriction.element,
      this.#zones,
    );
    /** @type {Record<string, import("./editor.js").Pen | "erase">} */
    this.tools = {
      "Barrier line": { sheet: this.barriers, type: "LineString" },
      "Barrier area": { sheet: this.barriers, type: "Polygon" },
      Erase: "erase",
    };
    workspace.vectors.set("The barriers", () => this.#allBarriers());
    workspace.vectors.set("The roads", () => workspace.usedAs("roads"));
    workspace.vectors.set("The zones", () => workspace.usedAs("zones"));
    workspace.addEventListener("terrain", () => this.barriers.show([]));
    workspace.addEventListener("roles", () => this.#offerLandCover());
    this.#offerLandCover();
    const changed = () => this.#listeners.forEach((listener) => listener());
    // A table is run when it is finished, and not at each letter.
    this.panel.oninput = ({ target }) => target === this.#zoneTable || changed();
    this.#zoneTable.onchange = changed;
    this.barriers.onChange(changed);
    ["terrain", "roles"].forEach((type) => workspace.addEventListener(type, changed));
    memory.keepSheets({ barriers: this.barriers });
    const settings = { model: this.#model, friction: this.#friction, maxSlope: this.#slope };
    for (const [name, control] of Object.entries(settings)) {
      memory.keep(name, {
        read: () => control.value,
        write: (value) => {
          control.value = value;
          changed();
        },
      });
    }
  }

  get model() {
    return this.#model.value;
  }

  /** What the controls and the layers' roles say, with each layer by its name in the workspace. */
  get settings() {
    const named = (/** @type {string} */ name) =>
      this.workspace.vectors.get(name)?.().length ? name : undefined;
    const [roads, zones] = [named("The roads"), named("The zones")];
    const friction = this.#friction.value;
    return {
      model: this.model,
      friction,
      maxSlope: this.#slope.value === ANY_SLOPE ? undefined : this.#slope.value,
      barriers: named("The barriers"),
      roads,
      roadFriction: roads && Number((friction * this.#roadFriction.value).toFixed(4)),
      zones,
      zoneAttribute: zones && (this.#zoneAttribute.value || undefined),
      frictionTable: zones && (this.#zoneTable.value.trim() || undefined),
    };
  }

  get inputs() {
    const { settings, workspace } = this;
    const layer = (/** @type {string | undefined} */ name) =>
      name ? { features: workspace.vectors.get(name)?.() ?? [] } : undefined;
    return {
      ...workspace.inputs,
      ...settings,
      barriers: layer(settings.barriers),
      roads: layer(settings.roads),
      zones: layer(settings.zones),
    };
  }

  /** @param {() => void} listener hears of any change to the inputs */
  onChange(listener) {
    this.#listeners.push(listener);
  }

  #allBarriers() {
    return [...this.workspace.usedAs("barriers"), ...this.barriers.read()];
  }

  #offerLandCover() {
    const zones = this.workspace.usedAs("zones");
    const names = [...new Set(zones.flatMap(({ properties }) => Object.keys(properties)))];
    const chosen = [this.#zoneAttribute.value, "friction", ...names].find((it) =>
      names.includes(it),
    );
    this.#zoneAttribute.replaceChildren(...options(names));
    this.#zoneAttribute.value = chosen ?? "";
    this.#zones.hidden = zones.length === 0;
    this.#roadFriction.element.hidden = this.workspace.usedAs("roads").length === 0;
  }
}
