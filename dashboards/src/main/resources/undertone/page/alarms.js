// The alarms, above every view.

import { post } from "./commands.js";
import { button, changeDetector, el } from "./dom.js";

/** @param {Alarm} alarm */
function acknowledge(alarm) {
  return post("api/alarms/acknowledge", { id: alarm.id });
}

/** @param {Alarm} alarm */
function row(alarm) {
  const kind = alarm.kind === "technical" ? "Technical alarm" : "Alarm";
  return el(
    "div",
    `alarm ${alarm.kind} ${alarm.acknowledged ? "acknowledged" : "new"}`,
    el("strong", {}, kind),
    el("span", "grow", `${alarm.stream}: ${alarm.message}`),
    el("small", {}, `since ${new Date(alarm.raised_at).toLocaleTimeString()}`),
    alarm.acknowledged
      ? el("span", {}, "Acknowledged")
      : button("Acknowledge", () => acknowledge(alarm)),
  );
}

/** @param {HTMLElement} element */
export function alarmList(element) {
  const changed = changeDetector();
  return (/** @type {Alarm[]} */ alarms) => {
    if (!changed(JSON.stringify(alarms))) return;
    const fresh = alarms.filter((alarm) => !alarm.acknowledged);
    const acknowledgeAll = async () => {
      for (const alarm of fresh) await acknowledge(alarm);
    };
    const all = button(`Acknowledge all ${fresh.length}`, acknowledgeAll, {
      "aria-keyshortcuts": "A",
    });
    all.hidden = fresh.length < 2;
    const rows = alarms.map(row);
    element.replaceChildren(el("div", "alarm-rows", ...rows), all);
  };
}
