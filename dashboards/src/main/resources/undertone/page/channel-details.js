// The smaller panels of the channel view: the fit's other parts, motifs, long-range measures, notes.

import { card, csvButton, plainTable } from "./card.js";
import { chart } from "./chart.js";
import { changeDetector, el, setText } from "./dom.js";
import { eventTable } from "./event-table.js";
import { ABSENT, duration, fixed, short, signed } from "./format.js";
import { ask } from "./parts.js";
import { FREQUENCY_AXIS } from "./spectrum.js";
import { extent } from "./stats.js";
import { MOTIF_COLOURS, motifName, motifsOf, NO_MOTIF, trendOf } from "./trends.js";
import { absence, MEANINGS, measureOf } from "./words.js";

/** @type {Record<string, string>} */
const LONG_RANGE = {
  dfa: "DFA",
  allan: "Allan",
  fano: "Fano",
  cv: "CV",
  periodogram: "Periodogram",
};

/**
 * @param {ChannelScope} scope
 * @returns {Panel}
 */
export function rhythmTable({ index, channel, description }) {
  /** @type {Peak[]} */
  let peaks = [];
  const save = csvButton("rhythms", () => [
    ["channel", "centre_hz", "width_hz", "height_db", "power_uv2", "harmonic_of_hz"],
    ...peaks.map((p) => [
      channel,
      p.centre_hz,
      p.width_hz,
      p.height_db,
      p.power_uv2,
      p.harmonic_of_hz,
    ]),
  ]);
  const [table, rest] = [
    el("div", "scroll rhythms"),
    el("p", { class: "now", title: `${MEANINGS.Knee} ${MEANINGS.Floor}` }),
  ];
  const element = card("Rhythms", MEANINGS.Rhythm, save);
  element.append(table, rest);
  const changed = changeDetector();
  return {
    element,
    update(stream) {
      const reading = stream.channels[index];
      if (!changed(reading.quality, reading.amplitude_log10)) return;
      const { knee_hz, floor_log10, quality } = reading;
      const known = reading.amplitude_log10 != null;
      peaks = reading.peaks.toSorted((a, b) => a.centre_hz - b.centre_hz);
      const rows = peaks.map((p) => [
        fixed(p.centre_hz, 1) +
          (p.harmonic_of_hz == null ? "" : `, harmonic of ${fixed(p.harmonic_of_hz, 1)}`),
        fixed(p.width_hz, 1),
        signed(p.height_db, 1),
        short(p.power_uv2),
      ]);
      table.replaceChildren(
        rows.length > 0
          ? plainTable(["Centre (Hz)", "Width (Hz)", "Height (dB)", "Power (µV²)"], rows)
          : el(
              "p",
              "nothing",
              known ? "No rhythm stands above the broadband." : absence(quality, description),
            ),
      );
      const knee = knee_hz == null ? "" : `Knee at ${short(knee_hz)} Hz. `;
      const floor =
        floor_log10 == null
          ? "No floor was fitted."
          : `Floor at ${short(10 ** floor_log10)} µV²/Hz.`;
      setText(rest, known ? knee + floor : "");
    },
  };
}

/**
 * @param {ChannelScope} scope
 * @returns {Panel}
 */
export function motifChart({ channel }) {
  const plot = chart({
    title: "Rhythm motifs",
    help: MEANINGS.Motif,
    x: FREQUENCY_AXIS,
    y: ["linear", "Weight (peak = 1)"],
    lines: MOTIF_COLOURS.map((colour, i) => ({ label: "", column: `motif_${i + 1}`, colour })),
    height: 190,
    channel: () => channel,
  });
  const changed = changeDetector();
  return {
    element: plot.element,
    update(stream) {
      const found = motifsOf(stream, channel);
      if (!changed(found)) return;
      if (!found?.motifs.length) {
        return plot.withdraw(stream.calibrated === 1 ? NO_MOTIF : "Known after calibration.");
      }
      const x = found.frequency_hz;
      plot.show({
        x,
        lines: found.motifs.map((motif) => ({ y: motif.weights, label: motifName(motif) })),
        xRange: [x[0] || x[1], x[x.length - 1]],
        yRange: [Math.min(0, extent(found.motifs.map((m) => m.weights))?.[0] ?? 0) - 0.1, 1.1],
      });
    },
  };
}

