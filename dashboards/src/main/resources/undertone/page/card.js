// The frames that hold a chart, a table or a large number.

import { download } from "./csv.js";
import { button, el, say, setText } from "./dom.js";

/**
 * @param {string} title
 * @param {string} help what it shows, in plain words
 * @param {...Node} tools
 */
export function card(title, help, ...tools) {
  const head = el("div", "row card-head", el("h3", "grow", title), ...tools);
  return el("section", { class: "card", "aria-label": title }, head, el("p", "help", help));
}

/**
 * @param {string} name
 * @param {() => import("./csv.js").Cell[][]} rows
 */
export function csvButton(name, rows) {
  const attributes = { class: "small csv", "aria-label": `Download ${name} as CSV` };
  return button("CSV", () => download(name, rows()), attributes);
}

/**
 * A number to be read across a room.
 * @param {string} title
 * @param {string} unit
 * @param {string} help
 */
export function bigNumber(title, unit, help) {
  const [value, aside] = [el("span", "value"), el("span", "aside")];
  const caution = el("span", "caution");
  const element = el(
    "section",
    { class: "card big", "aria-label": title },
    el("div", "row card-head", el("h3", "grow", title), caution, el("span", "unit", unit)),
    el("div", "figure", value, aside),
    el("p", "help", help),
  );
  return {
    element,
    /**
     * @param {string} text
     * @param {string} asideText
     * @param {string} cautionText
     */
    show(text, asideText, cautionText = "") {
      say(caution, cautionText);
      setText(value, text);
      setText(aside, asideText);
    },
  };
}

/**
 * @param {string[]} head
 * @param {(string | Node)[][]} rows each begins with its own heading
 */
export function plainTable(head, rows) {
  const line = (/** @type {(string | Node)[]} */ [name, ...cells]) =>
    el("tr", {}, el("th", { scope: "row" }, name), ...cells.map((cell) => el("td", {}, cell)));
  return el(
    "table",
    {},
    el("thead", {}, el("tr", {}, ...head.map((text) => el("th", { scope: "col" }, text)))),
    el("tbody", {}, ...rows.map(line)),
  );
}
