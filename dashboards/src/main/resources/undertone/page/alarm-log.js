// The alarms that came and went, perhaps while nobody was looking.

import { toAlarm } from "./alarms.js";
import { card, csvButton, plainTable } from "./card.js";
import { changeDetector, el } from "./dom.js";
import { HOURS_24 } from "./format.js";
import { ask } from "./parts.js";

/** @returns {Panel} */
export function alarmLog() {
  /** @type {PartTypes["alarm_log"]} */
  let log = [];
  const save = csvButton("alarms", () => [
    ["at", "change", "kind", "rule", "message"],
    ...log.map(({ at, change, alarm }) => [at, change, alarm.kind, alarm.rule, alarm.message]),
  ]);
  const table = el("div", "scroll events");
  const element = card("Recent alarms", "The latest first, in this computer's time zone.", save);
  element.append(table);
  const changed = changeDetector();
  return {
    element,
    update(stream) {
      log = ask("alarm_log", stream, {}, 2000).value ?? [];
      if (!changed(log.length, log[0]?.at)) return;
      element.hidden = log.length === 0;
      const rows = log.map(({ at, change, alarm }) => [
        toAlarm(alarm, new Date(at).toLocaleString([], HOURS_24)),
        change,
        alarm.kind,
        alarm.message,
      ]);
      table.replaceChildren(plainTable(["Time", "Change", "Kind", "Alarm"], rows));
    },
  };
}
