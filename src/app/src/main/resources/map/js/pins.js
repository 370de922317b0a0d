/** @file Points that stay on the terrain, and can be typed and moved by keyboard. */

import { attempt, clearNotice } from "./activity.js";
import { button, element, iconButton } from "./dom.js";
import { groundNear, isGround, within } from "./raster.js";
import { point, Sheet } from "./sheet.js";
import { pin } from "./styles.js";

/**
 * @import {Point} from "ol/geom"
 * @typedef {{name: string, mark: string, colour: string}} Look
 */

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const STEP_PIXELS = 5;

export class Pins extends Sheet {
  list = element("ul", { className: "pins" });

  /**
   * @param {import("./workspace.js").Workspace} workspace
   * @param {(index: number) => Look} look
   */
  constructor(workspace, look, removable = true) {
    super(workspace, [], 8);
    this.workspace = workspace;
    this.look = look;
    this.removable = removable;
    this.layer.setStyle((drawn) => {
      const { colour, mark } = look(this.ordered().findIndex((it) => it === drawn));
      return pin(colour, mark);
    });
    this.source.on(["addfeature", "changefeature"], (event) =>
      this.#confine(/** @type {any} */ (event).feature),
    );
    this.onChange(() => this.#updateList());
  }

  /**
   * A button that adds a point in the middle of the map, and puts the focus on it.
   * @param {string} label
   */
  adder(label) {
    return button(label, () => {
      const [x, y] = this.#inData(this.workspace.view.getCenter() ?? [0, 0]);
      const [west, south, east, north] = this.workspace.terrain.extent;
      const shares = [(x - west) / (east - west), (north - y) / (north - south)];
      this.show([...this.read(), point(groundNear(this.workspace.terrain, shares))]);
      this.list.lastElementChild?.querySelector("button")?.focus();
    });
  }

  /** @param {import("ol").Feature<Point>} drawn */
  #confine(drawn) {
    const shape = /** @type {Point} */ (drawn.getGeometry());
    const { terrain } = this.workspace;
    const wanted = this.#inData(shape.getCoordinates());
    const stopped = within(terrain, wanted);
    /** @type {number[]} */
    const place = isGround(terrain, stopped) ? stopped : (drawn.get("ground") ?? stopped);
    drawn.set("ground", place, true);
    if (Math.hypot(...this.#onScreen(place.map((it, i) => it - wanted[i]))) > 1e-6) {
      shape.setCoordinates(this.#onScreen(place));
    }
  }

  #updateList() {
    const pins = this.ordered();
    while (this.list.children.length > pins.length) {
      this.list.lastElementChild?.remove();
    }
    // Rows are kept, so that the one in use keeps the focus.
    pins.forEach((_, index) => {
      const item = this.list.children[index] ?? this.list.appendChild(this.#row(index));
      const { name, mark, colour } = this.look(index);
      const [handle, field, remove] = /** @type {HTMLInputElement[]} */ ([...item.children]);
      Object.assign(handle, { textContent: mark, ariaLabel: `Move ${name} with the arrow keys` });
      handle.style.background = colour;
      const decimals = this.frame.metresPerUnit[1] > 1000 ? 5 : 0;
      const position = this.#inData(this.#shape(index).getCoordinates());
      field.value = position.map((it) => it.toFixed(decimals)).join(", ");
      field.ariaLabel = `Position of ${name}`;
      remove?.setAttribute("aria-label", `Remove ${name}`);
    });
  }

  /** @param {number} index */
  #row(index) {
    const handle = element("button", {
      type: "button",
      className: "pin",
      title: "Use the arrow keys",
    });
    handle.onkeydown = (event) => {
      if (event.key in ARROWS) {
        event.preventDefault();
        const pixels = event.shiftKey ? 10 * STEP_PIXELS : STEP_PIXELS;
        const step = pixels * (this.workspace.view.getResolution() ?? 1);
        this.#shape(index).translate(step * ARROWS[event.key][0], step * ARROWS[event.key][1]);
      }
    };
    const field = element("input", { type: "text", autocomplete: "off", title: "x, y" });
    field.onchange = () => attempt(async () => this.#type(index, field.value));
    const remove = iconButton("×", "Remove", () =>
      this.source.removeFeature(this.ordered()[index]),
    );
    return element("li", {}, handle, field, ...(this.removable ? [remove] : []));
  }

  /**
   * @param {number} index
   * @param {string} text
   */
  #type(index, text) {
    const { terrain } = this.workspace;
    const position = text
      .trim()
      .split(/[\s,;]+/)
      .map(Number);
    const isPair = position.length === 2 && position.every(Number.isFinite);
    clearNotice();
    if (
      isPair &&
      ol.extent.containsCoordinate(terrain.extent, position) &&
      isGround(terrain, within(terrain, position))
    ) {
      this.#shape(index).setCoordinates(this.#onScreen(position));
      return;
    }
    this.#updateList();
    throw new Error(
      `${text} is ${isPair ? "off the terrain" : "not two numbers"}. Give x and y in the terrain's` +
        " CRS, easting or longitude first.",
    );
  }

  /** @param {number} index */
  #shape(index) {
    return /** @type {Point} */ (this.ordered()[index].getGeometry());
  }

  /** @param {number[]} onScreen */
  #inData(onScreen) {
    return this.frame.metresPerUnit.map((metres, i) => onScreen[i] / metres);
  }

  /** @param {number[]} position */
  #onScreen(position) {
    return this.frame.metresPerUnit.map((metres, i) => position[i] * metres);
  }
}
