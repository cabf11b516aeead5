// The alarms, above every view.

import { post } from "./commands.js";
import { button, changeDetector, el, setText } from "./dom.js";

/** @param {Alarm} alarm */
function acknowledge(alarm) {
  return post("api/alarms/acknowledge", { id: alarm.id });
}

/** @param {Alarm} alarm */
function row(alarm) {
  const message = el("span", "grow");
  const element = el(
    "div",
    `alarm ${alarm.kind} ${alarm.acknowledged ? "acknowledged" : "new"}`,
    el("strong", {}, alarm.kind === "technical" ? "Technical alarm" : "Alarm"),
    message,
    el("small", {}, `since ${new Date(alarm.raised_at).toLocaleTimeString()}`),
    alarm.acknowledged
      ? el("span", {}, "Acknowledged")
      : button("Acknowledge", () => acknowledge(alarm)),
  );
  return { element, message };
}

/** @param {HTMLElement} element */
export function alarmList(element) {
  const changed = changeDetector();
  /** @type {ReturnType<typeof row>[]} */
  let rows = [];

  /** @param {Alarm[]} alarms */
  function rebuild(alarms) {
    const fresh = alarms.filter((alarm) => !alarm.acknowledged);
    const all = button(`Acknowledge all ${fresh.length}`, () => fresh.forEach(acknowledge), {
      "aria-keyshortcuts": "A",
    });
    all.hidden = fresh.length < 2;
    rows = alarms.map(row);
    element.replaceChildren(el("div", "alarm-rows", ...rows.map((made) => made.element)), all);
  }

  // A message holds the current value. Only its text is renewed, or a press could miss its button.
  return (/** @type {Alarm[]} */ alarms) => {
    if (changed(...alarms.flatMap((a) => [a.id, a.raised_at, a.acknowledged]))) rebuild(alarms);
    alarms.forEach((alarm, i) => setText(rows[i].message, `${alarm.stream}: ${alarm.message}`));
  };
}
