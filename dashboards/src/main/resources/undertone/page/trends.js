// One channel's numbers against time.

import { drawCautions, drawEvents } from "./annotations.js";
import { padded } from "./axes.js";
import { chart } from "./chart.js";
import { changeDetector } from "./dom.js";
import { ask } from "./parts.js";
import { spanS } from "./route.js";
import { extent } from "./stats.js";
import { AMPLITUDE, BROADBAND, EXPONENT } from "./words.js";

/** @typedef {import("./chart.js").Values} Values */

/** Standard errors to each side of a 95% interval. */
const Z = 1.96;

const NO_VALUES = "No values in this time.";
export const NO_MOTIF = "The calibration found no rhythm motif.";

/**
 * @param {ChannelScope} scope
 * @returns {Pick<import("./chart.js").ChartSpec, "x" | "scope" | "channel">}
 */
export function againstTime(scope) {
  const label = scope.started_at ? "Clock time" : "Elapsed time ([h:]min:s)";
  return { x: ["time", label, "time_s"], scope, channel: () => scope.channel };
}

export const MOTIF_COLOURS = ["orange", "green", "pink", "muted"];

/**
 * @param {Stream} stream
 * @param {string} channel
 */
export function trendOf(stream, channel) {
  const span_s = spanS();
  return ask("trend", stream, { channel, span_s }, span_s > 60 ? 2000 : 400).value;
}

/**
 * @param {number} endS
 * @returns {Range2}
 */
export function timeRange(endS) {
  return [Math.max(0, endS - spanS()), Math.max(endS, spanS())];
}

/**
 * @param {Column} y
 * @param {Column} errors
 * @returns {Values}
 */
export function withBand(y, errors) {
  /** @param {number} sign */
  const edge = (sign) =>
    y.map((v, i) => (v == null || errors[i] == null ? null : v + sign * Z * errors[i]));
  return { y, low: edge(-1), high: edge(1) };
}

/**
 * @param {ChannelScope} scope
 * @param {Pick<import("./chart.js").ChartSpec, "title" | "help" | "y" | "lines">} spec
 * @param {number} leastRange
 * @param {(trend: Trend, stream: Stream) => [Table, (Values | undefined)[]] | undefined} pick
 * @param {(stream: Stream) => string} whyEmpty
 * @returns {Panel}
 */
export function trendChart(scope, spec, leastRange, pick, whyEmpty = () => NO_VALUES) {
  const plot = chart({ ...spec, ...againstTime(scope), height: 175 });
  const changed = changeDetector();
  return {
    element: plot.element,
    update(stream) {
      const trend = trendOf(stream, scope.channel);
      const picked = trend && pick(trend, stream);
      if (!changed(trend)) return;
      if (!trend || !picked) return plot.withdraw("");
      const [table, lines] = picked;
      const values = extent(lines.map((line) => line?.y ?? []));
      if (!values) return plot.withdraw(whyEmpty(stream));
      const bands = extent(lines.flatMap((line) => [line?.low ?? [], line?.high ?? []])) ?? values;
      // One window with a vast interval must not flatten the line.
      const room = 2 * Math.max(leastRange, values[1] - values[0]);
      const low = Math.max(values[0] - room, Math.min(values[0], bands[0]));
      const high = Math.min(values[1] + room, Math.max(values[1], bands[1]));
      plot.show({
        x: table.time_s,
        lines,
        xRange: timeRange(trend.end_s),
        yRange: padded([low, high], leastRange),
        under(drawn) {
          drawEvents(drawn, trend.events);
          if (table !== trend.broadband) drawCautions(drawn, trend.windows);
        },
      });
    },
  };
}

/**
 * @param {ChannelScope} scope
 * @param {import("./words.js").Measure} measure
 * @param {string} errorColumn
 * @param {string} yLabel
 */
function fittedTrend(scope, measure, errorColumn, yLabel) {
  const help = "The band is the 95% interval. An amber strip below marks values with a caution.";
  const lines = [{ label: measure.name, column: measure.key, colour: "blue" }];
  const title = `${measure.name} trend`;
  return trendChart(
    scope,
    { title, help, y: ["linear", yLabel], lines },
    2 * measure.step,
    ({ windows }) => [windows, [withBand(windows[measure.key], windows[errorColumn])]],
  );
}

/** @param {ChannelScope} scope */
export function exponentTrend(scope) {
  return fittedTrend(scope, EXPONENT, "exponent_se", "Exponent (no unit)");
}

/** @param {ChannelScope} scope */
export function amplitudeTrend(scope) {
  return fittedTrend(scope, AMPLITUDE, "amplitude_se", "log₁₀ µV²/Hz");
}

/**
 * @param {Stream} stream
 * @param {string} channel
 */
export function motifsOf(stream, channel) {
  return ask("motifs", stream, { channel }, 1000).value;
}

/** @param {{ centre_hz: number }} motif */
export function motifName(motif) {
  return `${Math.round(motif.centre_hz)} Hz rhythm`;
}

/** @param {Stream} stream */
function whyNoReadout(stream) {
  return (stream.calibrated ?? 1) < 1 ? "The baseline is still being measured." : NO_VALUES;
}

/** @param {ChannelScope} scope */
export function broadbandTrend(scope) {
  const lines = [{ label: BROADBAND.name, column: BROADBAND.key, colour: "blue", width: 1.5 }];
  const help =
    "The fast readout, with floor and rhythms taken out. 0 dB is the calibration's level.";
  return trendChart(
    scope,
    { title: "Broadband trend", help, y: ["linear", "dB from baseline"], lines },
    4 * BROADBAND.step,
    ({ broadband }) => [broadband, [{ y: broadband.broadband_db }]],
    whyNoReadout,
  );
}

/** @param {ChannelScope} scope */
export function motifTrend(scope) {
  const lines = MOTIF_COLOURS.map((colour, i) => ({
    label: "",
    column: `motif_${i + 1}_db`,
    colour,
    width: 1,
  }));
  const help = "The time course of each rhythm motif that was taken out of the broadband above.";
  return trendChart(
    scope,
    { title: "Rhythm trends", help, y: ["linear", "dB from baseline"], lines },
    4 * BROADBAND.step,
    ({ broadband }, stream) => {
      const motifs = motifsOf(stream, scope.channel)?.motifs ?? [];
      return [
        broadband,
        motifs.map((motif, i) => ({ y: broadband[lines[i].column], label: motifName(motif) })),
      ];
    },
    (stream) =>
      stream.calibrated === 1 && motifsOf(stream, scope.channel)?.motifs.length === 0
        ? NO_MOTIF
        : whyNoReadout(stream),
  );
}
