// The synaptic model's trends, shown only where that model is fitted.

import { changeDetector, el, setText } from "./dom.js";
import { withError } from "./format.js";
import { trendChart, trendOf, withBand } from "./trends.js";

const CANNOT_TELL = "This band cannot tell excitation from inhibition, so no ratio is given.";

const PARTS = [
  { label: "Inhibitory", column: "inhibitory_log10", colour: "blue" },
  { label: "Excitatory", column: "excitatory_log10", colour: "orange" },
  { label: "Floor (muscle and amplifier)", column: "floor_log10", colour: "muted", dash: [5, 4] },
];
const RATIO = [{ label: "E:I", column: "ei_ratio_log10", colour: "green" }];

/** @param {{ column: string }[]} lines */
function picker(lines) {
  /** @returns {[Table, import("./chart.js").Values[]] | undefined} */
  return (/** @type {Trend} */ { synaptic }) =>
    synaptic && [
      synaptic,
      lines.map(({ column }) =>
        withBand(synaptic[column], synaptic[column.replace("log10", "se")]),
      ),
    ];
}

/** @param {Reading} reading */
function ratioNow({ synaptic }) {
  if (!synaptic) return "No current value.";
  if (synaptic.ei_ratio_log10 == null) return CANNOT_TELL;
  return `Now: ${withError(synaptic.ei_ratio_log10, synaptic.ei_ratio_se)} (log₁₀).`;
}

/**
 * @param {ChannelScope} scope
 * @returns {Panel}
 */
export function synapticTrends(scope) {
  const parts = trendChart(
    scope,
    {
      title: "Synaptic amplitudes",
      help: "Slow (inhibitory) and fast (excitatory) synaptic currents, with 95% intervals.",
      y: ["linear", "log₁₀ µV²/Hz"],
      lines: PARTS,
    },
    1,
    picker(PARTS),
  );
  const ratio = trendChart(
    scope,
    {
      title: "Excitation over inhibition",
      help: "A reading of the model, not a measurement of synapses: filtering and muscle move it too.",
      y: ["linear", "E:I (log₁₀ ratio)"],
      lines: RATIO,
    },
    1,
    picker(RATIO),
    () => CANNOT_TELL,
  );
  const now = el("p", "now");
  ratio.element.append(now);
  const element = el("div", "stack", parts.element, ratio.element);
  const changed = changeDetector();
  return {
    element,
    update(stream) {
      const present = trendOf(stream, scope.channel)?.synaptic !== undefined;
      if (changed(present)) element.hidden = !present;
      setText(now, ratioNow(stream.channels[scope.index]));
      parts.update(stream);
      ratio.update(stream);
    },
  };
}
