// The rows of the Trends view that show what happened: alarms, notes, gaps and markers.

import { canvasFont } from "./axes.js";
import { cutTo } from "./canvas.js";
import { themed } from "./colours.js";

/** @type {[title: string, kinds: string[]][]} */
export const EVENT_ROWS = [
  ["Alarms", ["alarm", "technical"]],
  ["Notes", ["note", "action"]],
  ["Gaps", ["gap"]],
  ["Markers", ["event"]],
];

/** @type {Record<string, string>} */
const COLOURS = { event: "green", gap: "muted", alarm: "danger", technical: "caution" };

/**
 * Paints one row's events, and gives where each one's name lies, in CSS pixels.
 * @param {import("./trend-rows.js").Box} box
 * @param {TimedEvent[]} events in the order of time
 */
export function paintEvents({ ctx, x, width, height }, events) {
  const px = devicePixelRatio;
  ctx.font = `600 ${canvasFont(11)}`;
  return events.map(({ time_s, duration_s, kind, label, rule }, i) => {
    const left = Math.max(0, Math.min(width - 2 * px, Math.round(x(time_s))));
    ctx.fillStyle = themed(COLOURS[kind] ?? "note");
    ctx.globalAlpha = 0.2;
    ctx.fillRect(left, 0, Math.max(0, x(time_s + duration_s) - left), height);
    ctx.globalAlpha = 1;
    ctx.fillRect(left, 0, 2 * px, height);
    const room = Math.min(x(events[i + 1]?.time_s ?? Infinity), width) - left - 6 * px;
    const text = cutTo(ctx, rule?.replaceAll("-", " ") ?? label, room);
    ctx.fillText(text, left + 5 * px, height / 2 + px / 2);
    return { left: left / px - 3, right: (left + ctx.measureText(text).width) / px + 6, time_s };
  });
}
