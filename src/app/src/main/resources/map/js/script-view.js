/** @file Shows a request as a script to copy. */

import { attempt } from "./activity.js";
import { button, choices, download, element, hint, row } from "./dom.js";
import { GEOTIFF } from "./request.js";
import { ENDPOINT } from "./wps.js";

/** More than this is left out on the screen, but still copied. */
const MOST_CHARACTERS = 20_000;

export class ScriptView {
  /** @type {"curl" | "python"} */
  #language = "curl";
  #script = "";
  #code = element("pre", { tabIndex: 0 });
  #files = element("div");
  element = element("details", { ontoggle: () => this.refresh() });

  /**
   * @param {() => import("./request.js").Execute} request
   * @param {Map<string, import("./raster.js").Raster>} rasters
   */
  constructor(request, rasters) {
    this.request = request;
    this.rasters = rasters;
    const use = (/** @type {"curl" | "python"} */ language) => () => {
      this.#language = language;
      this.refresh();
    };
    const languages = choices({ curl: use("curl"), Python: use("python") });
    const copy = button("Copy", () => attempt(() => this.#copy()));
    this.element.append(
      element("summary", {}, "As a script"),
      row(element("div", { className: "choices" }, ...languages), copy),
      this.#code,
      this.#files,
    );
  }

  refresh() {
    if (!this.element.open) {
      return;
    }
    const request = this.request();
    const output = `result.${request.mimeType === GEOTIFF ? "tif" : "geojson"}`;
    this.#script = request[this.#language](ENDPOINT, output);
    const cut = this.#script.length > MOST_CHARACTERS;
    this.#code.textContent = this.#script.slice(0, MOST_CHARACTERS) + (cut ? " …" : "");
    this.#files.replaceChildren(
      ...request.uploads().map(({ fileName }) => {
        const save = () => download(fileName, this.rasters.get(fileName)?.content ?? "");
        return row(hint(`It reads ${fileName} from its folder.`), button("Save it", save));
      }),
    );
  }

  async #copy() {
    // Browsers keep the clipboard from pages on plain HTTP, except on this machine.
    if (!navigator.clipboard) {
      this.#code.textContent = this.#script;
      getSelection()?.selectAllChildren(this.#code);
      throw new Error("The browser does not let this page copy. The script is selected for you.");
    }
    await navigator.clipboard.writeText(this.#script);
  }
}
