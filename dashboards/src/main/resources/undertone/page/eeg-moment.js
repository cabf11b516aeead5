// What the EEG view shows around the traces: where in the trend they lie, and their spectrum.

import { shareAcross } from "./canvas.js";
import { themed } from "./colours.js";
import { button, changeDetector, el, setText } from "./dom.js";
import { fixed, sentence, withError } from "./format.js";
import { lastS, showMoment } from "./moment.js";
import { ownRhythms } from "./rhythm-heights.js";
import { link } from "./route.js";
import { spectrumChart } from "./spectrum.js";
import { timeText } from "./time-axis.js";
import { boxOn } from "./trend-lanes.js";
import { panoramaOf, trendRange } from "./trend-range.js";
import { spectrogramRow } from "./trend-rows.js";
import { absence, flagText } from "./words.js";

const RETRY_MS = 3000;

/**
 * The spectrogram as a thin strip, with the page's place on it.
 * @param {Stream} first
 * @param {Description} description
 */
export function trendStrip(first, { sides }) {
  const [canvas, pin] = [el("canvas", "plot"), el("div", "pin")];
  const title = `The spectrogram${sides.length > 1 ? ", left over right" : ""}. Press a moment to go there.`;
  const element = el("div", { class: "trend-strip", title }, canvas, pin);
  let stream = first;
  let { range } = trendRange(first);
  element.addEventListener("click", (event) => {
    const timeS = range[0] + shareAcross(event, element) * (range[1] - range[0]);
    showMoment(stream.name, Math.min(timeS, lastS(stream)));
  });
  const changed = changeDetector();
  return {
    element,
    /**
     * @param {Stream} next
     * @param {Range2} page
     */
    update(next, page) {
      stream = next;
      const panorama = panoramaOf(stream, element.clientWidth / 2).value;
      if (panorama && changed(panorama, element.clientWidth)) {
        range = trendRange(stream).range;
        const box = boxOn(canvas, stream, range);
        const height = box.height / sides.length;
        sides.forEach((_, side) =>
          spectrogramRow(side).paint({ ...box, top: side * height, height }, panorama),
        );
        box.ctx.fillStyle = themed("note");
        for (const { time_s, kind } of panorama.events) {
          if (kind === "note")
            box.ctx.fillRect(box.x(time_s), 0, 2 * devicePixelRatio, box.height / 3);
        }
      }
      const [from, to] = page.map((timeS) => (100 * (timeS - range[0])) / (range[1] - range[0]));
      pin.hidden = to < 0 || from > 100;
      Object.assign(pin.style, { left: `${from}%`, width: `${to - from}%` });
    },
  };
}

/**
 * @param {Record<string, string>} query
 * @returns {Promise<PastWindow | string>}
 */
async function fetchWindow(query) {
  const response = await fetch(`live/moment?${new URLSearchParams(query)}`);
  const { moment, error } = await response.json();
  if (!response.ok) throw new Error(error);
  return moment ?? "No window can be analysed at this time.";
}

/**
 * One channel's spectrum at a past moment, fitted again from the samples.
 * @param {Description} description
 * @param {string[]} labels
 */
export function pastSpectrum(description, labels) {
  /** @type {PastWindow | string} */
  let found = "";
  let [wanted, asked, busy, channel] = ["", "", false, ""];
  const scope = {
    description,
    index: 0,
    stream: "",
    started_at: null,
    get channel() {
      return channel;
    },
  };
  const chart = spectrumChart(scope, () =>
    typeof found === "string"
      ? found
      : (found.spectrum ?? absence(found.reading.quality, description)),
  );
  const [heading, numbers, caution] = [
    el("h3", "grow"),
    el("dl", "past-numbers"),
    el("p", { class: "quality", "data-kind": "flagged" }),
  ];
  /** @type {(text: string, by: number, name: string, key: string) => HTMLElement} */
  const step = (text, by, name, key) => {
    const next = () => labels[(labels.indexOf(channel) + by + labels.length) % labels.length];
    const made = button(text, () => location.replace(link("eeg", { channel: next() })), {
      class: "small",
      "aria-label": name,
      "aria-keyshortcuts": key,
    });
    made.hidden = labels.length < 2;
    return made;
  };
  const element = el(
    "div",
    "stack past-spectrum",
    el(
      "section",
      { class: "card", "aria-label": "That moment" },
      el(
        "div",
        "row past-head",
        heading,
        step("‹", -1, "Previous channel", "["),
        step("›", 1, "Next channel", "]"),
      ),
      numbers,
      caution,
    ),
    chart.element,
  );
  const changed = changeDetector();

  /** @param {Stream} stream */
  function describe(stream) {
    const past = typeof found === "string" ? undefined : found;
    const when = past ? `, ${timeText(stream, past.from_s)} to ${timeText(stream, past.to_s)}` : "";
    setText(heading, channel + when);
    const reading = past?.reading;
    const peaks = (reading ? ownRhythms(reading) : []).map(
      (peak) => `${fixed(peak.centre_hz, 1)}\u00a0Hz`,
    );
    const rows = [
      ["Exponent", withError(reading?.exponent, reading?.exponent_se)],
      ["Amplitude", withError(reading?.amplitude_log10, reading?.amplitude_se)],
      ["Rhythms", reading?.amplitude_log10 == null ? fixed(null, 0) : peaks.join(", ") || "none"],
    ];
    numbers.replaceChildren(
      ...rows.flatMap(([term, text]) => [el("dt", {}, term), el("dd", {}, text)]),
    );
    const flagged =
      reading && reading.quality !== "ok" ? sentence(flagText(reading, description)) : "";
    setText(
      caution,
      past?.screened === false
        ? "Screening withheld this window. Here it is with its artefacts."
        : flagged,
    );
  }

  return {
    element,
    /** @returns {Range2 | undefined} */
    window: () => (typeof found === "string" ? undefined : [found.from_s, found.to_s]),
    /**
     * @param {Stream} stream
     * @param {string} label
     * @param {number} timeS
     */
    update(stream, label, timeS) {
      const query = { stream: stream.name, channel: label, time_s: String(timeS) };
      const key = JSON.stringify(query);
      if (key !== wanted) [wanted, found, channel] = [key, "", label];
      if (key !== asked && !busy) {
        [asked, busy] = [key, true];
        fetchWindow(query)
          .catch((error) => {
            setTimeout(() => (asked = ""), RETRY_MS);
            return `The spectrum could not be fetched: ${error.message}.`;
          })
          .then((answer) => {
            busy = false;
            if (key === wanted) found = answer;
            else asked = "";
          });
      }
      if (changed(found, channel)) describe(stream);
      chart.update(stream);
    },
  };
}
