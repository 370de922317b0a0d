/** @file Finds things in XML by local name, since prefixes differ from server to server. */

/**
 * @param {Document | Element} parent
 * @param {string} name
 */
export function all(parent, name) {
  return [...parent.getElementsByTagNameNS("*", name)];
}

/**
 * @param {Document | Element} parent
 * @param {string} name
 * @returns {Element | undefined}
 */
export function first(parent, name) {
  return parent.getElementsByTagNameNS("*", name)[0];
}

/**
 * @param {Document | Element} parent
 * @param {string} name
 */
export function text(parent, name) {
  return first(parent, name)?.textContent ?? "";
}
