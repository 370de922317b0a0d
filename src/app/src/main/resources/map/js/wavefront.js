/** @file Plays the front of equal cost as it spreads from the sites. */

import { attempt } from "./activity.js";
import { button, element, row } from "./dom.js";
import { range, readRaster } from "./raster.js";
import { Execute, GEOTIFF } from "./request.js";
import { cost } from "./words.js";
import { geoTiff, run } from "./wps.js";

/**
 * @typedef {{costs: import("./raster.js").Raster, limits: number[]}} Surface
 * @typedef {{show: (surface: Surface, fraction: number) => Promise<void>, clear: () => void}} Stage
 */

const MILLISECONDS_TO_SPREAD = 6000;
const STEPS = 40;

export class Wavefront {
  /** @type {Promise<Surface> | undefined} */
  #surface;
  #playing = false;
  #play = button("Play", () => (this.#playing ? this.#pause() : attempt(() => this.#start())));
  #reached = element("input", { type: "range", max: "1", step: "any", ariaLabel: "Wavefront" });
  #reading = element("output");
  #step = button("Step", () =>
    attempt(() => this.goTo((this.#reached.valueAsNumber % 1) + 1 / STEPS)),
  );
  element = row(this.#play, this.#step, this.#reached, this.#reading);

  /**
   * @param {import("./sites.js").Sites} sites
   * @param {Stage} stage
   */
  constructor(sites, stage) {
    this.sites = sites;
    this.stage = stage;
    this.#play.style.minWidth = "64px";
    this.#reached.oninput = () => attempt(() => this.goTo(this.#reached.valueAsNumber));
  }

  /** Forgets the costs, which no longer hold. */
  reset() {
    this.#pause();
    this.#surface = undefined;
    this.#reached.value = "0";
    this.#reading.value = "";
    for (const control of [this.#play, this.#step, this.#reached]) {
      control.disabled = this.sites.read().length === 0;
    }
    this.stage.clear();
  }

  /** @param {number} fraction of the greatest cost */
  async goTo(fraction) {
    this.#pause();
    if (!this.#reached.disabled) {
      this.#reached.valueAsNumber = fraction;
      await this.#draw();
    }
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
      const fraction = this.#reached.valueAsNumber;
      await this.stage.show({ costs, limits }, fraction);
      this.#reading.value = cost(
        limits[0] + fraction * (limits[1] - limits[0]),
        this.sites.travel.model,
      );
    }
  }

  async #fetch() {
    try {
      const answer = await run(new Execute("CostSurface", this.sites.inputs, GEOTIFF));
      const costs = await readRaster("costs.tif", await geoTiff(answer));
      return { costs, limits: range(costs) };
    } catch (failure) {
      this.reset();
      throw failure;
    }
  }
}
