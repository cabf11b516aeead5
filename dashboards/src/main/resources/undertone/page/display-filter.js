// The EEG view's filters. They run forwards only, as an EEG machine's do.

/** @typedef {{ lowHz: number, highHz: number, notchHz: number }} Filters 0 is off */
/** @typedef {[b0: number, b1: number, b2: number, a1: number, a2: number]} Section */

const NOTCH_WIDTH_HZ = 4;
const BRIDGED_S = 0.25;

/**
 * Whether a filter at this frequency can be had at this rate.
 * @param {number} hz
 * @param {number} rateHz
 */
export function isWithinReach(hz, rateHz) {
  return hz < 0.49 * rateHz;
}

/**
 * A single-pole high-pass, a two-pole Butterworth low-pass and a notch, by the bilinear transform.
 * @param {Filters} filters
 * @param {number} rateHz
 */
function sections({ lowHz, highHz, notchHz }, rateHz) {
  /** @param {number} hz */
  const warped = (hz) => Math.tan((Math.PI * hz) / rateHz);
  /** @param {number} hz */
  const used = (hz) => hz > 0 && isWithinReach(hz, rateHz);
  /** @type {Section[]} */
  const all = [];
  if (used(lowHz)) {
    const k = warped(lowHz);
    all.push([1 / (1 + k), -1 / (1 + k), 0, (k - 1) / (k + 1), 0]);
  }
  if (used(highHz)) {
    const k = warped(highHz);
    const n = 1 + Math.SQRT2 * k + k * k;
    const b = (k * k) / n;
    all.push([b, 2 * b, b, (2 * (k * k - 1)) / n, (1 - Math.SQRT2 * k + k * k) / n]);
  }
  if (used(notchHz)) {
    const gain = 1 / (1 + warped(NOTCH_WIDTH_HZ));
    const middle = -2 * gain * Math.cos((2 * Math.PI * notchHz) / rateHz);
    all.push([gain, middle, gain, middle, 2 * gain - 1]);
  }
  return all;
}

/**
 * The mean of the known values in a stretch.
 * @param {Float32Array} uv
 */
function level(uv) {
  let [sum, count] = [0, 0];
  for (const value of uv) {
    if (Number.isNaN(value)) break;
    sum += value;
    count++;
  }
  return sum / count;
}

/**
 * Filters one trace in place, piece after piece. It starts anew after a long gap, from the
 * level that it finds there, so that an amplifier's offset does not ring across the page.
 * @param {Filters} filters
 * @param {number} rateHz
 * @returns {(uv: Float32Array) => void}
 */
export function displayFilter(filters, rateHz) {
  const chain = sections(filters, rateHz);
  const state = new Float64Array(2 * chain.length);
  let [offset, missing] = [NaN, 0];
  return (uv) => {
    for (let i = 0; i < uv.length; i++) {
      if (Number.isNaN(uv[i])) {
        if (++missing > BRIDGED_S * rateHz) offset = NaN;
        continue;
      }
      missing = 0;
      if (Number.isNaN(offset)) {
        offset = level(uv.subarray(i, i + Math.ceil(rateHz)));
        state.fill(0);
      }
      let x = uv[i] - offset;
      for (let s = 0; s < chain.length; s++) {
        const c = chain[s];
        const y = c[0] * x + state[2 * s];
        state[2 * s] = c[1] * x - c[3] * y + state[2 * s + 1];
        state[2 * s + 1] = c[2] * x - c[4] * y;
        x = y;
      }
      uv[i] = x;
    }
  };
}
