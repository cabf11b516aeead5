// One channel's samples.

import { chart } from "./chart.js";
import { changeDetector } from "./dom.js";
import { ask } from "./parts.js";
import { extent, median } from "./stats.js";

/**
 * The next round number, so that the scale seldom moves.
 * @param {number} value
 */
function roundUp(value) {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 1.5, 2, 3, 4, 6, 8].find((step) => step * decade >= value) ?? 10);
}

/**
 * @param {ChannelScope} scope
 * @returns {Panel}
 */
export function traceChart({ channel }) {
  const plot = chart({
    title: "Signal",
    help: "The samples after the montage, unfiltered, less their median. Positive is up.",
    x: ["linear", "Time before the latest sample (s)", "before_latest_s"],
    y: ["linear", "Voltage (µV)"],
    lines: [{ label: "µV", column: "uv", colour: "text", width: 1 }],
    height: 180,
    channel: () => channel,
  });
  const changed = changeDetector();
  return {
    element: plot.element,
    update(stream) {
      const trace = ask("trace", stream, { channel }, 0).value;
      const gone = stream.state === "down" || stream.state === "unreachable";
      if (!changed(trace, gone)) return;
      const centre = median(trace?.uv ?? []);
      if (gone || !trace || centre == null) return plot.withdraw("No samples.");
      const { uv, step_s, length_s, end_s, envelope } = trace;
      const x = uv.map((_, i) => (i - uv.length) * step_s);
      const y = uv.map((value) => (value == null ? null : value - centre));
      const reach = roundUp(Math.max(...(extent([y]) ?? []).map(Math.abs)) || 1);
      plot.show({
        x,
        lines: [{ y }],
        xRange: [-length_s, 0],
        yRange: [-reach, reach],
        rows: () => [
          ["channel", "time_s", envelope ? "lowest_then_highest_uv" : "uv"],
          ...uv.map((value, i) => [channel, Number((end_s + x[i]).toFixed(5)), value]),
        ],
      });
    },
  };
}
