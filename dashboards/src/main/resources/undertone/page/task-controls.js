// The task view's calibration and markers.

import { control } from "./commands.js";
import { button, changeDetector, el, setText } from "./dom.js";

const NUMBER_KEYS = 9;

/**
 * @param {Stream} first
 * @returns {Panel}
 */
export function calibration(first) {
  const progress = el("progress", { max: "1", "aria-label": "Calibration" });
  const words = el("span", "facts calibration");
  const again = button(
    "Calibrate again",
    () => control(first, "calibrate", {}, "Calibrating: keep at rest."),
    {
      title: "Measures a new baseline and new motifs. The broadband is withheld meanwhile.",
    },
  );
  return {
    element: el("div", "row", progress, words, again),
    update({ calibrated }) {
      progress.value = calibrated ?? 0;
      const running = `Calibrating: ${Math.floor(100 * progress.value)}%`;
      setText(
        words,
        calibrated == null ? "Calibration unknown" : calibrated < 1 ? running : "Calibrated",
      );
    },
  };
}

/** @param {Stream} first */
export function markerKeys(first) {
  /** @param {string} text */
  const mark = (text) => control(first, "mark", { text }, `Marked “${text}”.`);
  const label = el("input", {
    type: "text",
    size: "9",
    maxlength: "500",
    placeholder: "mark",
    "aria-label": "Marker's label",
  });
  const known = el("span", "row");
  const add = el("button", { "aria-keyshortcuts": "M" }, el("kbd", {}, "M"), "Add marker");
  const element = el("form", "row grow markers", label, add, known);
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    mark(label.value.trim() || label.placeholder);
  });
  const changed = changeDetector();
  return {
    element,
    /** @param {Contrast[]} contrasts */
    show(contrasts) {
      const labels = [...new Set([...contrasts.map((c) => c.a), ...contrasts.map((c) => c.b)])];
      if (!changed(...labels)) return;
      known.replaceChildren(
        ...labels.slice(0, NUMBER_KEYS).map((text, i) => {
          const key = button(text, () => mark(text), { "aria-keyshortcuts": String(i + 1) });
          key.prepend(el("kbd", {}, String(i + 1)));
          return key;
        }),
      );
    },
  };
}
