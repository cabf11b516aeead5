// The address holds the view and every choice in it, so that any picture can be linked to.

export const VIEWS = ["trends", "eeg", "overview", "channel", "task"];

let usual = "overview";

/** @param {string} name the view of an address that names none */
export function openWith(name) {
  usual = name;
}

export function namesAView() {
  return VIEWS.includes(location.hash.replace(/^#\/?/, "").split("?")[0]);
}

function parse() {
  const [path, query] = location.hash.replace(/^#\/?/, "").split(/\?(.*)/s);
  return { view: VIEWS.includes(path) ? path : usual, options: new URLSearchParams(query) };
}

export function view() {
  return parse().view;
}

/** @param {string} name */
export function option(name) {
  return parse().options.get(name) ?? "";
}

/**
 * @param {string} toView
 * @param {Record<string, string>} changes an empty value drops the option
 */
export function link(toView, changes = {}) {
  const { options } = parse();
  for (const [name, value] of Object.entries(changes)) {
    if (value === "") options.delete(name);
    else options.set(name, value);
  }
  const query = options.toString();
  return `#/${toView}${query && "?"}${query}`;
}

/**
 * @param {Record<string, string>} changes
 * @param {string} [toView]
 */
export function go(changes, toView = view()) {
  location.hash = link(toView, changes);
}

/** @type {[value: string, label: string][]} */
export const SPANS = [
  ["20", "20 s"],
  ["60", "1 min"],
  ["600", "10 min"],
  ["3600", "1 h"],
  ["21600", "6 h"],
  ["86400", "24 h"],
];

const USUAL_SPAN_S = 60;

/** How far back the trends reach. */
export function spanS() {
  return SPANS.some(([value]) => value === option("span")) ? Number(option("span")) : USUAL_SPAN_S;
}
