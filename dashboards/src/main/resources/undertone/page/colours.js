// Colour scales that rise or diverge in lightness, so that they read with any colour vision.

import { el, setText } from "./dom.js";

/** @typedef {number[][]} Ramp red, green and blue at even steps */

/** Points on viridis. @type {Ramp} */
export const RISING = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];

const isLight = () => document.documentElement.dataset.theme === "light";

/**
 * For tiles, whose ink should not flip between black and white about the usual value.
 * @returns {Ramp}
 */
export function sequential() {
  const dark = [
    [28, 22, 66],
    [36, 58, 122],
    [20, 100, 140],
    [38, 152, 140],
    [205, 232, 120],
  ];
  const light = [
    [253, 252, 222],
    [200, 232, 186],
    [130, 204, 192],
    [58, 158, 196],
    [32, 62, 146],
  ];
  return isLight() ? light : dark;
}

/** Blue for less, orange for more, and the page's own grey for no change. @returns {Ramp} */
export function diverging() {
  const dark = [
    [110, 190, 255],
    [38, 104, 165],
    [40, 48, 60],
    [176, 98, 24],
    [255, 190, 90],
  ];
  const light = [
    [12, 74, 140],
    [110, 168, 218],
    [236, 239, 243],
    [244, 168, 84],
    [160, 62, 4],
  ];
  return isLight() ? light : dark;
}

/**
 * A value's colour, and the ink that can be read on it.
 * @param {Ramp} ramp
 * @param {Range2} range
 * @param {number} value
 */
export function shade(ramp, [low, high], value) {
  const at = Math.min(1, Math.max(0, (value - low) / (high - low || 1))) * (ramp.length - 1);
  const step = Math.min(ramp.length - 2, Math.floor(at));
  const rgb = ramp[step].map((from, i) =>
    Math.round(from + (ramp[step + 1][i] - from) * (at - step)),
  );
  const [r, g, b] = rgb.map((level) => (level / 255) ** 2.2);
  const bright = 0.2126 * r + 0.7152 * g + 0.0722 * b > 0.18;
  return { fill: `rgb(${rgb.join(" ")})`, ink: bright ? "#000" : "#fff" };
}

/** @type {Map<string, string>} */
const known = new Map();

/**
 * One of the theme's colours, for a canvas.
 * @param {string} name
 */
export function themed(name) {
  const root = document.documentElement;
  const key = `${root.dataset.theme} ${name}`;
  const colour = known.get(key) ?? getComputedStyle(root).getPropertyValue(`--${name}`).trim();
  known.set(key, colour);
  return colour;
}

/** The key to a colour scale. */
export function colourKey() {
  const [low, bar, high, unit] = [el("span"), el("span", "ramp"), el("span"), el("span", "unit")];
  return {
    element: el("div", "colour-key", low, bar, high, unit),
    /**
     * @param {Ramp} ramp
     * @param {string[]} ends
     * @param {string} unitText
     */
    show(ramp, ends, unitText) {
      const stops = ramp.map((rgb) => `rgb(${rgb.join(" ")})`).join(",");
      bar.style.backgroundImage = `linear-gradient(to right, ${stops})`;
      setText(low, ends[0]);
      setText(high, ends[1]);
      setText(unit, `(${unitText})`);
    },
  };
}
