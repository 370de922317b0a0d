/** @file One layer in the list of data, with its controls. */

import { element, iconButton, listItem, options } from "./dom.js";
import { INK } from "./styles.js";
import { spaced } from "./words.js";

const ROLES = ["sites", "barriers", "roads", "zones"];

/**
 * @param {object} entry
 * @param {string} entry.name
 * @param {string} entry.detail
 * @param {string} entry.colour
 * @param {import("ol/layer/Base").default} entry.layer
 * @param {() => void} entry.zoom
 * @param {() => void} [entry.remove]
 * @param {(role: string) => void} [entry.use] gives a layer of features a part in the costs
 * @param {HTMLElement} [entry.legend]
 */
export function layerItem({ name, detail, colour, layer, zoom, remove, use, legend }) {
  const shown = element("input", {
    type: "checkbox",
    checked: layer.getVisible(),
    ariaLabel: `Show ${name}`,
  });
  shown.onchange = () => layer.setVisible(shown.checked);
  const item = listItem(name, detail, colour);
  const [swatch, label, size] = item.children;
  const role = element(
    "select",
    { ariaLabel: `Use ${name} as`, onchange: () => use?.(role.value) },
    ...options(["", ...ROLES], (it) => (it ? spaced(it) : "Use as…")),
  );
  role.addEventListener("change", () => {
    /** @type {HTMLElement} */ (swatch).style.background = role.value === "barriers" ? INK : colour;
  });
  item.className = "layer";
  item.replaceChildren(
    element(
      "div",
      {},
      shown,
      swatch,
      label,
      iconButton("Zoom", `Zoom to ${name}`, zoom),
      remove ? iconButton("×", `Remove ${name}`, remove) : "",
    ),
    element("div", {}, size, use ? role : ""),
    legend ?? "",
  );
  return item;
}
