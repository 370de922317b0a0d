/** @file Remembers what the user has drawn and set: for Undo, and in the page's address. */

import { byId } from "./dom.js";

/**
 * @typedef {{read: () => unknown, write: (value: any) => void}} Part
 * @typedef {Record<string, string>} State each part as JSON, by name
 */

const MOST_STEPS = 200;

/** A centimetre in UTM, and less in degrees. */
const DIGITS = 9;

export class Memory {
  /** @type {Map<string, Part>} */
  #parts = new Map();
  /** @type {State[]} the first is how the page opens on this terrain */
  #steps = [];
  #link = new URLSearchParams(location.hash.slice(1));
  #undo = /** @type {HTMLButtonElement} */ (byId("undo"));
  #terrain = "";
  /** The tab that is open. */
  tab = "";
  #pointerIsDown = false;

  constructor() {
    this.#undo.onclick = () => this.undo();
    document.addEventListener("keydown", (event) => {
      const typing = event.target instanceof HTMLInputElement && event.target.type === "text";
      if ((event.ctrlKey || event.metaKey) && event.key === "z" && !typing) {
        event.preventDefault();
        this.undo();
      }
    });
    // A drag is one step, however many changes it makes.
    document.addEventListener("pointerdown", () => (this.#pointerIsDown = true), true);
    for (const type of ["pointerup", "pointercancel"]) {
      document.addEventListener(type, () => (this.#pointerIsDown = false), true);
    }
    for (const type of ["pointerup", "click", "keyup", "change"]) {
      document.addEventListener(type, () => setTimeout(() => this.#record()), true);
    }
  }

  /** The tab that the address named as the page opened. */
  get linkedTab() {
    return this.#link.get("tab");
  }

  /** The terrain that the address was made on, until that has been opened. */
  get awaitedTerrain() {
    return this.#link.get("terrain");
  }

  /**
   * @param {string} name
   * @param {Part} part
   */
  keep(name, part) {
    this.#parts.set(name, part);
  }

  /** @param {Record<string, import("./sheet.js").Sheet>} sheets by name */
  keepSheets(sheets) {
    for (const [name, sheet] of Object.entries(sheets)) {
      this.keep(name, {
        read: () => sheet.read().map(({ geometry }) => [geometry?.type, geometry?.coordinates]),
        write: (/** @type {[string, unknown[]][]} */ shapes) =>
          sheet.show(
            shapes.map(([type, coordinates]) => ({
              type: "Feature",
              geometry: { type, coordinates },
              properties: {},
            })),
          ),
      });
    }
  }

  /**
   * Starts afresh on a terrain, with what the address says if it was made there.
   * @param {string} terrain its file name
   */
  begin(terrain) {
    const isFirst = this.#steps.length === 0;
    this.#terrain = terrain;
    this.#steps = [this.#read()];
    const linked = Object.fromEntries(this.#link);
    if (linked.terrain === terrain || !isFirst) {
      this.#link.delete("terrain");
    }
    if (linked.terrain === terrain) {
      try {
        this.#write(linked);
      } catch (cause) {
        this.#write(this.#steps[0]);
        throw new Error("The address is cut short or damaged, so the map starts afresh.", {
          cause,
        });
      }
    }
    this.#record();
  }

  undo() {
    this.#record();
    if (this.#steps.length > 1) {
      this.#steps.pop();
      this.#write(this.#steps[this.#steps.length - 1]);
      this.#publish();
    }
  }

  #record() {
    if (this.#steps.length > 0 && !this.#pointerIsDown) {
      const state = this.#read();
      if (JSON.stringify(state) !== JSON.stringify(this.#steps.at(-1))) {
        this.#steps.push(state);
        this.#steps.splice(1, this.#steps.length - MOST_STEPS);
      }
      this.#publish();
    }
  }

  #publish() {
    const [first, last] = [this.#steps[0], this.#steps[this.#steps.length - 1]];
    // Settings outlast a change of terrain, so they go in even if they have not changed since.
    const wanted = Object.entries(last).filter(
      ([name, json]) => json !== first[name] || !json.startsWith("["),
    );
    const pairs = [["terrain", this.#terrain], ["tab", this.tab], ...wanted];
    const hash = `#${new URLSearchParams(pairs)}`;
    this.#undo.disabled = this.#steps.length < 2;
    if (!this.awaitedTerrain && hash !== location.hash) {
      history.replaceState(null, "", hash);
    }
  }

  /** @returns {State} */
  #read() {
    const rounded = (/** @type {string} */ _, /** @type {unknown} */ value) =>
      typeof value === "number" ? Number(value.toPrecision(DIGITS)) : value;
    return Object.fromEntries(
      [...this.#parts].map(([name, { read }]) => [name, JSON.stringify(read(), rounded)]),
    );
  }

  /** @param {State} state */
  #write(state) {
    const now = this.#read();
    for (const [name, { write }] of this.#parts) {
      if (name in state && state[name] !== now[name]) {
        write(JSON.parse(state[name]));
      }
    }
  }
}
