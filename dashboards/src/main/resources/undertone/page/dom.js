// Builds elements. Text only ever becomes text nodes, so no label can be markup.

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string | Record<string, string>} [attributes] a string is the class
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function el(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {string | Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
function fill(element, attributes, children) {
  const named = typeof attributes === "string" ? { class: attributes } : attributes;
  for (const [name, value] of Object.entries(named)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Leaves the element alone where nothing changes, which spares the layout and screen readers.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Shows the element with this text, or hides it where there is none.
 * @param {HTMLElement} element
 * @param {string} text
 */
export function say(element, text) {
  setText(element, text);
  element.hidden = text === "";
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {string} value
 */
export function setAttribute(element, name, value) {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/**
 * @param {string} label
 * @param {() => void} action
 * @param {Record<string, string>} [attributes]
 */
export function button(label, action, attributes = {}) {
  const element = el("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

/**
 * @param {string} name
 * @param {[value: string, label: string][]} options
 * @param {string} chosen
 * @param {(value: string) => void} action
 */
export function select(name, options, chosen, action) {
  const items = options.map(([value, label]) => el("option", { value }, label));
  const element = el("select", { "aria-label": name }, ...items);
  element.value = chosen;
  element.addEventListener("change", () => action(element.value));
  return element;
}

/**
 * A row of buttons of which one is pressed.
 * @param {string} name
 * @param {[value: string, label: string][]} options
 * @param {(value: string) => void} action
 */
export function choice(name, options, action) {
  const buttons = options.map(([value, label]) => button(label, () => action(value), { value }));
  return {
    element: el("div", { class: "choice", role: "group", "aria-label": name }, ...buttons),
    /** @param {string} chosen */
    show(chosen) {
      for (const item of buttons) setAttribute(item, "aria-pressed", String(item.value === chosen));
    },
  };
}

/**
 * Tells whether anything differs from the last call, to spare needless drawing.
 * @returns {(...inputs: unknown[]) => boolean}
 */
export function changeDetector() {
  /** @type {unknown[] | undefined} */
  let last;
  return (...inputs) => {
    const same = last?.length === inputs.length && last.every((v, i) => Object.is(v, inputs[i]));
    last = inputs;
    return !same;
  };
}
