// One channel under one contrast: its event-locked average, and how its rhythms change.

import { padded } from "./axes.js";
import { card, csvButton, plainTable } from "./card.js";
import { chart } from "./chart.js";
import { themed } from "./colours.js";
import { changeDetector, el, setText } from "./dom.js";
import { ABSENT, fixed, short, signed } from "./format.js";
import { ask } from "./parts.js";
import { decibels, extent } from "./stats.js";
import { withBand } from "./trends.js";

/** @typedef {[name: string, db: Num, lowDb: Num, highDb: Num]} Change */

/**
 * A change with its interval, drawn about a line at zero.
 * @param {Change} change
 * @param {number} reachDb
 */
function intervalBar([, db, lowDb, highDb], reachDb) {
  const [whisker, dot] = [el("i", "whisker"), el("i", "dot")];
  const place = (/** @type {number} */ value) =>
    50 + 48 * Math.max(-1, Math.min(1, value / reachDb));
  if (db == null) return "";
  dot.style.left = `${place(db)}%`;
  whisker.style.left = `${place(lowDb ?? db)}%`;
  whisker.style.right = `${100 - place(highDb ?? db)}%`;
  return el("span", `interval ${db < 0 ? "less" : "more"}`, whisker, dot);
}

/**
 * @param {Effect} effect
 * @returns {Change[]}
 */
function changesOf(effect) {
  /** @param {Effect["rhythms"][0]} rhythm */
  const name = ({ name, low_hz, high_hz }) =>
    `${name.replaceAll("_", " ")} (${short(low_hz)}–${short(high_hz)} Hz)`;
  return [
    [
      "broadband",
      decibels(effect.broadband_ratio),
      decibels(effect.ratio_low),
      decibels(effect.ratio_high),
    ],
    ...effect.rhythms.map(
      (r) => /** @type {Change} */ ([name(r), r.change_db, r.low_db, r.high_db]),
    ),
  ];
}

/** @param {Change[]} changes */
function changeTable(changes) {
  const reachDb = 1.3 * Math.max(3, ...changes.map(([, db]) => Math.abs(db ?? 0)));
  const rows = changes.map((change) => {
    const [name, db, low, high] = change;
    return [
      name,
      signed(db, 1),
      low == null ? ABSENT : `${signed(low, 1)} to ${signed(high, 1)}`,
      intervalBar(change, reachDb),
    ];
  });
  return plainTable(["", "Change (dB)", "95% interval (dB)", "less · more"], rows);
}

/** @param {import("uplot")} plot */
function drawOrigin(plot) {
  const { ctx, bbox } = plot;
  ctx.fillStyle = themed("muted");
  ctx.fillRect(plot.valToPos(0, "x", true), bbox.top, devicePixelRatio, bbox.height);
  ctx.fillRect(bbox.left, plot.valToPos(0, "y", true), bbox.width, devicePixelRatio);
}

/** @param {Effect} effect */
function verdict(effect) {
  const { broadband_ratio, active, q_value, exponent_shift } = effect;
  const [low, high] = [effect.exponent_shift_low, effect.exponent_shift_high];
  const reach = low == null ? "" : ` (${signed(low, 2)} to ${signed(high, 2)})`;
  if (broadband_ratio == null) return "no ratio yet";
  const test = q_value == null ? "not tested" : `q = ${short(q_value, 2)}`;
  const mark = active ? "active" : "not marked active";
  return `broadband ×${fixed(broadband_ratio, 2)}, ${mark}, ${test}; exponent shift ${signed(exponent_shift, 2)}${reach}`;
}

export function taskDetail() {
  let channel = "";
  /** @type {Change[]} */
  let changes = [];
  const average = chart({
    title: "Event-locked average",
    help: "The broadband around the marker, averaged over trials. The band is about two standard errors.",
    x: ["linear", "Time from the marker (s)", "lag_s"],
    y: ["linear", "Broadband (dB)"],
    lines: [{ label: "Broadband", column: "broadband_db", colour: "orange", width: 2.5 }],
    height: 230,
    channel: () => channel,
  });
  const save = csvButton("changes", () => [
    ["channel", "part", "change_db", "low_db", "high_db"],
    ...changes.map((change) => [channel, ...change]),
  ]);
  const [heading, table] = [el("h2", "detail"), el("div", "scroll")];
  const rhythms = card(
    "Broadband and rhythm changes",
    "The first condition against the second. 3 dB is double.",
    save,
  );
  rhythms.append(table);
  const [effectChanged, averageChanged] = [changeDetector(), changeDetector()];
  return {
    element: el("div", "stack", heading, el("div", "pair", average.element, rhythms)),
    /**
     * @param {Stream} stream
     * @param {Contrast} contrast
     * @param {number} place the contrast's, among all
     * @param {Effect} effect
     */
    show(stream, contrast, place, effect) {
      channel = effect.channel;
      if (effectChanged(effect)) {
        setText(heading, `${channel}, ${contrast.a} against ${contrast.b}: ${verdict(effect)}`);
        changes = changesOf(effect);
        table.replaceChildren(changeTable(changes));
      }
      const found = ask("averages", stream, { channel }, 1000).value?.[place];
      if (!averageChanged(found)) return;
      if (!found?.db.some((value) => value != null))
        return average.withdraw(found ? "No trials yet." : "");
      const line = withBand(found.db, found.se_db);
      average.show({
        x: found.lag_s,
        lines: [line],
        xRange: [found.lag_s[0], found.lag_s[found.lag_s.length - 1]],
        yRange: padded(extent([[0], line.y, line.low ?? [], line.high ?? []]), 4),
        under: drawOrigin,
      });
    },
  };
}
