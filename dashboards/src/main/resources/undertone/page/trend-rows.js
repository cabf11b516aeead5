// The rows of the Trends view: what each shows, and how it is painted.

import { padded } from "./axes.js";
import { GLOWING, SPECTRAL, themed, themedRgb } from "./colours.js";
import { fixed, short } from "./format.js";
import { decibelRange, frequencyAxis, paintHeatmap } from "./heatmap.js";
import { quantile, sorted } from "./stats.js";
import { AMPLITUDE, EXPONENT, TREND_MEANINGS } from "./words.js";

/**
 * Where a row is painted.
 * @typedef {object} Box
 * @property {CanvasRenderingContext2D} ctx
 * @property {(timeS: number) => number} x
 * @property {number} top
 * @property {number} width
 * @property {number} height
 * @property {number} lastS the latest time that there is
 */

/**
 * What a painted row needs beside it.
 * @typedef {object} Painted
 * @property {{ share: number, text: string }[]} [ticks] a share is of the height, from the bottom
 * @property {[ramp: import("./colours.js").Ramp, ends: string[], unit: string]} [key]
 */

/**
 * @typedef {object} Row
 * @property {string} title
 * @property {string} unit
 * @property {string} help
 * @property {number} weight its share of the window's height
 * @property {string} [side] where it shows only one
 * @property {boolean} [byChannel] whether its lines are the channels
 * @property {(box: Box, panorama: Panorama) => Painted} paint
 * @property {string[]} [series] the lines whose values stand beside it
 * @property {(...values: number[]) => string} [format] of one value of each series
 * @property {[colour: string, text: string][]} [legend]
 */

/** @param {{ name: string }} side */
export function colourOf({ name }) {
  return name === "all" ? "blue" : name;
}

/**
 * The unbroken stretches of a line, as points. A point stands in the middle of its column.
 * @param {Box} box
 * @param {TrendLine} line
 * @param {number} side
 * @param {(value: number) => number} shareOf
 */
function stretchesOf({ x, top, height }, { from_s, step_s, sides }, side, shareOf) {
  /** @type {Range2[][]} */
  const stretches = [];
  sides[side].forEach((value, i) => {
    if (value == null) return;
    const y = top + height * (1 - Math.max(0.01, Math.min(0.99, shareOf(value))));
    /** @type {(part: number) => Range2} */
    const point = (part) => [x(from_s + (i + part) * step_s), y];
    if (sides[side][i - 1] == null) stretches.push([point(0)]);
    stretches[stretches.length - 1].push(point(sides[side][i + 1] == null ? 1 : 0.5));
  });
  return stretches;
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Range2[][]} stretches
 */
function trace(ctx, stretches) {
  ctx.beginPath();
  for (const points of stretches) {
    points.forEach(([x, y], i) => (i === 0 ? ctx.moveTo(x, y) : ctx.lineTo(x, y)));
  }
}

/**
 * @typedef {object} Scale
 * @property {(value: number) => number} shareOf
 * @property {number[]} marks
 * @property {(value: number) => string} [text]
 */

/**
 * A line for each side. With two series, the band between them.
 * @param {Description} description
 * @param {Omit<Row, "paint"> & { series: string[] }} row
 * @param {(values: number[]) => Scale} scaleFor is given the known values, rising
 * @param {boolean} [filled] down to the bottom
 * @returns {Row}
 */
function lineRow({ sides }, row, scaleFor, filled = false) {
  return {
    ...row,
    paint(box, { lines }) {
      const { ctx, top, width, height } = box;
      const [line, upper] = row.series.map((name) => lines[name]);
      const { shareOf, marks, text = short } = scaleFor(sorted(line.sides.flat()));
      ctx.fillStyle = themed("grid");
      for (const mark of marks)
        ctx.fillRect(0, Math.round(top + height * (1 - shareOf(mark))), width, 1);
      sides.forEach((side, s) => {
        const below = stretchesOf(box, line, s, shareOf);
        const above = upper ? stretchesOf(box, upper, s, shareOf) : [];
        const areas = below.map((points, i) => {
          /** @type {Range2[]} */
          const floor = [points[0], points[points.length - 1]].map(([x]) => [x, top + height]);
          return [...points, ...(above[i] ?? (filled ? floor : points)).toReversed()];
        });
        ctx.fillStyle = ctx.strokeStyle = themed(colourOf(side));
        ctx.globalAlpha = sides.length > 1 ? 0.25 : 0.6;
        trace(ctx, areas);
        ctx.fill();
        ctx.globalAlpha = 1;
        ctx.lineWidth = (upper ? 1 : 1.5) * devicePixelRatio;
        ctx.lineJoin = "round";
        trace(ctx, [...below, ...above]);
        ctx.stroke();
      });
      return { ticks: marks.map((mark) => ({ share: shareOf(mark), text: text(mark) })) };
    },
  };
}

