// Paints rows against time, as the server packs them: spectrograms and their kin.

import { rgbOf, themed, themedRgb } from "./colours.js";

/** @type {WeakMap<Heatmap, Uint8Array[]>} */
const unpacked = new WeakMap();

/** @param {Heatmap} heatmap */
function levelsOf(heatmap) {
  const levels =
    unpacked.get(heatmap) ??
    heatmap.sides.map((packed) => {
      const text = atob(packed);
      const bytes = new Uint8Array(text.length);
      for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
      return bytes;
    });
  unpacked.set(heatmap, levels);
  return levels;
}

/**
 * The level below which this share of the known ones lie; 0 where none is known.
 * @param {Uint8Array[]} arrays
 * @param {number} share
 */
function levelAt(arrays, share) {
  const counts = new Uint32Array(256);
  for (const levels of arrays) for (const level of levels) counts[level]++;
  let left = share * counts.subarray(1).reduce((sum, count) => sum + count, 0);
  return left === 0 ? 0 : counts.findIndex((count, level) => level > 0 && (left -= count) <= 0);
}

/**
 * A colour scale in round decibels for all of a heatmap's sides, so that they can be compared.
 * @param {Heatmap} heatmap
 * @returns {Range2}
 */
export function decibelRange(heatmap) {
  const [low, high] = [0.02, 0.99].map(
    (share) => heatmap.lowest + heatmap.level * (levelAt(levelsOf(heatmap), share) - 1),
  );
  const top = 5 * Math.ceil(high / 5);
  return [Math.min(top - 20, 5 * Math.round(low / 5)), top];
}

/**
 * Shows through where nothing is known, which must not look like a flat EEG or like no change.
 * @param {import("./trend-rows.js").Box} box
 */
function hatch({ ctx, x, top, width, height, lastS }) {
  const right = Math.min(width, x(lastS));
  ctx.save();
  ctx.beginPath();
  ctx.rect(0, top, right, height);
  ctx.clip();
  ctx.fillStyle = themed("raised");
  ctx.fill();
  ctx.beginPath();
  for (let left = -height; left < right; left += 6 * devicePixelRatio) {
    ctx.moveTo(left, top + height);
    ctx.lineTo(left + height, top);
  }
  ctx.strokeStyle = `${themed("muted")}90`;
  ctx.stroke();
  ctx.restore();
}

/**
 * @typedef {object} HeatStyle
 * @property {import("./colours.js").Ramp} ramp
 * @property {Range2} range
 * @property {(share: number) => number} rowAt the row, with its fraction, at a share of the height
 *   from the bottom; NaN where there is none
 * @property {boolean} [fromMedian] each row is taken from its own median
 */

/**
 * @param {import("./trend-rows.js").Box} box
 * @param {Heatmap} heatmap
 * @param {number} side
 * @param {HeatStyle} style
 */
export function paintHeatmap(box, heatmap, side, style) {
  const { ctx, x, top, height } = box;
  hatch(box);
  const { columns, from_s, step_s, lowest, level } = heatmap;
  const levels = levelsOf(heatmap)[side];
  if (columns === 0) return;
  const rows = levels.length / columns;
  const rowOf = (/** @type {number} */ row) => levels.subarray(row * columns, (row + 1) * columns);
  const palette = new Uint32Array(
    Uint8Array.from(
      Array.from({ length: 256 }, (_, i) => [...rgbOf(style.ramp, i / 255), 255]).flat(),
    ).buffer,
  );
  const image = new ImageData(columns, Math.max(1, Math.round(height)));
  const pixels = new Uint32Array(image.data.buffer);
  const [outside] = new Uint32Array(Uint8Array.of(...themedRgb("card"), 255).buffer);
  const gain = 255 / (style.range[1] - style.range[0]);
  for (let y = 0; y < image.height; y++) {
    const at = Math.max(0, Math.min(rows - 1, style.rowAt(1 - (y + 0.5) / image.height)));
    if (Number.isNaN(at)) {
      pixels.fill(outside, y * columns, (y + 1) * columns);
      continue;
    }
    const [below, above] = [rowOf(Math.floor(at)), rowOf(Math.ceil(at))];
    const zero = style.fromMedian ? -level * levelAt([below], 0.5) : lowest - level;
    for (let column = 0; column < columns; column++) {
      if (below[column] === 0 || above[column] === 0) continue;
      const value = zero + level * (below[column] + (at % 1) * (above[column] - below[column]));
      const shade = Math.max(0, Math.min(255, Math.round((value - style.range[0]) * gain)));
      pixels[y * columns + column] = palette[shade];
    }
  }
  const sheet = Object.assign(document.createElement("canvas"), {
    width: columns,
    height: image.height,
  });
  sheet.getContext("2d")?.putImageData(image, 0, 0);
  const [left, right] = [x(from_s), x(from_s + columns * step_s)];
  ctx.imageSmoothingEnabled = right - left < 4 * columns;
  ctx.drawImage(sheet, left, top, right - left, height);
}

/**
 * A frequency axis: linear from 0 Hz, as clinicians read it, unless the band is wide.
 * @param {number[]} edgesHz
 * @param {number} topHz
 */
export function frequencyAxis(edgesHz, topHz) {
  const [lowHz, wide] = [edgesHz[0], topHz > 75];
  /** @param {number} hz */
  const shareOf = (hz) => (wide ? Math.log(hz / lowHz) / Math.log(topHz / lowHz) : hz / topHz);
  const marks = wide ? [5, 10, 20, 50, 100, 200, 500] : topHz > 35 ? [20, 40, 60] : [10, 20];
  return {
    ticks: marks.map((hz) => ({ share: shareOf(hz), text: String(hz) })),
    /** @param {number} share */
    rowAt(share) {
      const hz = wide ? lowHz * (topHz / lowHz) ** share : share * topHz;
      const row = edgesHz.findIndex((edge) => edge > hz) - 1;
      return row < 0 ? NaN : row - 0.5 + (hz - edgesHz[row]) / (edgesHz[row + 1] - edgesHz[row]);
    },
  };
}
