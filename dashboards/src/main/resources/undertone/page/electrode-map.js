// Electrodes as tiles in their places, on a head or a grid.

import { el, setAttribute, setText, svg } from "./dom.js";
import { sparkline } from "./sparkline.js";

/** The nose and ears reach this far from the head's centre. */
const HEAD_REACH = 1.12;
const LARGEST_TILE_PX = 170;

/** Of a shaft's length: how far a contact may lie from the line through its ends. */
const MOST_BEND = 0.12;

/** @type {Record<string, Range2>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * The tiles' size, and the box that holds them all.
 * @param {Layout} layout
 */
function geometry({ kind, spacing, x, y }) {
  const head = kind === "head";
  const size = spacing;
  /** @param {number[]} values */
  const span = (values) => {
    const [low, high] = [Math.min(...values) - size / 2, Math.max(...values) + size / 2];
    return head ? [Math.min(low, -HEAD_REACH), Math.max(high, HEAD_REACH)] : [low, high];
  };
  const [[left, right], [top, bottom]] = [span(x), span(y)];
  return { size, left, top, width: right - left, height: bottom - top };
}

/** @param {ReturnType<typeof geometry>} box */
function headOutline({ left, top, width, height }) {
  /** @type {(letter: string, x: string) => SVGElement} */
  const side = (letter, x) => svg("text", { x, y: "-.8" }, letter);
  const nose = "M-.1-.995L0-1.09L.1-.995";
  const ears = "M-.99-.16c-.12-.04-.12.36 0 .32M.99-.16c.12-.04.12.36 0 .32";
  return svg(
    "svg",
    { class: "outline", viewBox: `${left} ${top} ${width} ${height}`, "aria-hidden": "true" },
    svg("circle", { r: "1" }),
    svg("path", { d: nose + ears }),
    side("L", "-.95"),
    side("R", ".95"),
  );
}

/**
 * A named line along each depth electrode whose contacts lie in one.
 * @param {Layout} layout
 * @param {ReturnType<typeof geometry>} box
 */
function shaftLines({ x, y, shafts }, { size, left, top, width, height }) {
  const lines = shafts.flatMap(({ name, channels }) => {
    const [from, to] = [channels[0], channels[channels.length - 1]];
    const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
    const straight = channels.every(
      (i) =>
        Math.abs((x[i] - x[from]) * dy - (y[i] - y[from]) * dx) < MOST_BEND * (dx * dx + dy * dy),
    );
    if (channels.length < 2 || !straight) return [];
    const line = svg("path", { class: "shaft", d: `M${x[from]} ${y[from]}l${dx} ${dy}` });
    line.style.strokeWidth = `${0.4 * size}px`;
    // Beside the first contact: above it, where the shaft runs to the right.
    const length = Math.hypot(dx, dy);
    const aside = ((0.75 + (1.1 * Math.abs(dy)) / length) * size) / length;
    const place = `translate(${x[from] + aside * dy} ${y[from] - aside * dx}) scale(${size / 30})`;
    return [line, svg("text", { class: "shaft-name", transform: place }, name)];
  });
  const viewBox = `${left} ${top} ${width} ${height}`;
  return svg("svg", { class: "outline", viewBox, "aria-hidden": "true" }, ...lines);
}

/**
 * The nearest electrode in a direction; the same one where there is none.
 * @param {Layout} layout
 * @param {number} from
 * @param {Range2} direction
 */
function neighbour({ x, y }, from, [dx, dy]) {
  const costs = x.map((_, i) => {
    const along = (x[i] - x[from]) * dx + (y[i] - y[from]) * dy;
    const across = Math.abs((x[i] - x[from]) * dy - (y[i] - y[from]) * dx);
    return along > across / 2 ? along + 2 * across : Infinity;
  });
  const least = Math.min(...costs);
  return least === Infinity ? from : costs.indexOf(least);
}

/**
 * @param {string} label
 * @param {() => void} open
 */
function tile(label, open) {
  const [value, flag, spark] = [el("span", "value"), el("span", "flag"), sparkline()];
  const face = el("span", "face", el("span", "label", label), value, flag, spark.element);
  const element = el("button", { type: "button", class: "tile", tabindex: "-1" }, face);
  element.addEventListener("click", open);
  let painted = "";
  return {
    element,
    spark,
    /**
     * @param {string} text
     * @param {{ fill: string, ink: string } | undefined} colour none where there is no value
     * @param {string} remark a caution or a mark, in words
     */
    show(text, colour, remark) {
      setText(value, text);
      setText(flag, remark);
      setAttribute(element, "data-kind", !colour ? "absent" : remark ? "flagged" : "plain");
      setAttribute(element, "title", `${label}: ${text} ${remark}`.trim());
      if (painted === (colour?.fill ?? "")) return;
      painted = colour?.fill ?? "";
      face.style.backgroundColor = painted;
      face.style.color = colour?.ink ?? "";
    },
  };
}

/**
 * @param {Layout} layout
 * @param {string[]} labels
 * @param {(index: number) => void} open
 * @param {number} stretch a grid tile's width over its height
 */
export function electrodeMap(layout, labels, open, stretch) {
  const box = geometry(layout);
  const square = layout.kind === "grid";
  const percent = (/** @type {number} */ share) => `${100 * share}%`;
  const tiles = labels.map((label, i) => {
    const made = tile(label, () => open(i));
    Object.assign(made.element.style, {
      left: percent((layout.x[i] - box.size / 2 - box.left) / box.width),
      top: percent((layout.y[i] - box.size / 2 - box.top) / box.height),
      width: percent(box.size / box.width),
      height: percent(box.size / box.height),
    });
    return made;
  });
  const elements = tiles.map((made) => made.element);
  const attributes = { class: `map ${square ? "grid" : "round"}`, role: "group" };
  const element = el("div", { ...attributes, "aria-label": "Electrodes" }, ...elements);
  if (layout.kind === "head") element.prepend(headOutline(box));
  else if (!square) element.prepend(shaftLines(layout, box));
  element.style.setProperty("--aspect", String(((square ? stretch : 1) * box.width) / box.height));
  element.style.setProperty("--widest", `${(LARGEST_TILE_PX * box.width) / box.size}px`);

  // One tab stop for the whole map; the arrows move within it.
  elements[0]?.setAttribute("tabindex", "0");
  element.addEventListener("keydown", (event) => {
    const from = elements.findIndex((item) => item === event.target);
    if (from < 0 || !(event.key in ARROWS)) return;
    event.preventDefault();
    const to = neighbour(layout, from, ARROWS[event.key]);
    elements.forEach((item, i) => setAttribute(item, "tabindex", i === to ? "0" : "-1"));
    elements[to].focus();
  });
  return { element, tiles };
}
