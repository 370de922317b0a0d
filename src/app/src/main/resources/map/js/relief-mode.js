/**
 * @file The viewer of Guerra Filho's section 7.3: the front steps over the terrain in 3-D, and the
 * tree of cheapest paths grows behind it.
 */

import { attempt } from "./activity.js";
import { element, hint } from "./dom.js";
import { bands } from "./paint.js";
import { valueAt } from "./raster.js";
import { Scene } from "./scene.js";
import { centreOf } from "./sheet.js";
import { nthColour } from "./styles.js";
import { Wavefront } from "./wavefront.js";
import { featuresFrom } from "./wps.js";

/** @import {Feature} from "./request.js" */

/** The view opens with the front this far out, so that there is something to see. */
const FIRST_SHARE = 0.3;

/**
 * @param {import("./board.js").Board} board
 * @param {import("./sites.js").Sites} sites
 * @returns {import("./board.js").Mode}
 */
export function reliefMode(board, sites) {
  const { travel } = sites;
  const { workspace } = travel;
  const cover = element("div", { className: "scene" });
  const scale = hint();
  /** @type {Promise<Scene> | undefined} */
  let scene;
  /** @type {Promise<void> | undefined} */
  let growing;

  const wavefront = new Wavefront(sites, {
    async show({ costs, limits }, fraction) {
      const tree = (growing ??= growTree(costs));
      await tree;
      if (tree === growing) {
        const reached = limits[0] + fraction * (limits[1] - limits[0]);
        cover.dataset.segments = `${(await scene)?.draw(bands(costs, limits, fraction), reached)}`;
      }
    },
    clear() {
      growing = undefined;
    },
  });

  /** @param {import("./raster.js").Raster} costs */
  async function growTree(costs) {
    const before = JSON.stringify(sites.read());
    const paths = await featuresFrom("PathTree", sites.inputs);
    if (before === JSON.stringify(sites.read())) {
      (await scene)?.setTree(paths.flatMap((path) => segmentsOf(path, costs)));
    }
  }

  function refresh() {
    wavefront.reset();
    if (board.shows(mode)) {
      attempt(async () => {
        const shown = await (scene ??= Scene.of(cover, workspace.terrain));
        scale.textContent =
          shown.exaggeration > 1 ? `Heights are drawn ${shown.exaggeration} times too high.` : "";
        shown.draw();
        shown.setSites(
          sites
            .read()
            .flatMap(({ geometry }, i) =>
              geometry ? [{ position: centreOf(geometry), colour: nthColour(i) }] : [],
            ),
        );
        await wavefront.goTo(FIRST_SHARE);
      });
    }
  }

  const mode = {
    view: workspace.view,
    layers: [],
    cover,
    panel: [
      element(
        "p",
        {},
        "The front of equal cost spreads from the sites of the Cells tab, and the cheapest paths" +
          " grow behind it. Drag to turn the terrain, and scroll to zoom.",
      ),
      scale,
      element("h2", {}, "Wavefront"),
      wavefront.element,
      travel.panel,
    ],
    enter: refresh,
  };
  workspace.addEventListener(
    "terrain",
    () => {
      scene?.then(
        (old) => old.dispose(),
        () => {},
      );
      scene = undefined;
    },
    { capture: true },
  );
  sites.onChange(refresh);
  return mode;
}

/**
 * A segment appears when the front passes its far end.
 * @param {Feature} path
 * @param {import("./raster.js").Raster} costs
 * @returns {import("./scene.js").Segment[]}
 */
function segmentsOf({ geometry }, costs) {
  /** @type {number[][]} */
  const line = geometry?.coordinates ?? [];
  let cost = 0;
  return line.slice(1).map((to, i) => {
    cost = Math.max(cost, valueAt(costs, to) || 0);
    return { from: line[i], to, cost };
  });
}
