// What surrounds a stream in every view: its state in words, its warnings and its controls.

import { control } from "./commands.js";
import { changeDetector, el, say, setAttribute, setText } from "./dom.js";
import { clock, sentence, short } from "./format.js";
import { isReview } from "./moment.js";
import { ask } from "./parts.js";
import { patientControls } from "./patient.js";
import { view as shownView } from "./route.js";
import { transport } from "./transport.js";
import { STATE_MEANINGS, STATES } from "./words.js";

/** @param {Stream} stream */
function noteForm(stream) {
  const text = el("input", {
    type: "text",
    maxlength: "500",
    required: "",
    placeholder: "Note at the current time",
    "aria-label": "Note",
    "aria-keyshortcuts": "N",
  });
  const form = el("form", "row note", text, el("button", {}, "Add note"));
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (await control(stream, "note", { text: text.value }, "Note added.")) form.reset();
  });
  return form;
}

function warningList() {
  const [summary, list] = [el("summary"), el("ul")];
  const element = el("details", "warnings", summary, list);
  const changed = changeDetector();
  return {
    element,
    /** @param {string[]} warnings */
    show(warnings) {
      if (!changed(...warnings)) return;
      const count = warnings.length;
      element.hidden = count === 0;
      setText(
        summary,
        `${count === 1 ? "Warning" : `${count} warnings. Latest`}: ${warnings.at(-1)}`,
      );
      list.replaceChildren(...warnings.map((text) => el("li", {}, text)));
    },
  };
}

/** @param {Stream} stream */
function stateName(stream) {
  const { state, replay, time_s } = stream;
  if (isReview(stream) && state === "ended") return "Review";
  if (state !== "up" || !replay) return STATES[state];
  return isReview(stream)
    ? `Analysing ${Math.floor((100 * time_s) / (replay.duration_s ?? Infinity))}%`
    : "Playing";
}

/** @param {Stream} stream */
function facts(stream) {
  const { channels, rate_hz, measured_rate_hz, calibrated } = stream;
  if (rate_hz == null) return "nothing received yet";
  const differs = measured_rate_hz != null && Math.abs(measured_rate_hz / rate_hz - 1) > 0.01;
  return [
    `${channels.length} channel${channels.length === 1 ? "" : "s"}`,
    `${short(rate_hz, 5)} Hz${differs ? ` (measured: ${short(measured_rate_hz)} Hz)` : ""}`,
    stream.replay?.duration_s == null && clock(stream.time_s),
    isReview(stream) && clock(stream.replay?.duration_s ?? 0),
    calibrated != null && calibrated < 1 && `calibrating ${Math.floor(100 * calibrated)}%`,
  ]
    .filter(Boolean)
    .join(" · ");
}

/**
 * @param {Stream} first
 * @param {(stream: Stream, description: Description) => Panel} makeView
 * @returns {Panel}
 */
export function streamFrame(first, makeView) {
  const [state, factLine] = [el("span", "state"), el("span", "facts grow")];
  const banner = el("p", { class: "banner", role: "alert" });
  const recorder = el("p", { class: "banner", role: "alert" });
  const warnings = warningList();
  const patient = patientControls(first);
  const review = isReview(first);
  const replay = first.replay && !review ? transport(first) : undefined;
  const bar = el("div", "row stream-bar", state, el("h2", {}, first.name), factLine);
  bar.append(
    ...(replay ? [replay.element] : []),
    ...(review ? [] : [noteForm(first)]),
    patient.offer,
  );
  const element = el("section", "stream", bar, banner, recorder, patient.banner, warnings.element);
  /** @type {Panel | undefined} */
  let view;
  return {
    element,
    update(stream) {
      const name = stateName(stream);
      // A review's trends and EEG are of the whole recording, and claim no present.
      const whole = review && stream.state === "ended" && ["trends", "eeg"].includes(shownView());
      const meaning = whole ? "" : STATE_MEANINGS[stream.state];
      setAttribute(element, "data-state", stream.state);
      setText(state, name);
      setText(factLine, facts(stream));
      const detail = ["paused", "ended"].includes(stream.state) ? "" : sentence(stream.detail);
      say(banner, meaning ? [`${name}.`, detail, meaning].filter(Boolean).join(" ") : "");
      say(recorder, stream.recorder_fault && `Recording has failed: ${stream.recorder_fault}`);
      warnings.show(stream.warnings);
      patient.update(stream);
      replay?.update(stream);
      const description = ask("description", stream, {}, Infinity).value;
      // A stream that has never come has no rate, and nothing to draw.
      if (description && !view && stream.rate_hz != null) {
        view = makeView(stream, description);
        element.append(view.element);
      }
      view?.update(stream);
    },
  };
}
