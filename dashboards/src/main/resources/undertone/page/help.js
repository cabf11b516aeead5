// The dialog that explains the numbers and lists the keys.

import { button, el } from "./dom.js";
import { MEANINGS, MEASURES, TREND_MEANINGS } from "./words.js";

const KEYS = {
  "R, E, O, C, T": "Trends, EEG, Overview, Channel, Task",
  L: "Back to live",
  "[ and ]": "Previous and next channel; in the trends, earlier and later",
  "+ and -": "Zoom the trends",
  Arrows: "Move over a map or a trend, where Enter opens; in the EEG, page and sensitivity",
  ", and .": "The EEG a second earlier and later",
  "Page Up, Page Down": "The traces above and below",
  A: "Acknowledge the alarms",
  S: "Silence the alarms for two minutes, or end the silence",
  N: "Write a note",
  P: "Pause or resume a replay",
  "M, 1 to 9": "Add a marker, in the Task view",
  D: "Dark or light",
  "?": "This help",
};

/** @param {string[][]} entries */
export function glossary(entries) {
  return el(
    "dl",
    {},
    ...entries.flatMap(([term, text]) => [el("dt", {}, term), el("dd", {}, text)]),
  );
}

export function showHelp() {
  const dialog = el("dialog", { "aria-label": "Help" });
  dialog.append(
    el(
      "div",
      "row",
      el("h2", "grow", "What the numbers mean"),
      button("Close", () => dialog.close()),
    ),
    glossary([
      ...MEASURES.map((m) => [m.name, m.meaning]),
      ...Object.entries({ ...MEANINGS, ...TREND_MEANINGS }),
    ]),
    el("h2", {}, "Keys"),
    glossary(Object.entries(KEYS)),
    el("p", "help", "Undertone is research software, not a medical device."),
  );
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}
