/** @file Drags the path's end about the page at a URL, and prints the seconds of each redraw. */

import { DESTINATION, launch, Visitor, WIDE } from "./visitor.js";

const WARM_UPS = 8;
const DRAGS = 20;

const browser = await launch();
const visitor = await Visitor.arrive(browser, WIDE, process.argv[2]);
const { page } = visitor;
await page.evaluate(() => {
  let moved;
  document.addEventListener("pointermove", (event) => (moved = event.timeStamp), true);
  // The figures change with the path, and the frame after next has been painted.
  new MutationObserver(() =>
    requestAnimationFrame(() =>
      requestAnimationFrame(() => window.redrawn((performance.now() - moved) / 1000)),
    ),
  ).observe(document.querySelector(".figures"), { childList: true });
});
let finish;
await page.exposeFunction("redrawn", (seconds) => finish(seconds));
await page.mouse.move(...(await visitor.onTerrain(...DESTINATION)));
await page.mouse.down();
for (let drag = 0; drag < WARM_UPS + DRAGS; drag++) {
  const redrawn = new Promise((resolve) => (finish = resolve));
  // Steps of two irrational sizes spread the places evenly over the terrain.
  const shares = [0.7549, 0.5698].map((step) => 0.05 + 0.9 * ((0.5 + step * drag) % 1));
  await page.mouse.move(...(await visitor.onTerrain(...shares)));
  const seconds = await redrawn;
  if (await visitor.text("#notice")) {
    throw new Error(await visitor.text("#notice"));
  }
  if (drag >= WARM_UPS) {
    console.log(seconds);
  }
}
await browser.close();
