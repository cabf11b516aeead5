// Draws a page of EEG. The traces are drawn once, in strips, which then only slide.

import { canvasFont } from "./axes.js";
import { blank, cutTo, PX_PER_MM } from "./canvas.js";
import { themed } from "./colours.js";
import { changeDetector } from "./dom.js";
import { short } from "./format.js";
import { endOf } from "./sample-tape.js";
import { timeTicks } from "./time-axis.js";
import { qualityName } from "./words.js";

/** @typedef {import("./sample-tape.js").Piece} Piece */

/**
 * @typedef {object} Page
 * @property {Stream} stream
 * @property {Piece[]} pieces
 * @property {object} source changes whenever what has been drawn of the pieces is void
 * @property {{ row: number, place: number, side: string }[]} rows a place is 0 to 1, downwards
 * @property {number} rowShare the height of one row, 0 to 1
 * @property {number} fromS
 * @property {number} lengthS
 * @property {number} uvPerMm
 * @property {boolean} negativeUp
 * @property {TimedEvent[]} events
 * @property {Range2} [window] the stretch whose spectrum is shown
 */

/** @typedef {{ ctx: CanvasRenderingContext2D, width: number, height: number, x: (timeS: number) => number, y: (place: number) => number }} Sheet */

const STRIP_PX = 128;

/** Above the traces for markers, and below them for the time. */
export const MARGIN_PX = 22;

/**
 * Adds a trace to the path. Samples that share a pixel give their extremes, so no spike is lost.
 * @param {CanvasRenderingContext2D} ctx
 * @param {Piece[]} pieces
 * @param {number} row
 * @param {{ leftPx: number, pxPerS: number, zeroPx: number, pxPerUv: number }} scale
 */
function addTrace(ctx, pieces, row, { leftPx, pxPerS, zeroPx, pxPerUv }) {
  let down = false;
  for (const { uv, first, count, rateHz } of pieces) {
    const pxPerSample = pxPerS / rateHz;
    const group = pxPerSample > 0.4 ? 1 : Math.ceil(1 / pxPerSample);
    const from = Math.max(0, Math.floor(leftPx / pxPerSample) - first - 2 * group);
    const to = Math.min(count, Math.ceil((leftPx + STRIP_PX) / pxPerSample) - first + 2 * group);
    const values = uv[row];
    for (let i = from; i < to;) {
      const end = Math.min(to, i + group - ((first + i) % group));
      let [low, high, missing] = [i, i, false];
      for (; i < end; i++) {
        if (values[i] < values[low]) low = i;
        if (values[i] > values[high]) high = i;
        missing ||= Number.isNaN(values[i]);
      }
      const [earlier, later] = [Math.min(low, high), Math.max(low, high)];
      if (!missing) {
        const x = (first + earlier) * pxPerSample - leftPx;
        if (down) ctx.lineTo(x, zeroPx + pxPerUv * values[earlier]);
        else ctx.moveTo(x, zeroPx + pxPerUv * values[earlier]);
        if (later > earlier) {
          ctx.lineTo((first + later) * pxPerSample - leftPx, zeroPx + pxPerUv * values[later]);
        }
      }
      down = !missing;
    }
  }
}

/**
 * @param {HTMLCanvasElement} strip
 * @param {number} leftPx from time zero
 * @param {Sheet} sheet
 * @param {Page} page
 */
function drawStrip(strip, leftPx, { width, height, y }, page) {
  Object.assign(strip, { width: STRIP_PX, height });
  const ctx = /** @type {CanvasRenderingContext2D} */ (strip.getContext("2d"));
  const pxPerS = width / page.lengthS;
  const pxPerUv = ((page.negativeUp ? 1 : -1) * PX_PER_MM * devicePixelRatio) / page.uvPerMm;
  const near = page.pieces.filter(
    (piece) =>
      endOf(piece) * pxPerS > leftPx - STRIP_PX &&
      (piece.first / piece.rateHz) * pxPerS < leftPx + 2 * STRIP_PX,
  );
  ctx.lineWidth = Math.max(1, 0.75 * devicePixelRatio);
  ctx.lineJoin = "bevel";
  for (const { row, place, side } of page.rows) {
    ctx.strokeStyle = themed(side ? `${side}-ink` : "ink");
    ctx.beginPath();
    addTrace(ctx, near, row, { leftPx, pxPerS, zeroPx: y(place), pxPerUv });
    ctx.stroke();
  }
}

