/** @file Names and quantities as people read them. */

const SIGNIFICANT = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const PRECISE = new Intl.NumberFormat("en", { maximumSignificantDigits: 8 });

/** @type {Record<string, string>} */
const MODELS = {
  force: "Work to hold speed and heading",
  work: "Work of pushing only",
  length: "Distance over the surface",
  hiking: "Walking time (Tobler)",
  naismith: "Walking time (Naismith)",
  energy: "Walking energy",
};

/** @param {string} model */
export function modelName(model) {
  return MODELS[model] ?? spaced(model);
}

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

/** @param {number} squareMetres */
export function area(squareMetres) {
  return `${SIGNIFICANT.format(Number((squareMetres / 1e6).toPrecision(3)))} km²`;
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
    const hours = minutes < 60 ? "" : `${Math.floor(minutes / 60)} h`;
    return hours && minutes % 60 === 0 ? hours : `${hours} ${minutes % 60} min`.trim();
  }
  if (model === "custom") {
    return SIGNIFICANT.format(value);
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
