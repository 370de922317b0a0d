/** @file The map, on which one mode at a time is shown. */

import { byId, element } from "./dom.js";
import { attribute } from "./words.js";

/**
 * @import {Editor} from "./editor.js"
 *
 * @typedef {object} Mode
 * @property {HTMLElement[]} panel
 * @property {import("ol/layer/Base").default[]} layers
 * @property {import("ol").View} view
 * @property {Editor} [editor]
 * @property {HTMLElement} [cover] shown in place of the map
 * @property {boolean} [offTerrain] whether the terrain and the user's files have no part in it
 * @property {() => void} [enter]
 */

/** There is no base map, so data is drawn in its own CRS, stretched to metres. */
const METRES = new ol.proj.Projection({ code: "screen", units: "m" });

/** Leaves room for the tools. */
const PADDING = [64, 20, 20, 20];

export function newView() {
  return new ol.View({
    projection: METRES,
    enableRotation: false,
    maxResolution: 1e6,
    minResolution: 1e-4,
  });
}

/**
 * @param {import("ol").View} view
 * @param {number[]} extent on the screen
 */
export function fit(view, extent) {
  const { clientWidth, clientHeight } = byId("map");
  view.fit(extent, { size: [clientWidth, clientHeight], padding: PADDING });
}

export class Board {
  /** @type {Mode | undefined} */
  #mode;
  #popup = element("div", { className: "popup" });
  #overlay = new ol.Overlay({
    element: this.#popup,
    positioning: "bottom-center",
    offset: [0, -12],
    autoPan: true,
  });
  #scale = new ol.control.ScaleLine();
  #map = new ol.Map({
    target: "map",
    controls: [new ol.control.Zoom()],
    interactions: ol.interaction.defaults.defaults({ doubleClickZoom: false }),
    overlays: [this.#overlay],
  });

  constructor() {
    this.#map.on("click", ({ pixel, coordinate }) => this.#inspect(pixel, coordinate));
    this.#map.on("pointerdrag", () => this.#overlay.setPosition(undefined));
  }

  /** @param {Mode} mode */
  show(mode) {
    this.#mode?.editor?.detach();
    this.#mode = mode;
    this.#overlay.setPosition(undefined);
    this.#map.setLayers(mode.layers);
    this.#map.setView(mode.view);
    this.#scale.setMap(mode.offTerrain ? null : this.#map);
    byId("files").hidden = mode.offTerrain ?? false;
    byId("panel").replaceChildren(...mode.panel);
    byId("panel").parentElement?.scrollTo(0, 0);
    byId("cover").replaceChildren(mode.cover ?? "");
    byId("map").inert = Boolean(mode.cover);
    byId("tools").replaceChildren(mode.editor?.toolbar ?? "");
    mode.editor?.attach(this.#map);
    mode.enter?.();
  }

  /** @param {Mode} mode */
  shows(mode) {
    return this.#mode === mode;
  }

  /**
   * @param {number[]} pixel
   * @param {number[]} coordinate
   */
  #inspect(pixel, coordinate) {
    const found = this.#map.forEachFeatureAtPixel(pixel, (feature) => feature, {
      layerFilter: (layer) => layer.get("inspectable"),
      hitTolerance: 4,
    });
    const rows = Object.entries(found?.get("attributes") ?? {}).map(([name, value]) =>
      element("tr", {}, element("th", {}, name), element("td", {}, attribute(value))),
    );
    this.#popup.replaceChildren(element("table", {}, ...rows));
    const wanted = rows.length > 0 && !this.#mode?.editor?.takesClicks;
    this.#overlay.setPosition(wanted ? coordinate : undefined);
  }
}
