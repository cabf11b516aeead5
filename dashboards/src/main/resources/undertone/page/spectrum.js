// One channel's current spectrum: as measured with its fitted parts, and detrended.

import { canvasFont } from "./axes.js";
import { chart } from "./chart.js";
import { themed } from "./colours.js";
import { changeDetector } from "./dom.js";
import { fixed, short } from "./format.js";
import { overlayOf } from "./overlay.js";
import { ask } from "./parts.js";
import { decibels, extent } from "./stats.js";
import { absence } from "./words.js";

/** @type {["log", string, string]} */
export const FREQUENCY_AXIS = ["log", "Frequency (Hz)", "frequency_hz"];

const MAINS_BINS = 2.5;

/**
 * The spectrum, or why there is none. It goes the moment the channel's numbers do.
 * @param {Stream} stream
 * @param {ChannelScope} scope
 * @returns {Spectrum | string}
 */
export function spectrumOf(stream, { channel, index, description }) {
  const spectrum = ask("spectrum", stream, { channel }, 400).value;
  const reading = stream.channels[index];
  if (reading.amplitude_log10 == null) return absence(reading.quality, description);
  return spectrum ?? "Waiting for the next spectrum.";
}

/**
 * @param {Spectrum} spectrum
 * @param {Description} description
 * @param {number} margin how far beyond the band to show, as a ratio
 * @returns {Range2}
 */
function frequencyRange({ frequency_hz: hz }, { band_low_hz, band_high_hz }, margin) {
  return [
    Math.max(hz[0], band_low_hz / margin),
    Math.min(hz[hz.length - 1], band_high_hz * margin),
  ];
}

/**
 * @param {import("uplot")} plot
 * @param {Spectrum} spectrum
 */
function shadeUnfitted(plot, spectrum) {
  const { low_hz, high_hz, mains_hz } = spectrum;
  if (low_hz == null || high_hz == null) return;
  const { ctx, bbox } = plot;
  /** @type {(fromHz: number, toHz: number) => void} */
  const shade = (fromHz, toHz) => {
    const [left, right] = [fromHz, toHz].map((hz) => plot.valToPos(hz, "x", true));
    ctx.fillRect(left, bbox.top, right - left, bbox.height);
  };
  ctx.fillStyle = `${themed("muted")}24`;
  shade(low_hz / 100, low_hz);
  shade(high_hz, high_hz * 100);
  if (!mains_hz || mains_hz > high_hz) return;
  const nearHz = mainsReachHz(spectrum);
  for (let hz = mains_hz; hz < high_hz; hz += mains_hz) shade(hz - nearHz, hz + nearHz);
  ctx.fillStyle = themed("muted");
  ctx.font = canvasFont(11);
  ctx.textAlign = "center";
  ctx.textBaseline = "top";
  ctx.fillText("mains", plot.valToPos(mains_hz, "x", true), bbox.top + 2);
}

/**
 * How far to each side a mains harmonic may raise or notch the spectrum.
 * @param {Spectrum} spectrum
 */
export function mainsReachHz({ frequency_hz }) {
  return MAINS_BINS * (frequency_hz[1] - frequency_hz[0]);
}

/**
 * @param {ChannelScope} scope
 * @param {() => Spectrum | string} [past] a past window's spectrum, in place of the current one
 * @returns {Panel}
 */
