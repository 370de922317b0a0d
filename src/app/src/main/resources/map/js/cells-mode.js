/** @file The Voronoi cells of sites that the user places. */

import { following } from "./activity.js";
import { button, element, listItem, row } from "./dom.js";
import { Editor } from "./editor.js";
import { groundNear } from "./raster.js";
import { downloadFeatures } from "./results.js";
import { point, Sheet } from "./sheet.js";
import { nthColour, pin, plain } from "./styles.js";
import { Wavefront } from "./wavefront.js";
import { cost } from "./words.js";
import { featuresFrom } from "./wps.js";

/** Where the first sites stand, as shares across and down the terrain. */
const START = [
  [0.25, 0.3],
  [0.75, 0.35],
  [0.45, 0.75],
];

/**
 * @param {import("./board.js").Board} board
 * @param {import("./travel.js").Travel} travel
 * @returns {import("./board.js").Mode}
 */
export function cellsMode(board, travel) {
  const { workspace } = travel;
  /** @type {Sheet} */
  const sites = new Sheet(
    workspace,
    (site) => siteStyle(sites.ordered().findIndex((it) => it === site)),
    8,
  );
  const cells = new Sheet(workspace, (cell) => plain(nthColour(cell.get("attributes").site)), 2);
  const inputs = () => ({ ...travel.inputs, sites: { features: sites.read() }, outside: "skip" });
  const wavefront = new Wavefront(travel, inputs);
  const list = element("ul", { ariaLabel: "Cells" });
  /** @type {import("./request.js").Feature[]} */
  let result = [];
  const save = button("Download cells", () =>
    downloadFeatures("cells", result, workspace.terrain.crs),
  );

  /** @param {import("./request.js").Feature[]} features */
  function show(features, model = "") {
    result = features;
    cells.show(features);
    list.replaceChildren(...features.map(({ properties }) => describeCell(properties, model)));
    save.disabled = features.length === 0;
  }

  async function solve() {
    const request = inputs();
    const found = sites.source.isEmpty() ? [] : await featuresFrom("TerrainVoronoi", request);
    show(found, request.model);
  }

  function placeSites() {
    show([]);
    sites.show(START.map((shares) => point(groundNear(workspace.terrain, shares))));
  }

  const follow = following(solve, () => show([]));
  function refresh() {
    wavefront.reset(!sites.source.isEmpty());
    if (board.shows(mode)) {
      follow();
    }
  }

  const mode = {
    view: workspace.view,
    layers: [
      workspace.layer,
      ...[wavefront.picture, cells, travel.barriers, sites].map(({ layer }) => layer),
    ],
    editor: new Editor({ Site: { sheet: sites, type: "Point" }, ...travel.tools }),
    panel: [
      element("p", {}, "Each cell is the ground that its site reaches first. Click to add a site."),
      list,
      element("h2", {}, "Wavefront"),
      wavefront.element,
      travel.panel,
      row(
        save,
        button("Clear sites", () => sites.show([])),
      ),
    ],
    enter: refresh,
  };
  placeSites();
  workspace.addEventListener("terrain", placeSites);
  workspace.vectors.set("The sites of the cells", () => sites.read());
  workspace.vectors.set("The cells", () => result);
  sites.onChange(refresh);
  travel.onChange(refresh);
  return mode;
}

/** @param {number} site */
function siteStyle(site) {
  return pin(nthColour(site), `${site}`);
}

/**
 * @param {Record<string, number>} cell its attributes
 * @param {string} model
 */
function describeCell({ site, area, max_cost: farthest }, model) {
  const detail = area ? `${(area / 1e6).toPrecision(3)} km², up to ${cost(farthest, model)}` : "";
  return listItem(`Site ${site}`, detail, nthColour(site));
}
