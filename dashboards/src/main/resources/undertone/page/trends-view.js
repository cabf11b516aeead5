// The Trends view: hours at a glance, on one time axis. A press on any moment shows its EEG.

import { fillWindow, shareAcross, shareDown } from "./canvas.js";
import { themed } from "./colours.js";
import { button, changeDetector, choice, el, say, setAttribute, setText } from "./dom.js";
import { alarmSpans, eventTable } from "./event-table.js";
import { backToLive, isReview, lastS, momentS, showMoment } from "./moment.js";
import * as route from "./route.js";
import { median } from "./stats.js";
import { dateText, timeAxisName, timeText, timeTicks } from "./time-axis.js";
import { EVENT_ROWS } from "./trend-events.js";
import { boxOn, eventLane, lane, rowLane } from "./trend-lanes.js";
import { LENGTHS, panoramaOf, showRange, trendRange } from "./trend-range.js";
import { trendRows } from "./trend-rows.js";
import { measureOf } from "./words.js";

/** A press that moves further than this chooses a stretch to zoom to. */
const DRAG_PX = 6;
const LEAST_HEIGHT_PX = 500;

/**
 * Tells presses from drags across an element, each as shares of the time axis.
 * @param {HTMLElement} element
 * @param {HTMLElement} band shows the stretch while it is dragged over
 * @param {(event: PointerEvent) => void} press
 * @param {(from: number, to: number) => void} drag
 */
function listenForPresses(element, band, press, drag) {
  /** @type {PointerEvent | undefined} */
  let down;
  /** @param {PointerEvent} event */
  const dragged = (event) =>
    down && Math.abs(event.clientX - down.clientX) > DRAG_PX
      ? [down, event].map((each) => shareAcross(each, element)).sort((a, b) => a - b)
      : undefined;
  const letGo = () => ([down, band.hidden] = [undefined, true]);
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    down = event;
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => {
    const [from, to] = dragged(event) ?? [0, 0];
    band.hidden = from === to;
    Object.assign(band.style, { left: `${100 * from}%`, width: `${100 * (to - from)}%` });
  });
  element.addEventListener("pointerup", (event) => {
    const stretch = dragged(event);
    if (stretch) drag(stretch[0], stretch[1]);
    else if (down) press(event);
    letGo();
  });
  element.addEventListener("pointercancel", letGo);
}

/**
 * @param {Stream} first
 * @param {Description} description
 * @returns {Panel}
 */
