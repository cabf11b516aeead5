// Alarms, notes, gaps and markers as a table. Each leads to the EEG of its moment.

import { card, csvButton, plainTable } from "./card.js";
import { changeDetector, el } from "./dom.js";
import { duration } from "./format.js";
import { momentAnchor } from "./moment.js";
import { ask } from "./parts.js";
import { timeText } from "./time-axis.js";

/** @type {Record<string, string>} */
const KINDS = { event: "marker", technical: "technical alarm" };

/**
 * Each alarm of the log, from when it was raised until it cleared.
 * @param {Stream} stream
 * @returns {TimedEvent[]}
 */
export function alarmSpans(stream) {
  const log = ask("alarm_log", stream, {}, 2000).value ?? [];
  // The log has the latest first, so each alarm's last state is the one that stays in the map.
  const alarms = new Map(log.toReversed().map(({ alarm }) => [alarm.id, alarm]));
  return [...alarms.values()].flatMap(({ time_s, cleared_at, cleared_s, message, kind, rule }) => {
    if (time_s == null) return [];
    const duration_s = Math.max(0, (cleared_at ? (cleared_s ?? time_s) : stream.time_s) - time_s);
    return [
      {
        time_s,
        duration_s,
        label: message,
        standing: !cleared_at,
        rule,
        kind: kind === "technical" ? kind : "alarm",
      },
    ];
  });
}

/**
 * A length that grew by the second would redraw the table under the pointer.
 * @param {TimedEvent} event
 */
function lengthText({ duration_s, standing }) {
  if (standing) return "not cleared";
  return duration_s ? duration(duration_s) : "";
}

/** @param {string} title */
export function eventTable(title) {
  /** @type {TimedEvent[]} */
  let shown = [];
  const save = csvButton("notes and markers", () => [
    ["time_s", "duration_s", "kind", "label"],
    ...shown.map((event) => [event.time_s, event.duration_s, event.kind, event.label]),
  ]);
  const table = el("div", "scroll events");
  const element = card(title, "Those within the trends' time; markers come last.", save);
  element.append(table);
  const changed = changeDetector();
  return {
    element,
    /**
     * @param {Stream} stream
     * @param {TimedEvent[]} events
     */
    show(stream, events) {
      shown = events;
      const rows = events
        .toSorted(
          (a, b) => Number(a.kind === "event") - Number(b.kind === "event") || b.time_s - a.time_s,
        )
        .map((e) => ({ ...e, duration_s: lengthText(e) }));
      if (!changed(JSON.stringify(rows), stream.started_at)) return;
      const cells = rows.map(({ time_s, kind, duration_s, label }) => [
        momentAnchor(stream.name, time_s, timeText(stream, time_s)),
        KINDS[kind] ?? kind,
        duration_s,
        label,
      ]);
      table.replaceChildren(
        cells.length > 0
          ? plainTable(["Time", "Kind", "Length", "Text"], cells)
          : el("p", "nothing", "None."),
      );
    },
  };
}
