/** @file Any process, through a form. */

import { attempt, clearNotice, showNotes } from "./activity.js";
import { button, download, element, options, row } from "./dom.js";
import { Form } from "./form.js";
import { readRaster } from "./raster.js";
import { Execute, GEOJSON, GEOTIFF, GML } from "./request.js";
import { downloadFeatures } from "./results.js";
import { figuresOf } from "./route.js";
import { ScriptView } from "./script-view.js";
import { counted } from "./words.js";
import { describe, features, geoTiff, runStored } from "./wps.js";

/** @import {Travel} from "./travel.js" */

/** @type {[string, RegExp][]} A process joins the first group whose pattern fits its name. */
const GROUPS = [
  ["Paths", /Path|Corridor|Matrix/],
  ["Catchments and costs", /^Cost|Voronoi/],
  ["Networks on the terrain", /^Terrain/],
  ["Circles and buffers", /Circle|Power|Buffer/],
  ["Unions and overlays", /Union|Boolean|Overla/],
  ["Preparing data", /^(Align|Build)/],
  ["Classic geometry", /./],
];

/**
 * @param {import("./sites.js").Sites} sites
 * @param {Map<string, string>} titles of the processes, by name
 * @returns {import("./board.js").Mode}
 */
export function processMode({ travel, pins }, titles) {
  const { workspace } = travel;
  const groups = GROUPS.map((group) => {
    const names = [...titles.keys()].filter(
      (it) => GROUPS.find(([, fits]) => fits.test(it)) === group,
    );
    return element(
      "optgroup",
      { label: group[0] },
      ...options(names, (it) => titles.get(it) ?? it),
    );
  });
  const picker = element("select", { ariaLabel: "Process" }, ...groups);
  picker.value = "MinimumWorkPath";
  const holder = element("div");
  /** @type {ProcessPanel | undefined} */
  let current;

  const choose = () =>
    attempt(async () => {
      const name = picker.value;
      const description = await describe(name);
      if (name === picker.value) {
        current = new ProcessPanel(name, description, travel);
        holder.replaceChildren(current.element);
      }
    });

  picker.onchange = choose;
  workspace.addEventListener("terrain", () => current && choose());
  travel.onChange(() => current?.refresh());
  workspace.addEventListener("data", () => current?.refresh());
  return {
    view: workspace.view,
    layers: [workspace.layer, travel.barriers.layer, pins.layer],
    panel: [element("div", { className: "field" }, picker), holder],
    enter: () => (current ? current.refresh() : choose()),
  };
}

class ProcessPanel {
  #run = element("button", { className: "primary" }, "Run");
  #actions = row(this.#run);
  #figures = element("dl", { className: "figures" });

  /**
   * @param {string} process
   * @param {import("./wps.js").Description} description
   * @param {Travel} travel
   */
  constructor(process, { description, inputs, givesRaster }, travel) {
    const { workspace } = travel;
    this.process = process;
    this.givesRaster = givesRaster;
    this.workspace = workspace;
    this.form = new Form(process, inputs, travel);
    this.script = new ScriptView(() => this.#request(GEOJSON), workspace.rasters);
    this.element = element(
      "form",
      {},
      element("p", {}, description),
      this.form.element,
      this.#actions,
      this.#figures,
      this.script.element,
    );
    this.element.oninput = () => this.script.refresh();
    this.element.onsubmit = (event) => {
      event.preventDefault();
      clearNotice();
      showNotes([]);
      attempt(() => this.#execute());
    };
  }

  refresh() {
    this.form.offerData();
    this.script.refresh();
  }

  /** @param {string} layerType the format to ask for if the result is a layer */
  #request(layerType) {
    return new Execute(this.process, this.form.read(), this.givesRaster ? GEOTIFF : layerType);
  }

  async #execute() {
    const dismissal = new AbortController();
    const bar = element("progress", { max: 100, ariaLabel: "Progress" });
    this.#actions.replaceChildren(
      button("Cancel", () => dismissal.abort()),
      bar,
    );
    /** @type {Node[]} */
    let outcome = [];
    try {
      const report = (/** @type {number} */ percent) => (bar.value = Math.max(bar.value, percent));
      const [request, model] = [this.#request(GML), this.form.model];
      this.#figures.replaceChildren();
      const answer = await runStored(request, report, dismissal.signal);
      outcome = answer ? await this.#keep(answer, model, request.inputs.show === "allocation") : [];
    } finally {
      this.#actions.replaceChildren(this.#run, ...outcome);
    }
  }

  /**
   * Puts a result on the map, and gives the controls that go with it.
   * @param {Response} answer
   * @param {string} model
   * @param {boolean} holdsSites
   */
  async #keep(answer, model, holdsSites) {
    const { process, workspace } = this;
    if (this.givesRaster) {
      const name = `${process}.tif`;
      const content = await geoTiff(answer);
      workspace.addRaster(name, await readRaster(name, content), model, holdsSites);
      return [button("Download result", () => download(name, content))];
    }
    const result = await features(answer);
    const { crs } = workspace.terrain;
    workspace.addLayer(`${process} result`, result, model);
    const routes = result.filter(
      ({ properties }) => "cost" in properties && "max_slope" in properties,
    );
    if (routes.length === 1) {
      this.#figures.replaceChildren(...figuresOf(routes[0].properties, model));
    }
    return [
      button("Download result", () => downloadFeatures(process, result, crs)),
      element("span", { className: "hint", role: "status" }, counted(result.length, "feature")),
    ];
  }
}
