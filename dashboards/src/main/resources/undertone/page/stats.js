// The little arithmetic that the page does for itself.

/**
 * The known values, in rising order.
 * @param {Column} values
 */
export function sorted(values) {
  return values.filter((value) => value != null).sort((a, b) => a - b);
}

/**
 * @param {number[]} rising
 * @param {number} share
 * @returns {Num}
 */
export function quantile(rising, share) {
  if (rising.length === 0) return null;
  const at = (rising.length - 1) * share;
  const [below, above] = [rising[Math.floor(at)], rising[Math.ceil(at)]];
  return below + (above - below) * (at % 1);
}

/** @param {Column} values */
export function median(values) {
  return quantile(sorted(values), 0.5);
}

/** @param {Num | undefined} ratio */
export function decibels(ratio) {
  return ratio != null && ratio > 0 ? 10 * Math.log10(ratio) : null;
}

/**
 * The smallest and largest known value; undefined where there is none.
 * @param {Column[]} columns
 * @returns {Range2 | undefined}
 */
export function extent(columns) {
  let [low, high] = [Infinity, -Infinity];
  for (const column of columns) {
    for (const value of column) {
      if (value != null) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  return low <= high ? [low, high] : undefined;
}

/**
 * Minus the least-squares slope of log power on log frequency; null with under three points.
 * @param {number[]} frequenciesHz
 * @param {Column} power
 * @param {(frequencyHz: number) => boolean} include
 * @returns {Num}
 */
export function localExponent(frequenciesHz, power, include) {
  let [n, sx, sy, sxx, sxy] = [0, 0, 0, 0, 0];
  frequenciesHz.forEach((hz, i) => {
    const value = power[i];
    if (value == null || value <= 0 || !include(hz)) return;
    const [x, y] = [Math.log(hz), Math.log(value)];
    [n, sx, sy, sxx, sxy] = [n + 1, sx + x, sy + y, sxx + x * x, sxy + x * y];
  });
  return n < 3 ? null : -(n * sxy - sx * sy) / (n * sxx - sx * sx);
}

/**
 * Splits a band into equal ratios of about an octave.
 * @param {number} lowHz
 * @param {number} highHz
 * @returns {Range2[]}
 */
export function octaves(lowHz, highHz) {
  const count = Math.max(1, Math.floor(Math.log2(highHz / lowHz)));
  const edge = (/** @type {number} */ i) => lowHz * (highHz / lowHz) ** (i / count);
  return Array.from({ length: count }, (_, i) => [edge(i), edge(i + 1)]);
}
