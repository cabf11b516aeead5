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

/** For spectrograms: from near black, so that a flat EEG is dark in either theme. @type {Ramp} */
export const SPECTRAL = [
  [6, 6, 28],
  [34, 30, 120],
  [24, 92, 180],
  [20, 160, 170],
  [110, 204, 96],
  [244, 222, 56],
  [255, 252, 224],
];

/** For rhythms: embers on black. @type {Ramp} */
export const GLOWING = [
  [6, 6, 16],
  [52, 16, 92],
  [160, 40, 104],
  [240, 116, 40],
  [252, 244, 170],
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
 * @param {Ramp} ramp
 * @param {number} share from 0 to 1
 */
export function rgbOf(ramp, share) {
  const at = Math.min(1, Math.max(0, share)) * (ramp.length - 1);
  const step = Math.min(ramp.length - 2, Math.floor(at));
  return ramp[step].map((from, i) => Math.round(from + (ramp[step + 1][i] - from) * (at - step)));
}

/**
 * A value's colour, and the ink that can be read on it.
 * @param {Ramp} ramp
 * @param {Range2} range
 * @param {number} value
 */
export function shade(ramp, [low, high], value) {
  const rgb = rgbOf(ramp, (value - low) / (high - low || 1));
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

/** @param {string} name one that the theme gives as #rrggbb */
export function themedRgb(name) {
  return [1, 3, 5].map((at) => parseInt(themed(name).slice(at, at + 2), 16));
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
