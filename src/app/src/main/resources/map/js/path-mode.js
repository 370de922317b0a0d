/** @file The cheapest path between two ends that the user drags, through any via points. */

import { attempt, following } from "./activity.js";
import { button, element, row } from "./dom.js";
import { Editor } from "./editor.js";
import { Pins } from "./pins.js";
import { Profile } from "./profile.js";
import { groundNear } from "./raster.js";
import { downloadFeatures } from "./results.js";
import { downloadGpx, figuresOf, joined } from "./route.js";
import { point, Sheet } from "./sheet.js";
import { BLUE, cased, INK, ORANGE, plain } from "./styles.js";
import { featuresFrom } from "./wps.js";

/** Where the ends start, as shares across and down the terrain. */
const START = { origin: [0.22, 0.68], destination: [0.62, 0.34] };

/** During a drag, speed counts for more. On release the path is found at the usual tolerance. */
const PREVIEW_TOLERANCE = 0.02;

/**
 * @param {import("./board.js").Board} board
 * @param {import("./travel.js").Travel} travel
 * @param {import("./memory.js").Memory} memory
 * @returns {import("./board.js").Mode}
 */
export function pathMode(board, travel, memory) {
  const { workspace } = travel;
  const path = new Sheet(workspace, cased(ORANGE), 6);
  const marker = new Sheet(workspace, plain(INK), 7);
  const [origin, destination] = ["A", "B"].map(
    (name) => new Pins(workspace, () => ({ name, mark: name, colour: INK }), false),
  );
  const vias = new Pins(workspace, (i) => ({
    name: `via point ${i + 1}`,
    mark: `${i + 1}`,
    colour: BLUE,
  }));
  const editor = new Editor(
    { Move: "move", Via: { sheet: vias, type: "Point" }, ...travel.tools },
    [origin, destination],
  );
  const profile = new Profile((position) => marker.show(position ? [point(position)] : []));
  const measures = element("dl", { className: "figures" });
  /** @type {import("./request.js").Feature[]} */
  let result = [];
  const save = button("Download path", () =>
    downloadFeatures("path", result, workspace.terrain.crs),
  );
  const gpx = button("Download GPX", () => attempt(() => downloadGpx(result[0], workspace)));

  function discard() {
    result = [];
    path.show([]);
    profile.clear();
    save.disabled = gpx.disabled = true;
    measures.replaceChildren(...figuresOf());
  }

  async function solve() {
    const { inputs } = travel;
    const stops = [origin, vias, destination].flatMap((pins) => pins.read());
    const legs = await featuresFrom("MinimumWorkPath", {
      ...inputs,
      origins: { features: stops.slice(0, -1) },
      destinations: { features: stops.slice(1) },
      pairing: stops.length > 2 ? "inOrder" : undefined,
      tolerance: editor.dragging ? PREVIEW_TOLERANCE : undefined,
    });
    if (legs.length !== stops.length - 1 || legs.some(({ geometry }) => !geometry)) {
      throw new Error("No path leads from A to B. Erase a barrier, or allow a steeper slope.");
    }
    const route = joined(legs);
    result = [route];
    path.show(result);
    profile.show(route.geometry?.coordinates, workspace.metresPerUnit, route.properties.length);
    save.disabled = gpx.disabled = false;
    measures.replaceChildren(...figuresOf(route.properties, inputs.model));
  }

  function placeEnds() {
    discard();
    vias.show([]);
    origin.show([point(groundNear(workspace.terrain, START.origin))]);
    destination.show([point(groundNear(workspace.terrain, START.destination))]);
  }

  const refresh = following(solve, discard);
  const mode = {
    view: workspace.view,
    layers: [
      workspace.layer,
      ...[travel.barriers, path, marker, vias, origin, destination].map(({ layer }) => layer),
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
      row(save, gpx),
      travel.panel,
      element("h2", {}, "Points"),
      origin.list,
      vias.list,
      destination.list,
      row(vias.adder("Add a via point")),
    ],
    enter: refresh,
  };
  editor.onRelease = refresh;
  placeEnds();
  workspace.addEventListener("terrain", placeEnds);
  workspace.vectors.set("End A of the path", () => origin.read());
  workspace.vectors.set("End B of the path", () => destination.read());
  workspace.vectors.set("The path", () => result);
  memory.keepSheets({ a: origin, b: destination, via: vias });
  for (const source of [origin, vias, destination, travel]) {
    source.onChange(() => board.shows(mode) && refresh());
  }
  return mode;
}