/**
 * A line every second, and fainter ones every fifth of it where there is room.
 * @param {Sheet} sheet
 * @param {Page} page
 */
function drawGrid({ ctx, width, height, x, y }, { stream, fromS, lengthS }) {
  const px = devicePixelRatio;
  /** @type {Range2} */
  const range = [Math.max(0, fromS - 1), fromS + lengthS + 1];
  const fifths = width / lengthS > 60 * px ? 5 : 1;
  for (const { timeS } of timeTicks(stream, range, Infinity)) {
    for (let fifth = 0; fifth < fifths; fifth++) {
      ctx.fillStyle = themed(fifth === 0 ? "rule" : "faint-rule");
      ctx.fillRect(Math.round(x(timeS + fifth / 5)), y(0), 1, y(1) - y(0));
    }
  }
  ctx.fillStyle = themed("muted");
  ctx.textAlign = "center";
  for (const { timeS, text } of timeTicks(stream, range, width / (62 * px))) {
    const room = Math.min(x(timeS), width - x(timeS));
    if (room > 26 * px) ctx.fillText(text, Math.round(x(timeS)), height - (MARGIN_PX * px) / 2);
  }
  ctx.textAlign = "left";
}

/**
 * Joins the parts of a stretch that came in different pieces.
 * @param {Piece[]} pieces
 * @returns {Map<number, LeftOut[]>} by row
 */
function leftOutByRow(pieces) {
  const byRow = new Map();
  for (const stretch of pieces.flatMap((piece) => piece.leftOut)) {
    const list = byRow.get(stretch.channel) ?? [];
    const last = list.at(-1);
    if (last?.reason === stretch.reason && stretch.from_s < last.to_s + 0.01) {
      last.to_s = Math.max(last.to_s, stretch.to_s);
    } else list.push({ ...stretch });
    byRow.set(stretch.channel, list);
  }
  return byRow;
}

/**
 * @param {Sheet} sheet
 * @param {Page} page
 * @param {Map<number, LeftOut[]>} byRow
 */
function drawLeftOut({ ctx, width, x, y }, { rows, rowShare }, byRow) {
  const px = devicePixelRatio;
  const tall = y(rowShare) - y(0);
  for (const { row, place } of rows) {
    for (const { from_s, to_s, reason } of byRow.get(row) ?? []) {
      const [left, right] = [Math.max(0, x(from_s)), Math.min(width, x(to_s))];
      if (right < left) continue;
      ctx.fillStyle = themed("left-out");
      ctx.fillRect(left, y(place) - tall / 2, Math.max(2 * px, right - left), tall);
      if (tall < 16 * px || right - left < 60 * px) continue;
      ctx.fillStyle = themed("caution");
      ctx.fillText(qualityName(reason), left + 3 * px, y(place) - tall / 2 + 7 * px);
    }
  }
}

/**
 * @param {Sheet} sheet
 * @param {Page} page
 */
function drawEvents({ ctx, width, x, y }, { events, fromS, lengthS }) {
  const px = devicePixelRatio;
  const shown = events.filter(
    (e) => e.time_s + e.duration_s >= fromS && e.time_s < fromS + lengthS,
  );
  ctx.font = `600 ${canvasFont(12)}`;
  shown.forEach(({ time_s, duration_s, label, kind }, i) => {
    const left = Math.round(x(time_s));
    const textX = Math.max(0, left) + 4 * px;
    ctx.fillStyle = themed({ event: "green", gap: "danger" }[kind] ?? "note");
    // A gap shows in the traces themselves, and a lossy link has several a second.
    ctx.fillRect(left, 2 * px, 2 * px, y(kind === "gap" ? 0 : 1) - 2 * px);
    const start = Math.max(0, left);
    ctx.fillRect(start, y(0) - 3 * px, Math.min(width, x(time_s + duration_s)) - start, 2 * px);
    const room = (i + 1 < shown.length ? x(shown[i + 1].time_s) : width) - textX;
    ctx.fillText(cutTo(ctx, label, room), textX, 10 * px);
  });
  ctx.font = canvasFont(11);
}

