/** @file Starts the page: loads the sample terrain, and wires the tabs and the opening of files. */

import { attempt, clearNotice, showNotes } from "./activity.js";
import { Board } from "./board.js";
import { cellsMode } from "./cells-mode.js";
import { byId, choices } from "./dom.js";
import { Memory } from "./memory.js";
import { pathMode } from "./path-mode.js";
import { processMode } from "./process-mode.js";
import { readRaster } from "./raster.js";
import { reliefMode } from "./relief-mode.js";
import { Sites } from "./sites.js";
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
  const memory = new Memory();
  const travel = new Travel(workspace, models, memory);
  const sites = new Sites(travel);
  memory.keepSheets({ sites: sites.pins });
  const modes = {
    Path: pathMode(board, travel, memory),
    Cells: cellsMode(board, sites),
    "3-D": reliefMode(board, sites),
    Sketch: sketchMode(families, memory),
    Processes: processMode(sites, titles),
  };
  const tabs = Object.entries(modes).map(([name, mode]) => [
    name,
    () => {
      clearNotice();
      showNotes([]);
      memory.tab = name;
      board.show(mode);
    },
  ]);
  byId("tabs").append(...choices(Object.fromEntries(tabs), memory.linkedTab));
  acceptFiles(workspace);
  const begin = () => memory.begin(workspace.terrain.upload.fileName);
  workspace.addEventListener("terrain", () => attempt(async () => begin()));
  begin();
  if (memory.awaitedTerrain) {
    byId("awaited").textContent =
      `This link was made on ${memory.awaitedTerrain}. Open that file to see it.`;
    workspace.addEventListener("terrain", () => byId("awaited").replaceChildren());
  }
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
    attempt(async () => {
      await workspace.openAll(files);
      // On a phone that would scroll the map away.
      if (byId("layers").children.length > 1 && innerWidth > innerHeight) {
        byId("layers").lastElementChild?.scrollIntoView({ block: "nearest" });
      }
    });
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
