// The axes of the charts.

import { themed } from "./colours.js";
import { short } from "./format.js";
import { timeText, timeTicks } from "./time-axis.js";

/** @typedef {"linear" | "log" | "time"} Scale */

const FAMILY = "Inter, system-ui, sans-serif";
const FONT = `12px ${FAMILY}`;

/**
 * Round values on a logarithmic axis: the fewer decades it spans, the more to each.
 * @param {number} low
 * @param {number} high
 */
function logTicks(low, high) {
  const [from, to] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const decades = Math.log10(high / low);
  const multiples = decades < 1.5 ? [1, 2, 3, 4, 6] : decades < 2.5 ? [1, 2, 5] : [1];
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
 * @param {import("./time-axis.js").Dated} [dated]
 * @returns {import("uplot").Axis}
 */
export function axis(scale, label, sizePx, dated = { started_at: null }) {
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
    values: (_, ticks) => ticks.map((tick) => short(tick, 6)),
  };
  if (scale === "time") {
    return {
      ...plain,
      splits: (plot, _, low, high) =>
        timeTicks(dated, [low, high], plot.width / 90).map((tick) => tick.timeS),
      values: (_, ticks) => ticks.map((tick) => timeText(dated, tick)),
    };
  }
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

/**
 * For text drawn straight on a chart, whose canvas counts the device's pixels.
 * @param {number} sizePx
 */
export function canvasFont(sizePx) {
  return `${sizePx * devicePixelRatio}px ${FAMILY}`;
}
