// Markers, notes, gaps and cautions, drawn on a chart against time.

import { canvasFont } from "./axes.js";
import { themed } from "./colours.js";

/** @typedef {import("uplot")} Plot */

const LONGEST_LABEL = 28;

/** Task markers any closer than this, on average, would hide the trend: they become ticks. */
const CROWDED_PX = 24;

/**
 * @param {Plot} plot
 * @param {TimedEvent[]} events
 */
export function drawEvents(plot, events) {
  const { ctx, bbox } = plot;
  const px = devicePixelRatio;
  const crowded = events.length * CROWDED_PX * px > bbox.width;
  ctx.font = canvasFont(11);
  ctx.textAlign = "left";
  ctx.textBaseline = "top";
  // Task markers are named on the first line and all else on the second, each where there is room.
  const freeFrom = [-Infinity, -Infinity];
  for (const { time_s, duration_s, label, kind } of events) {
    const [left, right] = [time_s, time_s + duration_s].map((s) => plot.valToPos(s, "x", true));
    const line = kind === "event" ? 0 : 1;
    const tick = crowded && line === 0;
    ctx.fillStyle = themed({ event: "muted", gap: "danger" }[kind] ?? "note");
    ctx.globalAlpha = line === 1 || tick ? 0.8 : 0.3;
    ctx.fillRect(left, bbox.top, px, tick ? 6 * px : bbox.height);
    if (tick) continue;
    ctx.globalAlpha = kind === "gap" ? 0.2 : 0.4;
    ctx.fillRect(
      left,
      bbox.top,
      Math.max(0, right - left - 2 * px),
      kind === "gap" ? bbox.height : 2 * px,
    );
    ctx.globalAlpha = 1;
    const text = label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label;
    const width = ctx.measureText(text).width;
    const x = Math.min(Math.max(left, bbox.left) + 2 * px, bbox.left + bbox.width - width);
    if (x < freeFrom[line]) continue;
    ctx.fillText(text, x, bbox.top + (4 + 14 * line) * px);
    freeFrom[line] = x + width + px;
  }
  ctx.globalAlpha = 1;
}

/**
 * A strip along the bottom wherever most windows carried a caution.
 * @param {Plot} plot
 * @param {Table} windows
 */
export function drawCautions(plot, { time_s, caution }) {
  const { ctx, bbox } = plot;
  const height = 4 * devicePixelRatio;
  ctx.fillStyle = themed("caution");
  caution.forEach((share, i) => {
    if (share == null || share < 0.5) return;
    const [left, right] = [time_s[i - 1] ?? time_s[i], time_s[i]].map((s) =>
      plot.valToPos(s, "x", true),
    );
    ctx.fillRect(left, bbox.top + bbox.height - height, right - left + 1, height);
  });
}
