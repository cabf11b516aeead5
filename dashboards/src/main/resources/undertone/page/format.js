// Numbers as text. An unknown one is a dash, never a zero.

export const ABSENT = "—";

/**
 * @param {Num | undefined} value
 * @param {number} digits
 */
export function fixed(value, digits) {
  if (value == null) return ABSENT;
  const text = value.toFixed(digits);
  return Number(text) === 0 ? text.replace("-", "") : text.replace("-", "−");
}

/**
 * @param {Num | undefined} value
 * @param {number} digits
 */
export function signed(value, digits) {
  const text = fixed(value, digits);
  return Number(text) > 0 ? `+${text}` : text;
}

/**
 * @param {Num | undefined} value
 * @param {Num | undefined} error
 */
export function withError(value, error) {
  if (value == null || error == null) return fixed(value, 2);
  return `${fixed(value, 2)} ± ${fixed(error, error < 0.005 ? 3 : 2)}`;
}

/**
 * At most the given significant digits, with a power of ten where the number is long.
 * @param {Num | undefined} value
 * @returns {string}
 */
export function short(value, digits = 3) {
  if (value == null) return ABSENT;
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e5)) {
    return String(Number(value.toPrecision(digits))).replace("-", "−");
  }
  const [mantissa, power] = value.toExponential(digits - 1).split("e");
  const raised = String(Number(power)).replace(/./g, (c) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(c)] ?? "⁻");
  return Number(mantissa) === 1 ? `10${raised}` : `${short(Number(mantissa), digits)}×10${raised}`;
}

/**
 * As m:ss, or h:mm:ss from an hour on.
 * @param {number} seconds
 */
export function clock(seconds) {
  const whole = Math.floor(Math.max(0, seconds));
  const [h, m, s] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  const two = (/** @type {number} */ n) => String(n).padStart(2, "0");
  return h > 0 ? `${h}:${two(m)}:${two(s)}` : `${m}:${two(s)}`;
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds >= 3600) return `${short(seconds / 3600, 2)} h`;
  return seconds >= 60 ? `${short(seconds / 60, 2)} min` : `${short(seconds, 2)} s`;
}

/**
 * With a capital and a full stop.
 * @param {string} text
 */
export function sentence(text) {
  return text.replace(/^./, (c) => c.toUpperCase()).replace(/[^.]$/, "$&.");
}

/**
 * Times of day read as the axes' do, whatever the browser's language.
 * @type {Intl.DateTimeFormatOptions}
 */
export const HOURS_24 = { hourCycle: "h23" };
