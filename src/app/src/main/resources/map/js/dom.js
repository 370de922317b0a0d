/** @file Builds elements. Text always goes in as text, so data can never become markup. */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} text
 * @param {() => unknown} onclick
 */
export function button(text, onclick) {
  return element("button", { type: "button", onclick }, text);
}

/**
 * @param {string} sign
 * @param {string} label
 * @param {() => unknown} onclick
 */
export function iconButton(sign, label, onclick) {
  return Object.assign(button(sign, onclick), {
    className: "icon",
    ariaLabel: label,
    title: label,
  });
}

/** @param {(Node | string)[]} children */
export function hint(...children) {
  return element("p", { className: "hint" }, ...children);
}

/** @param {(Node | string)[]} children */
export function row(...children) {
  return element("div", { className: "row" }, ...children);
}

/**
 * Buttons of which one is pressed.
 * @param {Record<string, () => void>} actions by label
 * @param {string | null} [first] the one to press now, if not the first
 */
export function choices(actions, first) {
  const buttons = Object.entries(actions).map(([label, action], index) =>
    button(label, () => {
      buttons.forEach((each, other) => (each.ariaPressed = String(other === index)));
      action();
    }),
  );
  (buttons.find((it) => it.textContent === first) ?? buttons[0]).click();
  return buttons;
}

/**
 * @param {string[]} values
 * @param {(value: string) => string} label
 */
export function options(values, label = (value) => value) {
  return values.map((value) => element("option", { value }, label(value)));
}

/**
 * A control with its label before it.
 * @param {string} label
 * @param {Node[]} control
 */
export function setting(label, ...control) {
  return element("label", { className: "setting" }, element("span", {}, label), ...control);
}

/** A range with its value in words beside it. */
export class Slider {
  /**
   * @param {string} label
   * @param {{min: number, max: number, step: number, value: number}} range
   * @param {(value: number) => string} show
   */
  constructor(label, { min, max, step, value }, show = String) {
    const limits = { min: `${min}`, max: `${max}`, step: `${step}` };
    this.input = element("input", { type: "range", ariaLabel: label, ...limits });
    this.output = element("output");
    this.show = show;
    this.element = setting(label, this.input, this.output);
    this.input.addEventListener("input", () => (this.output.value = show(this.value)));
    this.value = value;
  }

  get value() {
    return this.input.valueAsNumber;
  }

  set value(value) {
    this.input.valueAsNumber = value;
    this.output.value = this.show(this.value);
  }
}

/**
 * Terms for a list of figures.
 * @param {Record<string, string>} values by label
 */
export function figures(values) {
  return Object.entries(values).map(([label, value]) =>
    element("div", {}, element("dt", {}, label), element("dd", {}, value)),
  );
}

/**
 * @param {string} name
 * @param {BlobPart} content
 */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * An item of a list, with the colour that it has on the map.
 * @param {string} name
 * @param {string} detail
 * @param {string} colour
 */
export function listItem(name, detail, colour) {
  const swatch = element("span", { className: "swatch" });
  swatch.style.background = colour;
  const label = element("span", { className: "name", title: name }, name);
  return element("li", {}, swatch, label, element("span", { className: "hint" }, detail));
}
