// A chart in a card: lines with error bands, a legend, a CSV button, and words when it is empty.

import { axis } from "./axes.js";
import { card, csvButton } from "./card.js";
import { themed } from "./colours.js";
import { el, say, setText } from "./dom.js";
import { short } from "./format.js";
import { showMoment } from "./moment.js";
import { timeText } from "./time-axis.js";
import uPlot from "./uplot.js";

/**
 * @typedef {object} Line
 * @property {string} label
 * @property {string} column its name in the CSV file
 * @property {string} colour a colour of the theme
 * @property {number} [width] 0 draws only the band
 * @property {number[]} [dash]
 */

/** @typedef {{ y: Column, low?: Column, high?: Column, label?: string }} Values */

/**
 * @typedef {object} Picture
 * @property {number[]} x
 * @property {(Values | undefined)[]} lines in the order of the chart's lines
 * @property {Range2} xRange
 * @property {Range2} yRange
 * @property {(plot: uPlot) => void} [under] draws beneath the lines
 * @property {(plot: uPlot) => void} [over] draws on top
 * @property {() => import("./csv.js").Cell[][]} [rows] for the CSV file, in place of the lines
 */

/**
 * @typedef {object} ChartSpec
 * @property {string} title
 * @property {string} help
 * @property {[scale: import("./axes.js").Scale, label: string, column: string]} x
 * @property {[scale: import("./axes.js").Scale, label: string]} y
 * @property {Line[]} lines
 * @property {number} height
 * @property {() => string} channel
 * @property {Node[]} [tools]
 * @property {ChannelScope} [scope] for a chart against time, where a press shows the EEG
 */

/** @type {Map<HTMLElement, () => void>} */
const releases = new Map();

/** Lets go of the charts that have left the page. */
export function releaseCharts() {
  for (const [element, release] of releases) {
    if (!element.isConnected) {
      release();
      releases.delete(element);
    }
  }
}

/** @type {Picture} */
const BLANK = { x: [], lines: [], xRange: [1, 10], yRange: [1, 10] };

/**
 * Each line is three series to uPlot: its band's top and bottom, and itself.
 * @param {Line} line
 * @returns {uPlot.Series[]}
 */
function seriesOf({ colour, width = 1.75, dash }) {
  const edge = { stroke: "transparent", points: { show: false } };
  const stroke = width === 0 ? "transparent" : themed(colour);
  return [{ ...edge }, { ...edge }, { stroke, width: width || 1, dash, points: { show: false } }];
}

/**
 * @param {ChartSpec} spec
 * @param {() => Picture} picture
 * @param {(index: number | undefined) => void} hover
 * @returns {uPlot.Options}
 */
function options(spec, picture, hover) {
  /** @type {(layer: "under" | "over") => (plot: uPlot) => void} */
  const clipped = (layer) => (plot) => {
    const { ctx, bbox } = plot;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    picture()[layer]?.(plot);
    ctx.restore();
  };
  return {
    width: 300,
    height: spec.height,
    padding: [8, 20, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false }, points: { show: false } },
    scales: {
      x: { time: false, distr: spec.x[0] === "log" ? 3 : 1, range: () => picture().xRange },
      y: { distr: spec.y[0] === "log" ? 3 : 1, range: () => picture().yRange },
    },
    axes: [
      axis(spec.x[0], spec.x[1], 22, spec.scope),
      { ...axis(spec.y[0], spec.y[1], 52), space: 26 },
    ],
    series: [{}, ...spec.lines.flatMap(seriesOf)],
    bands: spec.lines.map((line, i) => ({
      series: [3 * i + 1, 3 * i + 2],
      fill: themed(line.colour) + (line.width === 0 ? "70" : "38"),
    })),
    hooks: {
      drawAxes: [clipped("under")],
      draw: [clipped("over")],
      setCursor: [(plot) => hover(plot.cursor.idx ?? undefined)],
    },
  };
}

/**
 * @param {ChartSpec} spec
 * @param {Picture} picture
 */
function csvRows(spec, { x, lines, rows }) {
  if (rows) return rows();
  /** @type {[string, Column][]} */
  const columns = [[spec.x[2], x]];
  spec.lines.forEach(({ column, width }, i) => {
    const { y, low, high } = lines[i] ?? {};
    if (y) columns.push([column, y]);
    if (low && high && width !== 0) columns.push([`${column}_low`, low], [`${column}_high`, high]);
  });
  return [
    ["channel", ...columns.map(([name]) => name)],
    ...x.map((_, row) => [spec.channel(), ...columns.map(([, values]) => values[row])]),
  ];
}

/** @param {Line} line */
function legendItem({ label, colour, width, dash }) {
  const [swatch, text] = [
    el("i", width === 0 ? "area" : dash ? "dashed" : ""),
    el("span", {}, label),
  ];
  swatch.style.color = `var(--${colour})`;
  return { element: el("span", {}, swatch, text), text };
}

/** @param {ChartSpec} spec */
export function chart(spec) {
  let picture = BLANK;
  const save = csvButton(spec.title, () => csvRows(spec, picture));
  const element = card(spec.title, spec.help, ...(spec.tools ?? []), save);
  const [message, pointed] = [el("p", "empty"), el("span", "pointed")];
  const holder = el("div", { class: "plot", role: "img", "aria-label": spec.title }, pointed);
  const items = spec.lines.map(legendItem);
  const legend = el(
    "div",
    "legend",
    ...(items.length > 1 ? items.map((item) => item.element) : []),
  );
  element.append(el("div", "chart", holder, message), legend);

  /** @param {number | undefined} index */
  function hover(index) {
    const at = index === undefined ? undefined : picture.x[index];
    if (index === undefined || at === undefined) return say(pointed, "");
    const values = picture.lines.flatMap((line, i) =>
      line ? [`${line.label ?? spec.lines[i].label} ${short(line.y[index])}`] : [],
    );
    say(pointed, [spec.scope ? timeText(spec.scope, at) : short(at, 4), ...values].join(" · "));
  }

  const plot = new uPlot(
    options(spec, () => picture, hover),
    [[]],
    holder,
  );
  plot.over.addEventListener("click", (event) => {
    if (!spec.scope) return;
    const { stream, channel } = spec.scope;
    showMoment(stream, plot.posToVal(event.offsetX, "x"), { channel });
  });
  const sizer = new ResizeObserver(() => {
    if (holder.clientWidth > 0) plot.setSize({ width: holder.clientWidth, height: spec.height });
  });
  sizer.observe(holder);
  releases.set(element, () => {
    sizer.disconnect();
    plot.destroy();
  });

  /**
   * @param {Picture} next
   * @param {string} [words] written over it
   */
  function show(next, words = "") {
    picture = next;
    const none = next.x.map(() => null);
    /** @param {Column} [values] */
    const drawable = (values = none) =>
      spec.y[0] === "log" ? values.map((v) => (v != null && v > 0 ? v : null)) : values;
    const data = spec.lines.flatMap((_, i) => {
      const line = next.lines[i];
      items[i].element.hidden = !line;
      setText(items[i].text, line?.label ?? spec.lines[i].label);
      return [line?.high, line?.low, line?.y].map(drawable);
    });
    plot.setData([next.x, ...data]);
    holder.classList.toggle("blank", next === BLANK);
    save.disabled = next === BLANK;
    say(message, words);
  }

  show(BLANK);
  /** @param {string} words why there is nothing to see */
  const withdraw = (words) => (picture === BLANK ? say(message, words) : show(BLANK, words));
  return { element, show, withdraw };
}
