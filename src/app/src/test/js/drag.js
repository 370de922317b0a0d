/**
 * @file Drags the path's end about the page at a URL, and prints the seconds that each
 * redraw took: after the move, and after the release.
 */

import { DESTINATION, launch, Visitor, WIDE } from "./visitor.js";

const WARM_UPS = 8;
const DRAGS = 20;

const browser = await launch();
const visitor = await Visitor.arrive(browser, WIDE, process.argv[2]);
const { page } = visitor;
await page.evaluate(() => {
  let moved;
  for (const type of ["pointermove", "pointerup"]) {
    document.addEventListener(type, (event) => (moved = event.timeStamp), true);
  }
  // The figures change with the path, and the frame after next has been painted.
  new MutationObserver(() =>
    requestAnimationFrame(() =>
      requestAnimationFrame(() => window.redrawn((performance.now() - moved) / 1000)),
    ),
  ).observe(document.querySelector(".figures"), { childList: true });
});
let finish;
await page.exposeFunction("redrawn", (seconds) => finish(seconds));

async function timed(action) {
  const redrawn = new Promise((resolve) => (finish = resolve));
  await action();
  const seconds = await redrawn;
  if (await visitor.text("#notice")) {
    throw new Error(await visitor.text("#notice"));
  }
  return seconds;
}

await page.mouse.move(...(await visitor.onTerrain(...DESTINATION)));
for (let drag = 0; drag < WARM_UPS + DRAGS; drag++) {
  // Steps of two irrational sizes spread the places evenly over the terrain.
  const shares = [0.7549, 0.5698].map((step) => 0.05 + 0.9 * ((0.5 + step * drag) % 1));
  const pixel = await visitor.onTerrain(...shares);
  await page.mouse.down();
  const moving = await timed(() => page.mouse.move(...pixel));
  const released = await timed(() => page.mouse.up());
  if (drag >= WARM_UPS) {
    console.log(moving, released);
  }
}
await browser.close();
