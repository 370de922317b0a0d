/** @file How a result is coloured, and the legend that says so. */

import { element, listItem } from "./dom.js";
import { bands, costColour, siteColours } from "./paint.js";
import { range } from "./raster.js";
import { cellStyle, nthColour, plain } from "./styles.js";
import { cost } from "./words.js";

/** @import {Feature} from "./request.js" */

const MOST_ENTRIES = 8;

/**
 * A colour for each level or site, if the features have those.
 * @param {Feature[]} features
 * @param {string} model that the costs are in
 * @returns {{style: import("ol/style/Style").StyleLike, legend: HTMLElement} | undefined}
 */
export function themeOf(features, model) {
  const valuesOf = (/** @type {string} */ name) =>
    [...new Set(features.map(({ properties }) => properties[name]))].filter(
      (it) => it !== undefined,
    );
  const levels = valuesOf("level").sort((a, b) => a - b);
  if (levels.length > 0) {
    const colours = levels.map((_, i) => costColour(i / Math.max(2, levels.length - 1)));
    const styles = colours.map((colour, i) => {
      const style = plain(colour, { opacity: 0.55, width: 1.5 });
      // Each level covers the cheaper ones, so the costliest is drawn first.
      style.setZIndex(-i);
      return style;
    });
    return {
      style: (drawn) => styles[levels.indexOf(drawn.get("attributes").level)],
      legend: entries(levels.map((it, i) => listItem(`Within ${cost(it, model)}`, "", colours[i]))),
    };
  }
  const sites = valuesOf("site");
  const colourOf = (/** @type {unknown} */ site) =>
    nthColour(Number.isInteger(site) ? Math.abs(Number(site)) : sites.indexOf(site));
  return sites.length === 0
    ? undefined
    : {
        style: (drawn) => cellStyle(colourOf(drawn.get("attributes").site)),
        legend: entries(sites.map((site) => listItem(`Site ${site}`, "", colourOf(site)))),
      };
}

/**
 * @param {import("./raster.js").Raster} raster
 * @param {string} model
 * @param {boolean} holdsSites and not costs
 */
export function pictureOf(raster, model, holdsSites) {
  if (holdsSites) {
    const sites = [...new Set(raster.values)].filter(Number.isFinite).sort((a, b) => a - b);
    const items = sites.map((site) => listItem(`Site ${site}`, "", nthColour(Math.abs(site))));
    return { image: siteColours(raster), legend: entries(items) };
  }
  const limits = range(raster);
  const ramp = element("span", { className: "ramp" });
  const stops = [0, 1 / 3, 2 / 3, 1].map(costColour);
  ramp.style.background = `linear-gradient(to right, ${stops.join(", ")})`;
  const [least, most] = limits.map((it) => cost(it, model));
  return {
    image: bands(raster, limits, 1),
    legend: entries([element("li", {}, least, ramp, most)]),
  };
}

/** @param {HTMLElement[]} items */
function entries(items) {
  const more = items.length - MOST_ENTRIES;
  return element(
    "ul",
    { className: "legend", ariaLabel: "Legend" },
    ...items.slice(0, MOST_ENTRIES),
    more > 0 ? element("li", {}, `and ${more} more`) : "",
  );
}
