/** @file The Voronoi cells of the sites. */

import { following, showNotes } from "./activity.js";
import { button, element, listItem, row } from "./dom.js";
import { Editor } from "./editor.js";
import { bands } from "./paint.js";
import { downloadFeatures } from "./results.js";
import { Picture, Sheet } from "./sheet.js";
import { cellStyle, nthColour } from "./styles.js";
import { Wavefront } from "./wavefront.js";
import { area, cost, counted } from "./words.js";
import { featuresFrom } from "./wps.js";

/**
 * @param {import("./board.js").Board} board
 * @param {import("./sites.js").Sites} sites
 * @returns {import("./board.js").Mode}
 */
export function cellsMode(board, sites) {
  const { travel, pins } = sites;
  const { workspace } = travel;
  const cells = new Sheet(
    workspace,
    (cell) => cellStyle(nthColour(cell.get("attributes").site)),
    2,
  );
  const picture = new Picture(workspace, 4);
  const wavefront = new Wavefront(sites, {
    show: async ({ costs, limits }, fraction) =>
      picture.show(bands(costs, limits, fraction), costs.extent),
    clear: () => picture.clear(),
  });
  const list = element("ul", { ariaLabel: "Cells", className: "scrolling", tabIndex: 0 });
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
    const request = sites.inputs;
    const asked = request.sites.features.length;
    show(asked === 0 ? [] : await featuresFrom("TerrainVoronoi", request), request.model);
    if (result.length < asked) {
      const skipped = counted(asked - result.length, "site");
      showNotes([`Left out, as off the terrain or in a barrier: ${skipped}.`]);
    }
  }

  const follow = following(solve, () => show([]));
  function refresh() {
    wavefront.reset();
    if (board.shows(mode)) {
      follow();
    }
  }

  const mode = {
    view: workspace.view,
    layers: [workspace.layer, ...[picture, cells, travel.barriers, pins].map(({ layer }) => layer)],
    editor: new Editor({ Site: { sheet: pins, type: "Point" }, ...travel.tools }),
    panel: [
      element(
        "p",
        {},
        "Each cell is the ground that its site reaches first. Click to add a site, or use a layer" +
          " of yours as sites.",
      ),
      list,
      element(
        "details",
        {},
        element("summary", {}, "Place sites by keyboard"),
        pins.list,
        row(pins.adder("Add a site")),
      ),
      row(
        save,
        button("Clear pins", () => pins.show([])),
      ),
      travel.panel,
      element("h2", {}, "Wavefront"),
      wavefront.element,
    ],
    enter: refresh,
  };
  show([]);
  workspace.addEventListener("terrain", () => show([]));
  workspace.vectors.set("The cells", () => result);
  sites.onChange(refresh);
  return mode;
}

/**
 * @param {Record<string, any>} cell its attributes
 * @param {string} model
 */
function describeCell({ site, name, area: size, max_cost: farthest }, model) {
  const detail = size ? `${area(size)}, up to ${cost(farthest, model)}` : "";
  return listItem(name || `Site ${site}`, detail, nthColour(site));
}
