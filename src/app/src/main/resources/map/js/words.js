/** @file Names and quantities as people read them. */

const SIGNIFICANT = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const PRECISE = new Intl.NumberFormat("en", { maximumSignificantDigits: 8 });

/**
 * Turns greatCircle into Great circle.
 * @param {string} name
 */
export function spaced(name) {
  const words = name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return /^(dem|crs)$/.test(name) ? name.toUpperCase() : words[0].toUpperCase() + words.slice(1);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {unknown} value of an attribute */
export function attribute(value) {
  return typeof value === "number" && !Number.isInteger(value) ? PRECISE.format(value) : `${value}`;
}

/** @param {number} metres */
export function height(metres) {
  return `${Math.round(metres).toLocaleString("en")} m`;
}

/** @param {number} metres */
export function distance(metres) {
  return withPrefix(metres, "m");
}

/**
 * A cost, in the unit of its model.
 * @param {number} value
 * @param {string} model
 */
export function cost(value, model) {
  if (model === "hiking" || model === "naismith") {
    const minutes = Math.round(value / 60);
    return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  }
  return withPrefix(value, model === "length" ? "m" : "J");
}

/**
 * @param {number} value
 * @param {string} unit
 */
function withPrefix(value, unit) {
  return value < 1000
    ? `${SIGNIFICANT.format(value)} ${unit}`
    : `${SIGNIFICANT.format(value / 1000)} k${unit}`;
}
