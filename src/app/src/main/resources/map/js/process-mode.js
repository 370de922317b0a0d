/** @file Any process, through a form. */

import { attempt, clearNotice } from "./activity.js";
import { button, download, element, options, row } from "./dom.js";
import { Form } from "./form.js";
import { readRaster } from "./raster.js";
import { Execute, GEOJSON, GEOTIFF, GML } from "./request.js";
import { downloadFeatures } from "./results.js";
import { ScriptView } from "./script-view.js";
import { counted } from "./words.js";
import { describe, features, geoTiff, runStored } from "./wps.js";

/** @import {Workspace} from "./workspace.js" */

/**
 * @param {Workspace} workspace
 * @param {Map<string, string>} titles of the processes, by name
 * @returns {import("./board.js").Mode}
 */
export function processMode(workspace, titles) {
  const picker = element(
    "select",
    { ariaLabel: "Process" },
    ...options([...titles.keys()], (name) => titles.get(name) ?? name),
  );
  picker.value = "MinimumWorkPath";
  const holder = element("div");
  /** @type {ProcessPanel | undefined} */
  let current;

  const choose = () =>
    attempt(async () => {
      const name = picker.value;
      const description = await describe(name);
      if (name === picker.value) {
        current = new ProcessPanel(name, description, workspace);
        holder.replaceChildren(current.element);
      }
    });

  picker.onchange = choose;
  workspace.addEventListener("terrain", () => current && choose());
  workspace.addEventListener("data", () => current?.refresh());
  return {
    view: workspace.view,
    layers: [workspace.layer],
    panel: [element("div", { className: "field" }, picker), holder],
    enter: () => (current ? current.refresh() : choose()),
  };
}

class ProcessPanel {
  #run = element("button", { className: "primary" }, "Run");
  #actions = row(this.#run);

  /**
   * @param {string} process
   * @param {import("./wps.js").Description} description
   * @param {Workspace} workspace
   */
  constructor(process, { description, inputs, givesRaster }, workspace) {
    this.process = process;
    this.givesRaster = givesRaster;
    this.workspace = workspace;
    this.form = new Form(inputs, workspace);
    this.script = new ScriptView(() => this.#request(GEOJSON), workspace.rasters);
    this.element = element(
      "form",
      {},
      element("p", {}, description),
      this.form.element,
      this.#actions,
      this.script.element,
    );
    this.element.oninput = () => this.script.refresh();
    this.element.onsubmit = (event) => {
      event.preventDefault();
      clearNotice();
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
      const answer = await runStored(this.#request(GML), report, dismissal.signal);
      outcome = answer ? await this.#keep(answer) : [];
    } finally {
      this.#actions.replaceChildren(this.#run, ...outcome);
    }
  }

  /**
   * Puts a result on the map, and gives the controls that go with it.
   * @param {Response} answer
   */
  async #keep(answer) {
    const { process, workspace } = this;
    if (this.givesRaster) {
      const name = `${process}.tif`;
      const content = await geoTiff(answer);
      workspace.addRaster(name, await readRaster(name, content));
      return [button("Download result", () => download(name, content))];
    }
    const result = await features(answer);
    const { crs } = workspace.terrain;
    workspace.addLayer(`${process} result`, result);
    return [
      button("Download result", () => downloadFeatures(process, result, crs)),
      element("span", { className: "hint", role: "status" }, counted(result.length, "feature")),
    ];
  }
}