/**
 * A bar of a round voltage and of one second, true on any screen.
 * @param {Sheet} sheet
 * @param {Page} page
 */
function drawScaleBar({ ctx, width, y }, { uvPerMm, lengthS }) {
  const px = devicePixelRatio;
  const decade = 10 ** Math.floor(Math.log10(15 * uvPerMm));
  const uv = decade * ([5, 2].find((n) => n * decade <= 15 * uvPerMm) ?? 1);
  const [tall, wide] = [(uv / uvPerMm) * PX_PER_MM * px, width / lengthS];
  const [right, bottom] = [width - 10 * px, y(1) - 6 * px];
  ctx.fillStyle = themed("text");
  ctx.fillRect(right - 2 * px, bottom - tall, 2 * px, tall);
  ctx.fillRect(right - wide, bottom - 2 * px, wide, 2 * px);
  const text = `${short(uv)} µV, 1 s`;
  const textWidth = ctx.measureText(text).width;
  ctx.fillStyle = themed("card");
  ctx.fillRect(right - textWidth - 9 * px, bottom - 18 * px, textWidth + 6 * px, 15 * px);
  ctx.fillStyle = themed("text");
  ctx.fillText(text, right - textWidth - 6 * px, bottom - 10 * px);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @returns {(page: Page) => void}
 */
export function paper(canvas) {
  /** @type {Map<number, { strip: HTMLCanvasElement, toS: number }>} */
  let strips = new Map();
  /** @type {Map<number, LeftOut[]>} */
  let leftOut = new Map();
  const [styleChanged, piecesChanged] = [changeDetector(), changeDetector()];

  /**
   * @param {Sheet} sheet
   * @param {Page} page
   * @param {number} leftPx
   */
  function drawTraces(sheet, page, leftPx) {
    const { ctx, width, height, y } = sheet;
    const { source, rows, lengthS, uvPerMm, negativeUp, pieces } = page;
    if (styleChanged(source, rows, lengthS, uvPerMm, negativeUp, width, height)) strips.clear();
    const newest = pieces.at(-1);
    if (!newest) return;
    const kept = new Map();
    for (let n = Math.floor(leftPx / STRIP_PX); n * STRIP_PX < leftPx + width; n++) {
      const held = strips.get(n) ?? { strip: document.createElement("canvas"), toS: -Infinity };
      const toS = Math.min(endOf(newest), (((n + 1) * STRIP_PX + 8) * lengthS) / width);
      if (toS > held.toS) drawStrip(held.strip, n * STRIP_PX, sheet, page);
      kept.set(n, { strip: held.strip, toS });
      const [top, tall] = [Math.round(y(0)), Math.round(y(1) - y(0))];
      ctx.drawImage(held.strip, 0, top, STRIP_PX, tall, n * STRIP_PX - leftPx, top, STRIP_PX, tall);
    }
    strips = kept;
  }

  return (page) => {
    const { ctx, width, height } = blank(canvas);
    const pxPerS = width / page.lengthS;
    const leftPx = Math.round(page.fromS * pxPerS);
    const margin = MARGIN_PX * devicePixelRatio;
    /** @type {Sheet} */
    const sheet = {
      ctx,
      width,
      height,
      x: (timeS) => timeS * pxPerS - leftPx,
      y: (place) => margin + place * (height - 2 * margin),
    };
    if (piecesChanged(page.source, page.pieces.at(-1))) leftOut = leftOutByRow(page.pieces);
    drawGrid(sheet, page);
    drawLeftOut(sheet, page, leftOut);
    if (page.window) {
      const [left, right] = page.window.map(sheet.x);
      ctx.fillStyle = themed("blue");
      ctx.fillRect(left, sheet.y(1), right - left, 3 * devicePixelRatio);
    }
    drawTraces(sheet, page, leftPx);
    drawEvents(sheet, page);
    drawScaleBar(sheet, page);
  };
}
