/** @file The sites of the cells and of the 3-D view: the user's layers of sites, then the pins. */

import { Pins } from "./pins.js";
import { groundNear } from "./raster.js";
import { point } from "./sheet.js";
import { nthColour } from "./styles.js";

/** Where the first sites stand, as shares across and down the terrain. */
const START = [
  [0.25, 0.3],
  [0.75, 0.35],
  [0.45, 0.75],
];

export class Sites {
  /** @param {import("./travel.js").Travel} travel */
  constructor(travel) {
    const { workspace } = travel;
    this.travel = travel;
    const fromLayers = () => workspace.usedAs("sites").length;
    this.pins = new Pins(workspace, (index) => {
      const site = fromLayers() + index;
      return { name: `site ${site}`, mark: `${site}`, colour: nthColour(site) };
    });
    let before = 0;
    const place = () =>
      this.pins.show(
        fromLayers() > 0 ? [] : START.map((shares) => point(groundNear(workspace.terrain, shares))),
      );
    place();
    workspace.addEventListener("terrain", place);
    workspace.addEventListener("roles", () => {
      // The first layer of sites takes the place of the pins. Later ones only renumber them.
      this.pins.show(before === 0 && fromLayers() > 0 ? [] : this.pins.read());
      before = fromLayers();
    });
    workspace.vectors.set("The sites of the cells", () => this.read());
  }

  read() {
    return [...this.travel.workspace.usedAs("sites"), ...this.pins.read()];
  }

  /** The inputs of a process that spreads from the sites. */
  get inputs() {
    return { ...this.travel.inputs, sites: { features: this.read() }, outside: "skip" };
  }

  /** @param {() => void} listener hears of any change to the inputs */
  onChange(listener) {
    this.pins.onChange(listener);
    this.travel.onChange(listener);
  }
}
