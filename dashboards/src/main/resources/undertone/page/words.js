// What each state and number means, in plain words.

import { fixed, signed } from "./format.js";

/** @type {Record<string, string>} */
export const STATES = {
  up: "Live",
  waiting: "Waiting",
  down: "Signal lost",
  paused: "Paused",
  ended: "Replay ended",
  unreachable: "Server lost",
};

/** @type {Record<string, string>} */
export const STATE_MEANINGS = {
  waiting: "No samples have arrived yet.",
  down: "Values are withdrawn until it returns.",
  paused: "These values are not live: they stand at the moment of the pause.",
  ended: "These values are not live: they are the recording's last.",
  unreachable: "Values are withdrawn. Trends and maps are as last received.",
};

/** @type {Record<string, string>} */
const OWN_QUALITIES = {
  filling: "the first window is still filling",
  stale: "no current results are arriving",
};

/** @param {string} quality */
export function qualityName(quality) {
  /** @type {Record<string, string>} */
  const names = { ok: "good", stale: "no data", no_fit: "no fit", roll_off: "roll-off" };
  return names[quality] ?? quality.replaceAll("_", " ");
}

/**
 * The word with which a channel's values come; empty where they need none, or there are none.
 * @param {Reading} reading
 */
export function cautionOf({ quality, amplitude_log10, broadband_quality, broadband_db }) {
  if (amplitude_log10 != null && quality !== "ok") return qualityName(quality);
  return broadband_db != null && broadband_quality !== "ok" ? qualityName(broadband_quality) : "";
}

/**
 * @param {string} quality
 * @param {Description} description
 */
export function qualityMeaning(quality, description) {
  return OWN_QUALITIES[quality] ?? description.qualities[quality] ?? "";
}

/**
 * A window's quality in words, with the rule that flagged it.
 * @param {Reading} reading
 * @param {Description} description
 */
export function flagText({ quality, rule }, description) {
  const meaning = qualityMeaning(quality, description);
  if (quality === "ok") return meaning;
  const why = rule ? `, by the rule ${rule}: ${description.rules[rule]}` : `: ${meaning}`;
  return qualityName(quality) + why;
}

/**
 * Why something is not shown.
 * @param {string} quality
 * @param {Description} description
 */
export function absence(quality, description) {
  return `Not shown: ${qualityMeaning(quality, description)}.`;
}

/**
 * @typedef {object} Measure
 * @property {"exponent" | "amplitude_log10" | "broadband_db"} key
 * @property {string} name
 * @property {(description: Description) => string} unit
 * @property {string} meaning
 * @property {(value: Num) => string} format
 * @property {(reading: Reading) => string} quality
 * @property {(reading: Reading) => Num} error
 * @property {number} step the least change worth a visible move on a scale
 */

/** @type {Measure} */
export const EXPONENT = {
  key: "exponent",
  name: "Exponent",
  unit: () => "no unit",
  meaning:
    "The x in 1/fˣ: how steeply the broadband falls in the band. It follows the brain's state.",
  format: (value) => fixed(value, 2),
  quality: (reading) => reading.quality,
  error: (reading) => reading.exponent_se,
  step: 0.25,
};

/** @type {Measure} */
export const AMPLITUDE = {
  key: "amplitude_log10",
  name: "Amplitude",
  unit: (description) => `log₁₀ µV²/Hz at ${description.amplitude_at_hz} Hz`,
  meaning: "The broadband's power, without the rhythms. A rise of 0.3 is a doubling.",
  format: (value) => fixed(value, 2),
  quality: (reading) => reading.quality,
  error: (reading) => reading.amplitude_se,
  step: 0.25,
};

/** @type {Measure} */
export const BROADBAND = {
  key: "broadband_db",
  name: "Broadband",
  unit: () => "dB from baseline",
  meaning: "Fast change of the broadband's power since calibration. It follows local activity.",
  format: (value) => signed(value, 1),
  quality: (reading) => reading.broadband_quality,
  error: () => null,
  step: 2,
};

export const MEASURES = [EXPONENT, AMPLITUDE, BROADBAND];

/**
 * One of a channel's current numbers, by its column's name.
 * @param {Reading} reading
 * @param {string} name
 * @returns {Num}
 */
export function measureOf(reading, name) {
  const key = MEASURES.find((measure) => measure.key === name)?.key;
  const value = key ? reading[key] : reading.bedside[name];
  return typeof value === "number" ? value : null;
}

export const MEANINGS = {
  "± and bands": "± is one standard error. A band on a trend is the 95% interval of one window.",
  "The broadband":
    "The smooth, falling part of the spectrum, under the rhythms. By default it may bend, and its exponent is its mean slope across the fitted band.",
  Knee: "The frequency below which the broadband flattens. The default model gives none: ask with --model knee.",
  Floor:
    "Flat noise from the amplifier or from muscle. By default it is fitted only in a band that passes 60 Hz.",
  Rhythm: "A peak above the broadband. Its height is in dB over it: 3 dB is double.",
  Harmonic:
    "A peak at a multiple of a lower rhythm. It shows that wave's shape, not another rhythm.",
  Motif:
    "A rhythm's pattern across frequency, learnt in calibration and kept out of the broadband.",
  Ratio: "Broadband power in one condition over that in the other: 1 is no change.",
  Active: "A change that holds up although the map is looked at after every trial.",
  "q-value":
    "The expected share of false finds among channels this strong, for one look at the end.",
};

export const TREND_MEANINGS = {
  Cautions:
    "Where the signal is suppressed, or a train of like waves. These describe a pattern: Undertone does not detect seizures.",
  Spectrogram: "Power at each frequency. With several channels, their mean in decibels.",
  Rhythms: "The spectrogram with the broadband divided out, so that only the rhythms are left.",
  Asymmetry: "Which side has more power at each frequency, over channels that mirror each other.",
  "Tallest rhythm":
    "Each channel's tallest rhythm, the first channel on top. A focal one stands out.",
  "Power change": "Each channel's power against its own median over the time shown.",
  aEEG: "The amplitude-integrated EEG's lower and upper margins: linear to 10 µV, then logarithmic.",
  Suppression: "The share of the last minute in which the signal was all but flat.",
  "Alpha/delta": "Power at 8–13 Hz over that at 1–4 Hz. It falls as the EEG slows.",
};

/**
 * Warns where a map is not anatomical.
 * @param {Layout} layout
 */
export function placement({ placed }) {
  return placed ? "" : "No positions are known: the channels stand in their order.";
}
