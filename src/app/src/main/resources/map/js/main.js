/** @file Starts the page: loads the sample terrain, and wires the tabs and the opening of files. */

import { attempt, clearNotice } from "./activity.js";
import { Board } from "./board.js";
import { cellsMode } from "./cells-mode.js";
import { byId, choices } from "./dom.js";
import { pathMode } from "./path-mode.js";
import { processMode } from "./process-mode.js";
import { readRaster } from "./raster.js";
import { sketchMode } from "./sketch-mode.js";
import { Travel } from "./travel.js";
import { Workspace } from "./workspace.js";
import { choicesOf, listProcesses } from "./wps.js";

const SAMPLE = "jacksboro.tif";

attempt(async () => {
  const [terrain, titles, models, families] = await Promise.all([
    fetch(SAMPLE).then(async (answer) => readRaster(SAMPLE, await answer.blob())),
    listProcesses(),
    choicesOf("MinimumWorkPath", "model"),
    choicesOf("ConvexHull", "family"),
  ]);
  const board = new Board();
  const workspace = new Workspace(terrain);
  const travel = new Travel(workspace, models);
  const tab = (/** @type {import("./board.js").Mode} */ mode) => () => {
    clearNotice();
    board.show(mode);
  };
  byId("tabs").append(
    ...choices({
      Path: tab(pathMode(board, travel)),
      Cells: tab(cellsMode(board, travel)),
      Sketch: tab(sketchMode(families)),
      Processes: tab(processMode(workspace, titles)),
    }),
  );
  acceptFiles(workspace);
});

/** @param {Workspace} workspace */
function acceptFiles(workspace) {
  const open = (/** @type {FileList | null | undefined} */ given) => {
    const files = [...(given ?? [])];
    clearNotice();
    if (byId("files").hidden) {
      // The sketch has no place for a file.
      byId("tabs").querySelector("button")?.click();
    }
    attempt(() => workspace.openAll(files));
  };
  const picker = /** @type {HTMLInputElement} */ (byId("file"));
  picker.onchange = () => {
    open(picker.files);
    picker.value = "";
  };
  const { classList } = document.body;
  document.ondragover = (event) => {
    event.preventDefault();
    classList.add("dropping");
  };
  document.ondragleave = () => classList.remove("dropping");
  document.ondrop = (event) => {
    event.preventDefault();
    classList.remove("dropping");
    open(event.dataTransfer?.files);
  };
}
