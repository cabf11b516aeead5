// What the views that draw on a canvas share.

import { canvasFont } from "./axes.js";

/** A CSS millimetre. It is a true one only on a screen that reports its size honestly. */
export const PX_PER_MM = 96 / 25.4;

/**
 * Sizes a canvas to its place on the page, and clears it. It is drawn on in the device's pixels.
 * @param {HTMLCanvasElement} canvas
 */
export function blank(canvas) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) =>
    Math.max(1, Math.round(size * devicePixelRatio)),
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const ctx = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  ctx.clearRect(0, 0, width, height);
  ctx.font = canvasFont(11);
  ctx.textBaseline = "middle";
  ctx.textAlign = "left";
  return { ctx, width, height };
}

/**
 * Lets an element reach down to the bottom of the window, whatever stands above it.
 * @param {HTMLElement} element
 * @param {number} leastPx
 * @param {number} [mostPx]
 */
export function fillWindow(element, leastPx, mostPx = Infinity) {
  const roomPx = innerHeight - element.getBoundingClientRect().top - scrollY - 12;
  element.style.height = `${Math.floor(Math.min(mostPx, Math.max(leastPx, roomPx)))}px`;
}

/**
 * How far across an element the pointer is, from 0 to 1.
 * @param {MouseEvent} event
 * @param {Element} element
 */
export function shareAcross(event, element) {
  const { left, width } = element.getBoundingClientRect();
  return Math.min(1, Math.max(0, (event.clientX - left) / width));
}

/**
 * How far down an element the pointer is, from 0 to 1; null where it is above or below.
 * @param {MouseEvent} event
 * @param {Element} element
 */
export function shareDown(event, element) {
  const { top, height } = element.getBoundingClientRect();
  const share = (event.clientY - top) / height;
  return share >= 0 && share < 1 ? share : null;
}

/**
 * Text cut to a width.
 * @param {CanvasRenderingContext2D} ctx
 * @param {string} text
 * @param {number} width
 */
export function cutTo(ctx, text, width) {
  const whole = ctx.measureText(text).width;
  if (whole <= width) return text;
  for (let kept = Math.floor((text.length * width) / whole); kept >= 3; kept--) {
    const cut = `${text.slice(0, kept)}…`;
    if (ctx.measureText(cut).width <= width) return cut;
  }
  return "";
}
