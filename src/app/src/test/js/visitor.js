/** @file Drives the map page in Chromium, as a visitor would. MAP_URL says where it is served. */

import assert from "node:assert/strict";
import { chromium } from "playwright-core";

export const WIDE = { width: 1360, height: 820 };
export const NARROW = { width: 390, height: 800 };

/** Where the path's second end starts, as shares across and down the sample terrain. */
export const DESTINATION = [0.62, 0.34];

const TERRAIN_ASPECT = (403 * Math.cos((36.59 * Math.PI) / 180)) / 344;
const SKETCH_ASPECT = 150 / 125;

export function launch() {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
}

export class Visitor {
  /** Console errors, uncaught exceptions and requests to other origins. */
  faults = [];

  static async arrive(browser, viewport = WIDE, url = process.env.MAP_URL, prepare = () => {}) {
    const visitor = new Visitor();
    const page = (visitor.page = await browser.newPage({ viewport }));
    page.setDefaultTimeout(120_000);
    page.on("console", (line) => line.type() === "error" && visitor.faults.push(line.text()));
    page.on("pageerror", (error) => visitor.faults.push(error.message));
    page.on("request", (request) => {
      if (new URL(request.url()).origin !== new URL(url).origin) {
        visitor.faults.push(request.url());
      }
    });
    await prepare(page);
    await page.goto(url);
    await visitor.settled();
    return visitor;
  }

  /** Waits until the page has its answers and has drawn them. */
  async settled() {
    await this.#frames();
    await this.page.waitForSelector("body[aria-busy=false]");
    await this.#frames();
  }

  async press(name) {
    await this.page.getByRole("button", { name, exact: true }).click();
    await this.settled();
  }

  async choose(label, value) {
    await this.page.getByRole("combobox", { name: label, exact: true }).selectOption(value);
    await this.settled();
  }

  /** Tabs to the control of this name, and presses keys there. */
  async keys(name, ...keys) {
    const focused = () =>
      this.page.evaluate(() => {
        const { ariaLabel, labels, textContent } = document.activeElement;
        return (ariaLabel ?? labels?.[0]?.firstChild.textContent ?? textContent).trim();
      });
    for (let tabs = 0; (await focused()) !== name; tabs++) {
      assert.ok(tabs < 100, `The Tab key never reaches ${name}`);
      await this.page.keyboard.press("Tab");
    }
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
    await this.settled();
  }

  /** The pixel at shares across and down the sample terrain. */
  onTerrain(across, down) {
    return this.#pixel(TERRAIN_ASPECT, across, down);
  }

  /** The pixel at a position of the sketch. */
  onSketch(x, y) {
    return this.#pixel(SKETCH_ASPECT, (x + 75) / 150, (70 - y) / 125);
  }

  async click(...pixels) {
    for (const [x, y] of pixels) {
      await this.page.mouse.move(x, y);
      await this.page.mouse.click(x, y);
      await this.settled();
    }
  }

  async drag(from, to) {
    const { mouse } = this.page;
    await mouse.move(...from);
    await mouse.down();
    await mouse.move(...to, { steps: 3 });
    await mouse.up();
    await this.settled();
  }

  async drop(name, content) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, base64]) => {
        const transfer = new DataTransfer();
        const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
        transfer.items.add(new File([bytes], name));
        return transfer;
      },
      [name, Buffer.from(content).toString("base64")],
    );
    await this.page.dispatchEvent("main", "drop", { dataTransfer });
    await this.settled();
  }

  /** Presses a button, and gives the path of the file that it saves. */
  async download(name) {
    assert.equal(await this.text("#notice"), "");
    const saved = this.page.waitForEvent("download");
    await this.press(name);
    return (await saved).path();
  }

  text(selector) {
    return this.page.locator(selector).innerText();
  }

  async #pixel(aspect, across, down) {
    const map = await this.page.locator("#map").boundingBox();
    const height = Math.min(map.height - 84, (map.width - 40) / aspect);
    return [
      map.x + map.width / 2 + (across - 0.5) * height * aspect,
      map.y + 22 + map.height / 2 + (down - 0.5) * height,
    ];
  }

  #frames() {
    return this.page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
  }
}