export function trendsView(first, description) {
  let stream = first;
  /** What is on the screen, which may be a moment behind the address. */
  let drawn = {
    range: trendRange(first).range,
    panorama: /** @type {Panorama | undefined} */ (undefined),
  };
  /** The share of the axis that the pointer or the arrow keys are at. @type {Num} */
  let pointed = null;

  const labels = first.channels.map((reading) => reading.channel);
  const rows = trendRows(labels, description).map((row) => rowLane(row, description));
  const eventLanes = EVENT_ROWS.map(([title, kinds]) => eventLane(title, kinds));
  const axisLane = lane("", "");
  const [cursor, pin, band] = [
    el("div", "cursor"),
    el("div", "pin"),
    el("div", { class: "band", hidden: "" }),
  ];
  const surface = el(
    "div",
    { class: "surface", tabindex: "0", role: "slider", "aria-label": "Moment" },
    pin,
    band,
    cursor,
  );
  const board = el(
    "div",
    "card board",
    ...eventLanes.map((each) => each.element),
    ...rows.map((row) => row.element),
    axisLane.element,
    surface,
  );
  axisLane.element.classList.add("axis-lane");

  const timeAt = (/** @type {number} */ share) =>
    drawn.range[0] + share * (drawn.range[1] - drawn.range[0]);
  /** @type {(by: number, times: number) => () => void} */
  const move = (by, times) => () => {
    const { range, lengthS } = trendRange(stream);
    showRange(stream, range[0] + (0.5 + by) * lengthS, times * lengthS);
  };
  const lengths = choice("Length of the trends", LENGTHS, (last) => route.go({ last, to: "" }));
  const live = button("Back to live", backToLive, { class: "to-live", "aria-keyshortcuts": "L" });
  const trouble = el("p", { class: "trouble", role: "status" });
  const bar = el(
    "div",
    "row",
    lengths.element,
    button("‹", move(-0.5, 1), { "aria-label": "Earlier", "aria-keyshortcuts": "[" }),
    button("›", move(0.5, 1), { "aria-label": "Later", "aria-keyshortcuts": "]" }),
    button("−", move(0, 2), { "aria-label": "Zoom out", "aria-keyshortcuts": "-" }),
    button("+", move(0, 0.5), { "aria-label": "Zoom in", "aria-keyshortcuts": "+" }),
    live,
    trouble,
    el("p", "help grow hint", "Press any moment for its EEG. Drag to zoom."),
  );
  const table = eventTable("Alarms, notes and markers");

  /** @type {(timeS: number, more?: Record<string, string>) => void} */
  const open = (timeS, more) => showMoment(stream.name, Math.min(timeS, lastS(stream)), more);

  const now = description.sides.length > 1 ? "now: left, right" : "now";

  /** The values under the pointer, or else the current ones. */
  function showValues() {
    const atS = pointed == null ? null : timeAt(pointed);
    const current = stream.state === "up" && !isReview(stream);
    cursor.hidden = pointed == null;
    cursor.style.left = `${100 * (pointed ?? 0)}%`;
    setAttribute(board, "data-values", atS == null ? (current ? "current" : "none") : "past");
    setText(axisLane.aside, atS == null ? (current ? now : "") : `at ${timeText(stream, atS)}`);
    setAttribute(surface, "aria-valuenow", String(Math.round(100 * (pointed ?? 1))));
    setAttribute(surface, "aria-valuetext", atS == null ? "none" : timeText(stream, atS));
    for (const row of rows) {
      row.showValues((name, side) => {
        const line = drawn.panorama?.lines[name];
        if (atS != null)
          return line?.sides[side][Math.floor((atS - line.from_s) / line.step_s)] ?? null;
        if (!current) return null;
        const readings = description.sides[side].channels.map(
          (channel) => stream.channels[channel],
        );
        return median(readings.map((r) => measureOf(r, name)));
      });
    }
  }

  /** @param {Num} share */
  function point(share) {
    pointed = share == null ? null : Math.max(0, Math.min(1, share));
    showValues();
  }

  surface.addEventListener("pointermove", (event) => point(shareAcross(event, surface)));
  for (const name of ["pointerleave", "blur"]) surface.addEventListener(name, () => point(null));
  surface.addEventListener("keydown", (event) => {
    const by = { ArrowLeft: -0.005, ArrowRight: 0.005 }[event.key];
    if (by) point((pointed ?? 0.5) + (event.shiftKey ? 10 * by : by));
    else if (event.key === "Enter" && pointed != null) open(timeAt(pointed));
  });
  listenForPresses(
    surface,
    band,
    (event) => {
      const [named] = eventLanes.flatMap((each) => each.timeNamedAt(event) ?? []);
      const [down] = rows.flatMap((row) =>
        row.byChannel ? (shareDown(event, row.canvas) ?? []) : [],
      );
      const channel = labels[Math.floor(down * labels.length)];
      open(named ?? timeAt(shareAcross(event, surface)), channel ? { channel } : {});
    },
    (from, to) => showRange(stream, timeAt((from + to) / 2), timeAt(to) - timeAt(from)),
  );

  /**
   * @param {Panorama} panorama
   * @param {TimedEvent[]} events
   */
  function paint(panorama, events) {
    const { range } = trendRange(stream);
    const ticks = timeTicks(stream, range, surface.clientWidth / 90);
    drawn = { range, panorama };
    // Rows without events give up their room, which must be settled before any row is painted.
    for (const each of eventLanes) each.take(events);
    for (const each of eventLanes) each.paint(boxOn(each.canvas, stream, range, ticks));
    for (const row of rows) row.paint(boxOn(row.canvas, stream, range, ticks), panorama);
    const { ctx, x, width, height } = boxOn(axisLane.canvas, stream, range);
    ctx.fillStyle = themed("text");
    for (const { timeS, text } of ticks) {
      const textWidth = ctx.measureText(text).width;
      ctx.fillText(
        text,
        Math.max(0, Math.min(width - textWidth, x(timeS) - textWidth / 2)),
        height / 2,
      );
    }
    const caption = [timeAxisName(stream), dateText(stream, range[0])].filter(Boolean).join(", ");
    setText(/** @type {Element} */ (axisLane.element.querySelector(".unit")), caption);
    setAttribute(board, "data-drawn", range.map(Math.round).join(" "));
  }

  const changed = changeDetector();
  return {
    element: el("div", "stack trends", bar, board, table.element),
    update(next) {
      stream = next;
      fillWindow(board, LEAST_HEIGHT_PX);
      const { value: panorama, error } = panoramaOf(stream, surface.clientWidth);
      const { range, follows } = trendRange(stream);
      const alarms = alarmSpans(stream).filter(
        (a) => a.time_s <= range[1] && a.time_s + a.duration_s >= range[0],
      );
      if (
        panorama &&
        changed(panorama, alarms.length, board.clientWidth, board.clientHeight, stream.started_at)
      ) {
        const events = [...panorama.events, ...alarms].sort((a, b) => a.time_s - b.time_s);
        paint(panorama, events);
        table.show(stream, events);
      }
      const pinned = ((momentS() ?? NaN) - drawn.range[0]) / (drawn.range[1] - drawn.range[0]);
      pin.hidden = !(pinned >= 0 && pinned <= 1);
      pin.style.left = `${100 * pinned}%`;
      live.hidden = isReview(stream) || (follows && momentS() == null);
      lengths.show(route.option("last"));
      say(trouble, error ?? "");
      showValues();
    },
  };
}