/**
 * A linear scale that holds nearly all the values, with round marks.
 * @param {number} least its range
 * @returns {(values: number[]) => Scale}
 */
function fitting(least) {
  return (values) => {
    const [low, high] = padded([quantile(values, 0.005) ?? 0, quantile(values, 0.995) ?? 0], least);
    const step = [0.25, 0.5, 1, 2, 5].find((each) => (high - low) / each <= 3) ?? 10;
    const marks = [0, 1, 2].map((n) => step * (Math.ceil(low / step) + n));
    return { shareOf: (value) => (value - low) / (high - low), marks };
  };
}

/**
 * Linear to 10 µV and logarithmic from there to 100 µV, each over half the height.
 * @param {number} uv
 */
function aeegShare(uv) {
  return uv <= 10 ? uv / 20 : Math.log10(uv) / 2;
}

/**
 * @param {Description} description
 * @returns {Row[]}
 */
function lineRows(description) {
  /** @type {(measure: import("./words.js").Measure, unit: string, weight: number) => Row} */
  const fitted = ({ name, meaning, key, format, step }, unit, weight) =>
    lineRow(
      description,
      { title: name, unit, help: meaning, weight, series: [key], format },
      fitting(4 * step),
    );
  /** @type {(title: keyof typeof TREND_MEANINGS, unit: string, weight: number, ...series: string[]) => Omit<Row, "paint"> & { series: string[] }} */
  const about = (title, unit, weight, ...series) => ({
    title,
    unit,
    help: TREND_MEANINGS[title],
    weight,
    series,
  });
  const aeeg = lineRow(
    description,
    {
      ...about("aEEG", "µV", 5, "aeeg_low_uv", "aeeg_high_uv"),
      format: (low, high) => `${fixed(low, 0)}–${fixed(high, 0)}`,
    },
    (values) => {
      // Electrodes on the brain itself see ten times as much.
      const times = (quantile(values, 0.5) ?? 0) > (description.scalp ? 45 : 20) ? 10 : 1;
      return {
        shareOf: (uv) => aeegShare(uv / times),
        marks: [5, 10, 25, 50].map((uv) => times * uv),
      };
    },
  );
  const suppression = lineRow(
    description,
    {
      ...about("Suppression", "% of the last minute", 3, "suppression_ratio"),
      format: (ratio) => `${fixed(100 * ratio, 0)}%`,
    },
    () => ({
      shareOf: (ratio) => ratio,
      marks: [0.25, 0.5, 0.75],
      text: (ratio) => short(100 * ratio),
    }),
    true,
  );
  const alphaDelta = lineRow(
    description,
    {
      ...about("Alpha/delta", "ratio of powers", 2.5, "alpha_delta_ratio"),
      format: (ratio) => fixed(ratio, 2),
    },
    () => ({ shareOf: (ratio) => (Math.log10(ratio) + 2.3) / 3.3, marks: [0.1, 1] }),
  );
  const amplitudeUnit = `log₁₀ µV²/Hz, ${description.amplitude_at_hz} Hz`;
  return [
    fitted(EXPONENT, "of 1/fˣ", 4),
    fitted(AMPLITUDE, amplitudeUnit, 3),
    aeeg,
    suppression,
    alphaDelta,
  ];
}

/**
 * @param {keyof typeof TREND_MEANINGS} title
 * @param {string} name the heatmap's
 * @param {number} side
 * @param {(heatmap: Heatmap) => [ramp: import("./colours.js").Ramp, range: Range2, unit: string, ends?: string[]]} colours
 * @returns {Row}
 */
function frequencyRow(title, name, side, colours) {
  return {
    title,
    unit: "Hz",
    help: TREND_MEANINGS[title],
    weight: 3,
    paint(box, { heatmaps }) {
      const heatmap = heatmaps[name];
      const topHz = (name === "asymmetry" ? heatmap : heatmaps.power).edges_hz.at(-1) ?? 1;
      const { ticks, rowAt } = frequencyAxis(heatmap.edges_hz, topHz);
      const [ramp, range, unit, ends] = colours(heatmap);
      paintHeatmap(box, heatmap, side, { ramp, range, rowAt });
      return { ticks, key: [ramp, ends ?? range.map((end) => fixed(end, 0)), unit] };
    },
  };
}

