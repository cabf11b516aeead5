// The past moment that the user has stepped back to. It is in the address, as `at`.

import { el } from "./dom.js";
import * as route from "./route.js";

/** @returns {Num} null while the page follows the present */
export function momentS() {
  const timeS = Number(route.option("at") || NaN);
  return timeS >= 0 && Number.isFinite(timeS) ? timeS : null;
}

/**
 * The address of the EEG and the spectrum of a moment.
 * @param {string} stream
 * @param {number} timeS
 * @param {Record<string, string>} [more]
 */
export function momentLink(stream, timeS, more = {}) {
  return route.link("eeg", { stream, at: String(Number(Math.max(0, timeS).toFixed(2))), ...more });
}

/**
 * Text that leads to a moment.
 * @param {string} stream
 * @param {number} timeS
 * @param {string} text
 */
export function momentAnchor(stream, timeS, text) {
  const anchor = el("a", { href: momentLink(stream, timeS), title: "See the EEG of then" }, text);
  // The address's other choices may have changed since the link was made.
  anchor.addEventListener("click", () => (anchor.href = momentLink(stream, timeS)));
  return anchor;
}

/**
 * @param {string} stream
 * @param {number} timeS
 * @param {Record<string, string>} [more]
 */
export function showMoment(stream, timeS, more) {
  const link = momentLink(stream, timeS, more);
  // Turning pages must not bury the view that led here under the browser's history.
  if (route.view() === "eeg" && momentS() != null) location.replace(link);
  else location.hash = link;
}

export function backToLive() {
  route.go({ at: "", to: "" });
}

/**
 * A finished recording that was opened whole, and so has no present.
 * @param {Stream} stream
 */
export function isReview({ replay }) {
  return replay != null && replay.speed == null;
}

/**
 * The latest time that can be looked at.
 * @param {Stream} stream
 */
export function lastS(stream) {
  return (isReview(stream) ? stream.replay?.duration_s : null) ?? stream.time_s;
}
