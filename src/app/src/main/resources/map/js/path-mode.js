/** @file The cheapest path between two ends that the user drags. */

import { following } from "./activity.js";
import { button, element, figures, row } from "./dom.js";
import { Editor } from "./editor.js";
import { Profile } from "./profile.js";
import { groundNear } from "./raster.js";
import { downloadFeatures } from "./results.js";
import { point, Sheet } from "./sheet.js";
import { cased, INK, ORANGE, pin, plain } from "./styles.js";
import { cost, distance, height } from "./words.js";
import { featuresFrom } from "./wps.js";

/** Where the ends start, as shares across and down the terrain. */
const START = { origin: [0.22, 0.68], destination: [0.62, 0.34] };

/** During a drag, speed counts for more. On release the path is found at the usual tolerance. */
const PREVIEW_TOLERANCE = 0.02;

/**
 * @param {import("./board.js").Board} board
 * @param {import("./travel.js").Travel} travel
 * @returns {import("./board.js").Mode}
 */
export function pathMode(board, travel) {
  const { workspace } = travel;
  const path = new Sheet(workspace, cased(ORANGE), 6);
  const marker = new Sheet(workspace, plain(INK), 7);
  const origin = new Sheet(workspace, pin(INK, "A"), 8);
  const destination = new Sheet(workspace, pin(INK, "B"), 8);
  const editor = new Editor({ Move: "move", ...travel.tools }, [origin, destination]);
  const profile = new Profile((position) => marker.show(position ? [point(position)] : []));
  const measures = element("dl", { className: "figures" });
  /** @type {import("./request.js").Feature[]} */
  let result = [];
  const save = button("Download path", () =>
    downloadFeatures("path", result, workspace.terrain.crs),
  );

  function discard() {
    result = [];
    path.show([]);
    profile.clear();
    save.disabled = true;
    measures.replaceChildren(...figures(measured()));
  }

  async function solve() {
    const { inputs } = travel;
    const [route] = await featuresFrom("MinimumWorkPath", {
      ...inputs,
      origins: { features: origin.read() },
      destinations: { features: destination.read() },
      tolerance: editor.dragging ? PREVIEW_TOLERANCE : undefined,
    });
    if (!route?.geometry) {
      throw new Error("No path leads from A to B. Erase a barrier, or allow a steeper slope.");
    }
    result = [route];
    path.show(result);
    profile.show(route.geometry.coordinates, workspace.metresPerUnit, route.properties.length);
    save.disabled = false;
    measures.replaceChildren(...figures(measured(route.properties, inputs.model)));
  }

  function placeEnds() {
    discard();
    origin.show([point(groundNear(workspace.terrain, START.origin))]);
    destination.show([point(groundNear(workspace.terrain, START.destination))]);
  }

  const refresh = following(solve, discard);
  const mode = {
    view: workspace.view,
    layers: [
      workspace.layer,
      ...[travel.barriers, path, marker, origin, destination].map(({ layer }) => layer),
    ],
    editor,
    panel: [
      element(
        "p",
        {},
        "The cheapest way from A to B. Drag either end, or draw a barrier across it.",
      ),
      measures,
      element("div", {}, profile.element),
      travel.panel,
      row(save),
    ],
    enter: refresh,
  };
  editor.onRelease = refresh;
  placeEnds();
  workspace.addEventListener("terrain", placeEnds);
  workspace.vectors.set("End A of the path", () => origin.read());
  workspace.vectors.set("End B of the path", () => destination.read());
  workspace.vectors.set("The path", () => result);
  for (const source of [origin, destination, travel]) {
    source.onChange(() => board.shows(mode) && refresh());
  }
  return mode;
}

/**
 * @param {Record<string, number>} [route] its attributes, if there is one
 * @param {string} model
 */
function measured(route, model = "") {
  return {
    Cost: route ? cost(route.cost, model) : "–",
    Length: route ? distance(route.length) : "–",
    Steepest: route ? `${route.max_slope.toFixed(1)}°` : "–",
    Ascent: route ? height(route.ascent) : "–",
    Descent: route ? height(route.descent) : "–",
  };
}
