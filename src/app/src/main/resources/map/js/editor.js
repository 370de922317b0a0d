/** @file The tools that add, drag and erase features. */

import { choices, element } from "./dom.js";
import { INK, plain } from "./styles.js";

/**
 * @import {Sheet} from "./sheet.js"
 * @typedef {{sheet: Sheet, type: "Point" | "LineString" | "Polygon", maxPoints?: number}} Pen
 */

/** How near a pointer must come, in pixels. */
const SNAP_PIXELS = 14;

export class Editor {
  /** Whether a click on the map belongs to the current tool. */
  takesClicks = false;
  dragging = false;
  /** Called when a drag has ended. */
  onRelease = () => {};

  /** @type {import("ol").Map | undefined} */
  #map;
  /** @type {import("ol/interaction").Interaction[]} */
  #interactions = [];
  #cursor = "";

  /**
   * @param {Record<string, Pen | "move" | "erase">} tools by label, the first being in hand
   * @param {Sheet[]} fixed sheets whose features can be dragged but not erased
   */
  constructor(tools, fixed = []) {
    const pens = Object.values(tools).filter((tool) => typeof tool !== "string");
    this.erasable = [...new Set(pens.map((pen) => pen.sheet))];
    this.movable = [...this.erasable, ...fixed];
    const drags = this.movable.map((sheet) =>
      modifying(
        sheet,
        pens.some((pen) => pen.sheet === sheet && !pen.maxPoints),
      ),
    );
    for (const drag of drags) {
      drag.on("modifystart", () => (this.dragging = true));
      drag.on("modifyend", ({ features }) => {
        // A pin may have stopped short of the pointer, and must be found where it is.
        features.forEach((feature) => feature.changed());
        this.dragging = false;
        this.onRelease();
      });
    }
    const actions = Object.entries(tools).map(([label, tool]) => {
      if (tool === "erase") {
        return [label, () => this.#use([this.#erasing()], "not-allowed")];
      }
      return tool === "move"
        ? [label, () => this.#use(drags, "")]
        : [label, () => this.#use([...drags, drawing(tool)], "crosshair")];
    });
    this.toolbar = element(
      "div",
      { className: "choices", role: "group", ariaLabel: "Tools" },
      ...choices(Object.fromEntries(actions)),
    );
  }

  /** @param {import("ol").Map} map */
  attach(map) {
    this.#map = map;
    this.#interactions.forEach((interaction) => map.addInteraction(interaction));
    map.on("pointermove", this.#hover);
    document.addEventListener("keydown", this.#escape);
  }

  detach() {
    this.#interactions.forEach((interaction) => this.#map?.removeInteraction(interaction));
    this.#map?.un("pointermove", this.#hover);
    this.#map?.getViewport().style.removeProperty("cursor");
    document.removeEventListener("keydown", this.#escape);
    this.#map = undefined;
  }

  /**
   * @param {import("ol/interaction").Interaction[]} interactions
   * @param {string} cursor
   */
  #use(interactions, cursor) {
    const map = this.#map;
    this.detach();
    this.#interactions = interactions;
    this.#cursor = cursor;
    this.takesClicks = cursor !== "";
    if (map) {
      this.attach(map);
    }
  }

  /** @param {import("ol").MapBrowserEvent} event */
  #hover = ({ map, pixel, dragging }) => {
    if (!dragging) {
      const erasing = this.#cursor === "not-allowed";
      const over = nearest(map, pixel, erasing ? this.erasable : this.movable);
      map.getViewport().style.cursor = over ? (erasing ? "pointer" : "move") : this.#cursor;
    }
  };

  /** @param {KeyboardEvent} event */
  #escape = ({ key }) => {
    const pen = this.#interactions.at(-1);
    if (key === "Escape" && pen instanceof ol.interaction.Draw) {
      pen.abortDrawing();
    }
  };

  #erasing() {
    return new ol.interaction.Interaction({
      handleEvent: ({ type, map, pixel }) => {
        const found = type === "click" && nearest(map, pixel, this.erasable);
        if (found) {
          found.sheet.source.removeFeature(found.feature);
        }
        return true;
      },
    });
  }
}

/**
 * @param {Sheet} sheet
 * @param {boolean} grows whether dragging an edge gives it a new vertex
 */
function modifying(sheet, grows) {
  return new ol.interaction.Modify({
    source: sheet.source,
    pixelTolerance: SNAP_PIXELS,
    insertVertexCondition: () => grows,
    style: [],
  });
}

/** @param {Pen} pen */
function drawing({ sheet, type, maxPoints }) {
  const style = type === "Point" ? [] : plain(INK, { dash: [5, 5], opacity: 0.1 });
  return new ol.interaction.Draw({ source: sheet.source, type, maxPoints, style });
}

/**
 * The feature whose point or outline is nearest to a pixel, if it is near enough.
 * @param {import("ol").Map} map
 * @param {number[]} pixel
 * @param {Sheet[]} sheets
 */
function nearest(map, pixel, sheets) {
  const at = map.getCoordinateFromPixel(pixel);
  let least = SNAP_PIXELS * (map.getView().getResolution() ?? 0);
  let best;
  for (const sheet of at ? sheets : []) {
    for (const feature of sheet.source.getFeatures()) {
      const [x, y] = feature.getGeometry()?.getClosestPoint(at) ?? [];
      const away = Math.hypot(x - at[0], y - at[1]);
      if (away < least) {
        least = away;
        best = { sheet, feature };
      }
    }
  }
  return best;
}