/** @param {number} side */
export function spectrogramRow(side) {
  return frequencyRow("Spectrogram", "power", side, (heatmap) => [
    SPECTRAL,
    decibelRange(heatmap),
    "dB re 1 µV²/Hz",
  ]);
}

/**
 * A line for each channel, the first on top.
 * @param {keyof typeof TREND_MEANINGS} title
 * @param {string} name the heatmap's
 * @param {string[]} labels
 * @param {Omit<import("./heatmap.js").HeatStyle, "rowAt">} style
 * @param {string} unit
 * @returns {Row}
 */
function channelsRow(title, name, labels, style, unit) {
  return {
    title,
    unit: `of ${labels.length} channels`,
    help: TREND_MEANINGS[title],
    weight: Math.min(7, 2.5 + labels.length / 8),
    byChannel: true,
    paint(box, { heatmaps }) {
      const rowAt = (/** @type {number} */ share) => Math.floor((1 - share) * labels.length);
      paintHeatmap(box, heatmaps[name], 0, { ...style, rowAt });
      return {
        ticks: labels.map((text, i) => ({ share: 1 - (i + 0.5) / labels.length, text })),
        key: [style.ramp, style.range.map((end) => fixed(end, 0)), unit],
      };
    },
  };
}

/** @type {[series: string, colour: string, text: string][]} */
const PATTERNS = [
  ["caution", "caution", "other caution"],
  ["withheld", "muted", "no values"],
  ["suppression", "suppressed", "suppression"],
  ["rhythmic", "rhythmic", "rhythmic"],
];

/**
 * A bar for each side. The more of its channels and time carry a word, the stronger the colour.
 * @param {Description} description
 * @returns {Row}
 */
function patternRow({ sides }) {
  return {
    title: "Cautions",
    unit: "",
    help: TREND_MEANINGS.Cautions,
    weight: 0,
    legend: PATTERNS.toReversed().map(([, colour, text]) => [colour, text]),
    paint({ ctx, x, top, height }, { lines }) {
      const tall = height / sides.length;
      PATTERNS.forEach(([name, colour], rank) => {
        const { from_s, step_s, sides: shares } = lines[name];
        // Trouble with the signal lies along the bottom, so that a pattern cannot hide it.
        const [from, part] = rank < 2 ? [0.7, 0.3] : [0, 0.7];
        ctx.fillStyle = themed(colour);
        shares.forEach((columns, side) =>
          columns.forEach((share, i) => {
            if (!share) return;
            const [left, right] = [i, i + 1].map((n) => Math.round(x(from_s + n * step_s)));
            ctx.globalAlpha = rank < 2 ? share : 0.55 + 0.45 * share;
            ctx.fillRect(left, top + tall * (side + from), right - left, tall * part - 1);
          }),
        );
      });
      ctx.globalAlpha = 1;
      const names = sides.length > 1 ? ["L", "R"] : [];
      return { ticks: names.map((text, i) => ({ share: 0.75 - i / 2, text })) };
    },
  };
}

/**
 * @param {string[]} labels
 * @param {Description} description
 * @returns {Row[]}
 */
export function trendRows(labels, description) {
  const { sides } = description;
  const paired = sides.length > 1;
  /** @type {(make: (side: number) => Row, weight: number) => Row[]} */
  const eachSide = (make, weight) =>
    sides.map(({ name }, side) => ({
      ...make(side),
      weight: paired ? 0.55 * weight : weight,
      side: paired ? name : undefined,
    }));
  const asymmetry = frequencyRow("Asymmetry", "asymmetry", 0, () => [
    ["right", "card", "left"].map(themedRgb),
    [-0.8, 0.8],
    "L − R, over L + R",
    ["R 0.8", "L 0.8"],
  ]);
  const ramp = ["left", "card", "orange"].map(themedRgb);
  const byChannel = [
    channelsRow(
      "Tallest rhythm",
      "channel_rhythm",
      labels,
      { ramp: GLOWING, range: [0, 15] },
      "dB over broadband",
    ),
    channelsRow(
      "Power change",
      "channel_power",
      labels,
      { ramp, range: [-10, 10], fromMedian: true },
      "dB from its median",
    ),
  ];
  return [
    patternRow(description),
    ...eachSide(spectrogramRow, 8),
    ...eachSide(
      (side) =>
        frequencyRow("Rhythms", "rhythms", side, () => [GLOWING, [0, 10], "dB over broadband"]),
      6.5,
    ),
    ...(paired ? [asymmetry] : labels.length > 1 ? byChannel : []),
    ...lineRows(description),
  ];
}