export function spectrumChart(scope, past) {
  const { description } = scope;
  const plot = chart({
    title: "Spectrum",
    help: `${past ? "Fitted again from" : "The last"} ${short(description.window_s)} s, parted into broadband, rhythms and any floor. Grey bands are not fitted.`,
    x: FREQUENCY_AXIS,
    y: ["log", "Power (µV²/Hz)"],
    lines: [
      { label: "Measured", column: "measured", colour: "trace", width: 1 },
      { label: "Rhythms", column: "rhythms", colour: "orange", width: 0 },
      { label: "Whole fit", column: "fitted", colour: "orange", width: 1.5 },
      { label: "Broadband", column: "broadband", colour: "blue", width: 2.5 },
      { label: "Floor", column: "floor", colour: "green", dash: [6, 4] },
      { label: "", column: "model", colour: "pink", width: 2.5, dash: [10, 4] },
    ],
    height: 300,
    channel: () => scope.channel,
  });
  const changed = changeDetector();
  return {
    element: plot.element,
    update(stream) {
      const spectrum = past ? past() : spectrumOf(stream, scope);
      if (typeof spectrum === "string") return changed(spectrum) && plot.withdraw(spectrum);
      const overlay = overlayOf(stream, scope, spectrum);
      if (!changed(spectrum, overlay.name, overlay.source)) return;
      const { frequency_hz: x, measured, broadband, fitted, floor } = spectrum;
      const top = fitted.map((value) => (value == null ? null : value - (floor ?? 0)));
      const rhythms = top.map((value, i) => value && Math.max(0, value - (broadband[i] ?? 0)));
      const [low, high] = extent([fitted]) ?? extent([measured]) ?? [1, 1];
      plot.show({
        x,
        lines: [
          { y: measured },
          { y: rhythms, low: broadband, high: top },
          { y: fitted },
          {
            y: broadband,
            label: spectrum.model === "auto" ? "Broadband" : `Broadband (${spectrum.model})`,
          },
          floor == null ? undefined : { y: broadband.map((value) => value && floor) },
          overlay.power && { y: overlay.power, label: `${overlay.name} model` },
        ],
        xRange: frequencyRange(spectrum, description, 1.5),
        // Half decades, so that the scale seldom moves.
        yRange: [
          10 ** (Math.floor(2 * Math.log10(low / 4)) / 2),
          10 ** (Math.ceil(2 * Math.log10(high * 2)) / 2),
        ],
        under: (drawn) => shadeUnfitted(drawn, spectrum),
      });
    },
  };
}

/**
 * @param {import("uplot")} plot
 * @param {Peak[]} peaks
 */
function namePeaks(plot, peaks) {
  const { ctx } = plot;
  const px = devicePixelRatio;
  ctx.font = `600 ${canvasFont(12)}`;
  ctx.textAlign = "center";
  ctx.textBaseline = "bottom";
  ctx.fillStyle = themed("text");
  for (const { centre_hz, height_db, harmonic_of_hz } of peaks) {
    const name = harmonic_of_hz == null ? `${fixed(centre_hz, 1)} Hz` : "harmonic";
    const y = plot.valToPos((height_db ?? 0) + 2, "y", true);
    ctx.fillText(name, plot.valToPos(centre_hz, "x", true), y - 4 * px);
  }
}

/**
 * @param {ChannelScope} scope
 * @returns {Panel}
 */
export function detrendedChart(scope) {
  const plot = chart({
    title: "Detrended spectrum",
    help: "Any floor is subtracted and the broadband divided out: what stands above 0 dB is rhythm.",
    x: FREQUENCY_AXIS,
    y: ["linear", "dB over the broadband"],
    lines: [
      { label: "Measured", column: "detrended_db", colour: "trace", width: 1 },
      { label: "Rhythms", column: "fitted_db", colour: "orange", width: 2.5 },
    ],
    height: 220,
    channel: () => scope.channel,
  });
  const changed = changeDetector();
  return {
    element: plot.element,
    update(stream) {
      const spectrum = spectrumOf(stream, scope);
      const { peaks, amplitude_log10 } = stream.channels[scope.index];
      // Fits come more often than spectra, and the labels must agree with the table of rhythms.
      if (!changed(spectrum, amplitude_log10)) return;
      if (typeof spectrum === "string") return plot.withdraw(spectrum);
      const fitted = spectrum.detrended_fit.map(decibels);
      const tallest = extent([fitted])?.[1] ?? 0;
      plot.show({
        x: spectrum.frequency_hz,
        lines: [{ y: spectrum.detrended.map(decibels) }, { y: fitted }],
        xRange: frequencyRange(spectrum, scope.description, 1),
        yRange: [-7.5, 5 * Math.ceil(Math.max(2, tallest / 5 + 1))],
        under: (drawn) => shadeUnfitted(drawn, spectrum),
        over: (drawn) => namePeaks(drawn, peaks),
      });
    },
  };
}
