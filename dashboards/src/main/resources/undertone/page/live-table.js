// A table with a row for each channel, which can be sorted by any column.

import { button, el, setAttribute, setText } from "./dom.js";

/**
 * @template R
 * @typedef {object} TableColumn
 * @property {string} name
 * @property {(row: R) => string} text
 * @property {(row: R) => Num | string} order
 * @property {string} [help]
 */

/**
 * @param {Num | string} a
 * @param {Num | string} b
 */
function compare(a, b) {
  if (typeof a === "string") return a.localeCompare(String(b));
  return a == null || b == null ? Number(a == null) - Number(b == null) : Number(b) - a;
}

/**
 * Rows are sorted when a heading is pressed and then hold still, so that they can be read.
 * @template R
 * @param {string[]} labels
 * @param {TableColumn<R>[]} columns
 * @param {(index: number) => void} open
 * @param {(row: R) => Num} [rank] until a heading is pressed, rows follow this, the highest first
 */
export function liveTable(labels, columns, open, rank) {
  let ranking = rank;
  /** @type {R[]} */
  let latest = [];
  const cells = labels.map(() => columns.map(() => el("td")));
  const rows = labels.map((label, i) => {
    const name = button(label, () => open(i), { class: "link", tabindex: "-1" });
    return el("tr", {}, el("th", { scope: "row" }, name), ...cells[i]);
  });
  const body = el("tbody", {}, ...rows);

  /** @param {Pick<TableColumn<R>, "order">} [column] */
  function sortBy(column) {
    const order = rows.map((_, i) => i);
    if (column && latest.length === rows.length) {
      order.sort((a, b) => compare(column.order(latest[a]), column.order(latest[b])));
    }
    if (order.some((row, i) => body.children[i] !== rows[row])) {
      body.replaceChildren(...order.map((i) => rows[i]));
    }
  }

  const heads = [undefined, ...columns].map((column) => {
    const attributes = { class: "link", title: column?.help ?? "Sort by this column" };
    return el(
      "th",
      { scope: "col" },
      button(
        column?.name ?? "Channel",
        () => {
          ranking = undefined;
          sortBy(column);
        },
        attributes,
      ),
    );
  });
  const table = el("table", "channels", el("thead", {}, el("tr", {}, ...heads)), body);
  return {
    element: el("div", { class: "scroll", tabindex: "0" }, table),
    /**
     * @param {R[]} data
     * @param {(row: R) => string} kind
     */
    show(data, kind) {
      latest = data;
      // No row moves away from under the pointer.
      if (ranking && !body.matches(":hover")) sortBy({ order: ranking });
      data.forEach((row, i) => {
        setAttribute(rows[i], "data-kind", kind(row));
        columns.forEach((column, c) => setText(cells[i][c], column.text(row)));
      });
    },
  };
}
