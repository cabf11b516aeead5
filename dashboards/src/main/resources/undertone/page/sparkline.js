// A small trend without axes. Unknown values leave holes.

import { setAttribute, svg } from "./dom.js";
import { extent } from "./stats.js";

export function sparkline() {
  const path = svg("path", {});
  const box = { viewBox: "0 0 100 100", preserveAspectRatio: "none" };
  return {
    element: svg("svg", { class: "spark", "aria-hidden": "true", ...box }, path),
    /**
     * @param {Column} values
     * @param {number} leastRange keeps a steady value's noise from looking like change
     */
    show(values, leastRange) {
      const [low, high] = extent([values]) ?? [0, 0];
      const range = Math.max(high - low, leastRange);
      const steps = values.map((value, i) => {
        if (value == null) return "";
        const x = Math.round((100 * i) / Math.max(1, values.length - 1));
        const y = Math.round(50 - (90 * (value - (low + high) / 2)) / range);
        return values[i - 1] == null ? `M${x} ${y}h0` : `L${x} ${y}`;
      });
      setAttribute(path, "d", steps.join(""));
    },
  };
}
