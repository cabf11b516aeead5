// The axes of the charts.

import { themed } from "./colours.js";
import { clock, short } from "./format.js";

/** @typedef {"linear" | "log" | "time"} Scale */

export const FONT = "12px system-ui, sans-serif";
const TIME_STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400, 28800];

/**
 * Round values on a logarithmic axis: 1, 2 and 5 over a few decades, otherwise whole decades.
 * @param {number} low
 * @param {number} high
 */
function logTicks(low, high) {
  const [from, to] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const multiples = Math.log10(high / low) < 2.9 ? [1, 2, 5] : [1];
  const ticks = [];
  for (let power = from; power <= to; power += Math.ceil((to - from + 1) / 9)) {
    ticks.push(...multiples.map((multiple) => multiple * 10 ** power));
  }
  return ticks.filter((tick) => tick >= low * 0.999 && tick <= high * 1.001);
}

/**
 * @param {Scale} scale
 * @param {string} label with its unit
 * @param {number} sizePx
 * @returns {import("uplot").Axis}
 */
export function axis(scale, label, sizePx) {
  /** @type {import("uplot").Axis} */
  const plain = {
    label,
    labelFont: FONT,
    labelSize: 18,
    font: FONT,
    size: sizePx,
    stroke: themed("muted"),
    grid: { stroke: themed("grid"), width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => (scale === "time" ? clock(tick) : short(tick, 6))),
  };
  if (scale === "time") return { ...plain, incrs: TIME_STEPS_S, space: 70 };
  if (scale === "linear") return plain;
  return {
    ...plain,
    filter: (_, ticks) => ticks,
    splits: (_, __, low, high) => logTicks(low, high),
  };
}

/**
 * A range with a margin, and no narrower than is meaningful.
 * @param {Range2 | undefined} range
 * @param {number} least
 * @returns {Range2}
 */
export function padded(range, least) {
  const [low, high] = range ?? [0, 0];
  const half = Math.max(least, 1.25 * (high - low)) / 2;
  return [(low + high) / 2 - half, (low + high) / 2 + half];
}
