// One channel's spectrum against time.

import { drawEvents } from "./annotations.js";
import { chart } from "./chart.js";
import { colourKey, diverging, RISING, shade } from "./colours.js";
import { changeDetector, choice } from "./dom.js";
import { fixed } from "./format.js";
import { ask } from "./parts.js";
import * as route from "./route.js";
import { decibels, median, quantile, sorted } from "./stats.js";
import { againstTime, timeRange, trendOf } from "./trends.js";

const CHANGE_RANGE_DB = 6;

/** A column may be this much wider than most; any further back lies a hole. */
const WIDEST_COLUMN = 2.5;

/**
 * @param {import("uplot")} plot
 * @param {PartTypes["spectrogram"]} image
 * @param {Column[]} db
 * @param {(value: number) => string} colour
 */
function paint(plot, { edges_hz, time_s }, db, colour) {
  const usualS = median(time_s.slice(1).map((s, i) => s - time_s[i])) ?? 1;
  const edges = edges_hz.map((hz) => Math.round(plot.valToPos(hz, "y", true)));
  time_s.forEach((endS, column) => {
    const sinceS = endS - (time_s[column - 1] ?? -Infinity);
    const startS = endS - (sinceS > WIDEST_COLUMN * usualS ? usualS : sinceS);
    const [left, right] = [startS, endS].map((s) => Math.round(plot.valToPos(s, "x", true)));
    db.forEach((values, row) => {
      const value = values[column];
      if (value == null) return;
      plot.ctx.fillStyle = colour(value);
      plot.ctx.fillRect(
        left,
        edges[row + 1],
        Math.max(1, right - left),
        edges[row] - edges[row + 1],
      );
    });
  });
}

/** @param {Column} row */
function lessItsMedian(row) {
  const usual = median(row) ?? 0;
  return row.map((value) => (value == null ? null : value - usual));
}

/**
 * @param {Column[]} db
 * @returns {Range2}
 */
function powerRange(db) {
  const rising = sorted(db.flat());
  const [low, high] = [quantile(rising, 0.02) ?? 0, quantile(rising, 0.995) ?? 0];
  return [5 * Math.floor(low / 5), 5 * Math.floor(high / 5) + 5];
}

/**
 * @param {ChannelScope} scope
 * @returns {Panel}
 */
export function spectrogram(scope) {
  const { channel } = scope;
  const key = colourKey();
  const modes = choice(
    "Colour",
    [
      ["power", "Power"],
      ["change", "Change"],
    ],
    (colour) => route.go({ colour }),
  );
  const plot = chart({
    title: "Spectrogram",
    help: "The measured spectrum through time. Change compares each frequency with its own median.",
    ...againstTime(scope),
    y: ["log", "Frequency (Hz)"],
    lines: [{ label: "", column: "", colour: "muted" }],
    height: 190,
    tools: [modes.element],
  });
  plot.element.querySelector(".legend")?.append(key.element);
  const changed = changeDetector();
  return {
    element: plot.element,
    update(stream) {
      const image = ask("spectrogram", stream, { channel, span_s: route.spanS() }, 900).value;
      const asChange = route.option("colour") === "change";
      const trend = trendOf(stream, channel);
      if (!changed(image, asChange, trend)) return;
      const events = trend?.events.filter(({ kind }) => kind !== "event") ?? [];
      modes.show(asChange ? "change" : "power");
      if (!image?.uv2_per_hz[0]?.some((value) => value != null)) {
        return plot.withdraw(image ? "No spectra in this time." : "");
      }
      const { edges_hz, time_s, uv2_per_hz } = image;
      const power = uv2_per_hz.map((row) => row.map(decibels));
      const db = asChange ? power.map(lessItsMedian) : power;
      const ramp = asChange ? diverging() : RISING;
      /** @type {Range2} */
      const range = asChange ? [-CHANGE_RANGE_DB, CHANGE_RANGE_DB] : powerRange(db);
      key.show(
        ramp,
        range.map((end) => fixed(end, 0)),
        asChange ? "dB from the median" : "dB re 1 µV²/Hz",
      );
      plot.show({
        x: time_s,
        lines: [],
        xRange: timeRange(trend?.end_s ?? stream.time_s),
        yRange: [edges_hz[0], edges_hz[edges_hz.length - 1]],
        under: (drawn) => paint(drawn, image, db, (value) => shade(ramp, range, value).fill),
        over: (drawn) => drawEvents(drawn, events),
        rows: () => [
          ["channel", "time_s", "low_hz", "high_hz", "uv2_per_hz"],
          ...time_s.flatMap((s, column) =>
            uv2_per_hz.map((row, r) => [channel, s, edges_hz[r], edges_hz[r + 1], row[column]]),
          ),
        ],
      });
    },
  };
}
