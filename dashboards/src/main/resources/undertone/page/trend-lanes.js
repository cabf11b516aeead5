// The strips of the Trends view: each has a name, a scale, a canvas on the time axis, and values.

import { blank, cutTo, shareDown } from "./canvas.js";
import { colourKey, themed } from "./colours.js";
import { el, setText } from "./dom.js";
import { ABSENT } from "./format.js";
import { paintEvents } from "./trend-events.js";
import { colourOf } from "./trend-rows.js";

/** @typedef {import("./trend-rows.js").Row} Row */

/**
 * A canvas across the time axis, with lines at the axis's ticks.
 * @param {HTMLCanvasElement} canvas
 * @param {Stream} stream
 * @param {Range2} range
 * @param {{ timeS: number }[]} ticks
 * @returns {import("./trend-rows.js").Box}
 */
export function boxOn(canvas, stream, [fromS, toS], ticks = []) {
  const { ctx, width, height } = blank(canvas);
  const x = (/** @type {number} */ timeS) => ((timeS - fromS) / (toS - fromS)) * width;
  ctx.fillStyle = themed("grid");
  for (const { timeS } of ticks) ctx.fillRect(Math.round(x(timeS)), 0, 1, height);
  return { ctx, x, top: 0, width, height, lastS: stream.time_s };
}

/**
 * @param {string} title
 * @param {string} unit
 * @param {string} [side]
 */
export function lane(title, unit, side = "") {
  const [marks, canvas, aside] = [el("canvas", "marks"), el("canvas", "plot"), el("div", "aside")];
  const name = el(
    "div",
    "name",
    el("h3", {}, title),
    el("span", "unit", side ? `, ${unit}` : unit),
  );
  if (side) name.lastElementChild?.prepend(el("b", side, side));
  const label = [title, side].filter(Boolean).join(", ");
  const element = el("section", { class: "lane", "aria-label": label }, name, marks, canvas, aside);
  return { element, marks, canvas, aside };
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {import("./trend-rows.js").Painted["ticks"]} ticks
 */
function paintMarks(canvas, ticks = []) {
  const { ctx, width, height } = blank(canvas);
  const px = devicePixelRatio;
  ctx.fillStyle = themed("muted");
  ctx.textAlign = "right";
  let lastY = Infinity;
  for (const { share, text } of ticks) {
    const y = Math.max(5 * px, Math.min(height - 5 * px, height * (1 - share)));
    if (share < 0 || share > 1 || Math.abs(y - lastY) < 11 * px) continue;
    ctx.fillText(cutTo(ctx, text, width - 4 * px), width - 4 * px, y);
    lastY = y;
  }
}

/**
 * @param {Row} row
 * @param {Description} description
 */
export function rowLane(row, { sides }) {
  const made = lane(row.title, row.unit, row.side);
  const key = colourKey();
  const values = row.series ? sides.map((side) => el("span", `value ${colourOf(side)}`)) : [];
  const legend = (row.legend ?? []).map(([colour, text]) => {
    const item = el("span", "swatched", text);
    item.style.setProperty("--swatch", `var(--${colour})`);
    return item;
  });
  made.element.style.flexGrow = String(row.weight);
  made.element.firstElementChild?.setAttribute("title", row.help);
  made.aside.append(...values, ...legend);
  return {
    ...made,
    byChannel: row.byChannel,
    /** @type {(box: import("./trend-rows.js").Box, panorama: Panorama) => void} */
    paint(box, panorama) {
      const painted = row.paint(box, panorama);
      paintMarks(made.marks, painted.ticks);
      if (painted.key) key.show(...painted.key);
      if (painted.key && !key.element.isConnected) made.aside.append(key.element);
    },
    /** @param {(series: string, side: number) => Num} valueOf */
    showValues(valueOf) {
      values.forEach((element, side) => {
        const known = (row.series ?? []).flatMap((name) => valueOf(name, side) ?? []);
        setText(
          element,
          known.length === row.series?.length && row.format ? row.format(...known) : ABSENT,
        );
      });
    },
  };
}

/**
 * @param {string} title
 * @param {string[]} kinds
 */
export function eventLane(title, kinds) {
  const made = lane(title, "");
  made.element.classList.add("event-lane");
  /** @type {TimedEvent[]} */
  let own = [];
  /** @type {ReturnType<typeof paintEvents>} */
  let names = [];
  return {
    ...made,
    /** @param {TimedEvent[]} events */
    take(events) {
      own = events.filter(({ kind }) => kinds.includes(kind));
      made.element.hidden = own.length === 0;
    },
    paint: (/** @type {import("./trend-rows.js").Box} */ box) => (names = paintEvents(box, own)),
    /** @param {PointerEvent} event */
    timeNamedAt(event) {
      const x = event.clientX - made.canvas.getBoundingClientRect().left;
      const within = shareDown(event, made.canvas) != null;
      return names.findLast(({ left, right }) => within && x >= left && x <= right)?.time_s;
    },
  };
}
