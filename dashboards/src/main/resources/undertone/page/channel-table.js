// Every channel's current numbers.

import { card, csvButton } from "./card.js";
import { changeDetector } from "./dom.js";
import { ABSENT, fixed, short, signed, withError } from "./format.js";
import { liveTable } from "./live-table.js";
import { ownRhythms } from "./rhythm-heights.js";
import { AMPLITUDE, BROADBAND, EXPONENT, MEANINGS, qualityName } from "./words.js";

const REFRESH_MS = 1000;

const SAVED = /** @type {const} */ ([
  "channel",
  "quality",
  "exponent",
  "exponent_se",
  "amplitude_log10",
  "amplitude_se",
  "knee_hz",
  "floor_log10",
  "broadband_db",
  "rule",
]);

/** @param {Reading} reading */
function strongest(reading) {
  return ownRhythms(reading)
    .toSorted((a, b) => (b.height_db ?? 0) - (a.height_db ?? 0))
    .at(0);
}

/** @type {import("./live-table.js").TableColumn<Reading>[]} */
const COLUMNS = [
  {
    name: "Quality",
    text: (r) => qualityName(r.quality) + (r.rule ? ` (${qualityName(r.rule)})` : ""),
    order: (r) => (r.quality === "ok" ? "z" : r.quality),
  },
  {
    name: "Exponent",
    help: EXPONENT.meaning,
    text: (r) => withError(r.exponent, r.exponent_se),
    order: (r) => r.exponent,
  },
  {
    name: "Amplitude (log₁₀ µV²/Hz)",
    help: AMPLITUDE.meaning,
    text: (r) => withError(r.amplitude_log10, r.amplitude_se),
    order: (r) => r.amplitude_log10,
  },
  {
    name: "Broadband (dB)",
    help: BROADBAND.meaning,
    text: (r) => signed(r.broadband_db, 1),
    order: (r) => r.broadband_db,
  },
  {
    name: "Knee (Hz)",
    help: MEANINGS.Knee,
    text: (r) => short(r.knee_hz),
    order: (r) => r.knee_hz,
  },
  {
    name: "Floor (log₁₀ µV²/Hz)",
    help: MEANINGS.Floor,
    text: (r) => fixed(r.floor_log10, 2),
    order: (r) => r.floor_log10,
  },
  {
    name: "Strongest rhythm",
    help: MEANINGS.Rhythm,
    text(reading) {
      const peak = strongest(reading);
      return peak ? `${fixed(peak.centre_hz, 1)} Hz, ${signed(peak.height_db, 0)} dB` : ABSENT;
    },
    order: (r) => strongest(r)?.height_db ?? null,
  },
];

/**
 * @param {Stream} first
 * @param {(index: number) => void} open
 * @param {Description} description
 * @returns {Panel}
 */
export function channelTable(first, open, { settings }) {
  let shown = first;
  const table = liveTable(
    first.channels.map((r) => r.channel),
    COLUMNS.filter(({ help }) => help !== MEANINGS.Knee || settings.model !== "auto"),
    open,
  );
  const save = csvButton("channels", () => [
    ["stream", "time_s", ...SAVED],
    ...shown.channels.map((r) => [shown.name, shown.time_s, ...SAVED.map((key) => r[key])]),
  ]);
  const element = card("Channels", "Press a heading to sort. ± is one standard error.", save);
  element.append(table.element);
  const due = changeDetector();
  return {
    element,
    update(stream) {
      if (!due(stream.state, Math.floor(performance.now() / REFRESH_MS))) return;
      shown = stream;
      table.show(stream.channels, (r) => (r.quality === "ok" ? "plain" : "flagged"));
    },
  };
}
