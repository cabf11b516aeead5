// The alarms, above every view.

import { post } from "./commands.js";
import { button, changeDetector, el, setText } from "./dom.js";
import { HOURS_24 } from "./format.js";
import { momentAnchor } from "./moment.js";

/** @param {Alarm} alarm */
function acknowledge(alarm) {
  return post("api/alarms/acknowledge", { id: alarm.id });
}

/** @param {string} at */
function timeOfDay(at) {
  const date = new Date(at);
  const today = date.toDateString() === new Date().toDateString();
  return today ? date.toLocaleTimeString([], HOURS_24) : date.toLocaleString([], HOURS_24);
}

/**
 * Text that leads to the moment at which an alarm was raised, where it has one.
 * @param {Alarm} alarm
 * @param {string} text
 */
export function toAlarm(alarm, text) {
  return alarm.time_s == null ? text : momentAnchor(alarm.stream, alarm.time_s, text);
}

/** @param {Alarm} alarm */
function row(alarm) {
  const { raised_at, cleared_at } = alarm;
  const state = cleared_at ? "unseen" : alarm.acknowledged ? "acknowledged" : "new";
  const title = alarm.kind === "technical" ? "Technical alarm" : "Alarm";
  const raised = timeOfDay(raised_at);
  const message = el("span", "grow");
  const element = el(
    "div",
    `alarm ${alarm.kind} ${state}`,
    el("strong", {}, cleared_at ? `Past ${title.toLowerCase()}` : title),
    message,
    el(
      "small",
      {},
      toAlarm(alarm, cleared_at ? `${raised} to ${timeOfDay(cleared_at)}` : `since ${raised}`),
    ),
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
    if (changed(...alarms.flatMap((a) => [a.id, a.raised_at, a.cleared_at, a.acknowledged])))
      rebuild(alarms);
    alarms.forEach((alarm, i) =>
      setText(rows[i].message, [alarm.stream, alarm.message].filter(Boolean).join(": ")),
    );
  };
}
