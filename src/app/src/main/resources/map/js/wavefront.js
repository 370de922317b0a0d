/** @file Plays the front of equal cost as it spreads from the sites. */

import { attempt } from "./activity.js";
import { button, element, row } from "./dom.js";
import { bands } from "./paint.js";
import { range, readRaster } from "./raster.js";
import { Execute, GEOTIFF } from "./request.js";
import { Picture } from "./sheet.js";
import { cost } from "./words.js";
import { geoTiff, run } from "./wps.js";

const MILLISECONDS_TO_SPREAD = 6000;

export class Wavefront {
  /** @type {Promise<{costs: import("./raster.js").Raster, limits: number[]}> | undefined} */
  #surface;
  #playing = false;
  #play = button("Play", () => (this.#playing ? this.#pause() : attempt(() => this.#start())));
  #reached = element("input", { type: "range", max: "1", step: "any", ariaLabel: "Wavefront" });
  #reading = element("output");
  element = row(this.#play, this.#reached, this.#reading);

  /**
   * @param {import("./travel.js").Travel} travel
   * @param {() => import("./request.js").Inputs} inputs of CostSurface
   */
  constructor(travel, inputs) {
    this.travel = travel;
    this.inputs = inputs;
    this.picture = new Picture(travel.workspace, 4);
    this.#play.style.minWidth = "68px";
    this.#reached.oninput = () => {
      this.#pause();
      attempt(() => this.#draw());
    };
  }

  /**
   * Forgets the costs, which no longer hold.
   * @param {boolean} hasSites
   */
  reset(hasSites) {
    this.#pause();
    this.#surface = undefined;
    this.#reached.value = "0";
    this.#reading.value = "";
    this.#play.disabled = this.#reached.disabled = !hasSites;
    this.picture.clear();
  }

  async #start() {
    this.#playing = true;
    this.#play.textContent = "Pause";
    await this.#draw();
    const from = this.#reached.valueAsNumber % 1;
    const began = performance.now();
    const advance = async () => {
      if (this.#playing) {
        this.#reached.valueAsNumber = from + (performance.now() - began) / MILLISECONDS_TO_SPREAD;
        await this.#draw();
        requestAnimationFrame(this.#reached.valueAsNumber < 1 ? advance : () => this.#pause());
      }
    };
    await advance();
  }

  #pause() {
    this.#playing = false;
    this.#play.textContent = "Play";
  }

  async #draw() {
    const surface = (this.#surface ??= this.#fetch());
    const { costs, limits } = await surface;
    if (surface === this.#surface) {
      const share = this.#reached.valueAsNumber;
      this.picture.show(bands(costs, limits, share), costs.extent);
      this.#reading.value = cost(limits[0] + share * (limits[1] - limits[0]), this.travel.model);
    }
  }

  async #fetch() {
    try {
      const answer = await run(new Execute("CostSurface", this.inputs(), GEOTIFF));
      const costs = await readRaster("costs.tif", await geoTiff(answer));
      return { costs, limits: range(costs) };
    } catch (failure) {
      this.reset(true);
      throw failure;
    }
  }
}