/** @param {LongRangeMeasure[]} measures */
function longRangeRows(measures) {
  const kinds = [...new Set(measures.map((m) => m.measure))];
  const rows = [...new Set(measures.map((m) => m.series))].map((series) => [
    series.replaceAll("_", " "),
    ...kinds.map((kind) => {
      const found = measures.find((m) => m.series === series && m.measure === kind);
      if (!found) return ABSENT;
      const scales = [...new Set([found.from_s, found.to_s].map(duration))].join(" to ");
      return el("span", {}, fixed(found.value, 2), el("small", {}, scales));
    }),
  ]);
  return plainTable(["Series", ...kinds.map((kind) => LONG_RANGE[kind] ?? kind)], rows);
}

/**
 * @param {ChannelScope} scope
 * @returns {Panel}
 */
export function longRangeTable({ channel }) {
  /** @type {LongRangeMeasure[]} */
  let measures = [];
  const save = csvButton("long-range measures", () => [
    ["channel", "series", "measure", "value", "from_s", "to_s"],
    ...measures.map((m) => [channel, m.series, m.measure, m.value, m.from_s, m.to_s]),
  ]);
  const help =
    "How slow fluctuations grow over the time scales given. Steady noise reads 0.5 in DFA and 0 in the Allan, Fano and periodogram exponents; more means that changes persist. CV is the spread over the mean.";
  const table = el("div", "scroll");
  const element = card("Long-range measures", help, save);
  element.append(table);
  const changed = changeDetector();
  return {
    element,
    update(stream) {
      const found = ask("long_range", stream, { channel }, 2000).value;
      if (!changed(found)) return;
      measures = found ?? [];
      table.replaceChildren(
        measures.length > 0 ? longRangeRows(measures) : el("p", "nothing", "Not enough data yet."),
      );
    },
  };
}

/**
 * @param {ChannelScope} scope
 * @returns {Panel}
 */
export function eventList({ channel }) {
  const table = eventTable("Notes, gaps and markers");
  return {
    element: table.element,
    update: (stream) => table.show(stream, trendOf(stream, channel)?.events ?? []),
  };
}

/** @type {[name: string, title: string, unit: string][]} */
const BEDSIDE = [
  ["suppression_ratio", "Suppression ratio", ""],
  ["aeeg_low_uv", "aEEG, lower margin", "µV"],
  ["aeeg_high_uv", "aEEG, upper margin", "µV"],
  ["spectral_edge_hz", "Spectral edge", "Hz"],
  ["delta_uv2", "Delta, 1–4 Hz", "µV²"],
  ["theta_uv2", "Theta, 4–8 Hz", "µV²"],
  ["alpha_uv2", "Alpha, 8–13 Hz", "µV²"],
  ["beta_uv2", "Beta, 13–30 Hz", "µV²"],
  ["alpha_delta_ratio", "Alpha/delta ratio", ""],
  ["power_asymmetry", "Power asymmetry, (L − R)/(L + R)", ""],
  ["exponent_asymmetry", "Exponent, left less right", ""],
  ["rhythmic_hz", "Rate of a rhythmic train", "Hz"],
];

/**
 * @param {ChannelScope} scope
 * @returns {Panel}
 */
export function bedsideTable({ index }) {
  const cells = BEDSIDE.map(() => el("span"));
  const element = card(
    "Bedside measures",
    "From the signal as it is, bursts and artefacts included.",
  );
  const rows = BEDSIDE.map(([, title, unit], i) => [unit ? `${title} (${unit})` : title, cells[i]]);
  element.append(plainTable(["Measure", "Value"], rows));
  return {
    element,
    update: ({ channels }) =>
      BEDSIDE.forEach(([name], i) => setText(cells[i], short(measureOf(channels[index], name)))),
  };
}
