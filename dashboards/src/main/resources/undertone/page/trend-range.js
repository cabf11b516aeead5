// The stretch of time that the Trends view shows. The address holds its length, as `last`, and its
// end, as `to`, unless it follows the present.

import { isReview, lastS } from "./moment.js";
import { ask } from "./parts.js";
import * as route from "./route.js";

const HOUR_S = 3600;
const LONGEST_S = 168 * HOUR_S;
const SHORTEST_S = 10;

/** "All" widens by these steps, so that the picture seldom jumps. */
const GROWING_S = [
  ...[2, 3, 5, 10, 15, 20, 30, 45].map((minutes) => 60 * minutes),
  ...[1, 1.5, 2, 3, 4, 6, 8, 12, 18, 24, 36, 48, 72, 120].map((hours) => HOUR_S * hours),
];

/** @type {[value: string, label: string][]} */
export const LENGTHS = [
  ["", "All"],
  ["300", "5 min"],
  ["1800", "30 min"],
  ["7200", "2 h"],
  ["28800", "8 h"],
  ["86400", "24 h"],
  ["604800", "7 d"],
];

/** @param {string} name */
function positive(name) {
  const value = Number(route.option(name));
  return value > 0 && value < 1e9 ? value : undefined;
}

/**
 * @param {Stream} stream
 * @returns {{ range: Range2, lengthS: number, follows: boolean }}
 */
export function trendRange(stream) {
  const wholeS = stream.replay?.duration_s ?? GROWING_S.find((s) => s >= stream.time_s);
  const lengthS = Math.max(SHORTEST_S, positive("last") ?? wholeS ?? LONGEST_S);
  const toS = Math.max(lengthS, positive("to") ?? lastS(stream));
  return { range: [toS - lengthS, toS], lengthS, follows: !positive("to") && !isReview(stream) };
}

/**
 * Shows a stretch, kept within what there is. One that reaches the present follows it.
 * @param {Stream} stream
 * @param {number} middleS
 * @param {number} lengthS
 */
export function showRange(stream, middleS, lengthS) {
  const length = Math.round(Math.max(SHORTEST_S, lengthS));
  const toS = Math.round(Math.max(length, middleS + length / 2));
  if (length >= lastS(stream)) route.go({ last: "", to: "" });
  else route.go({ last: String(length), to: toS >= lastS(stream) ? "" : String(toS) });
}

/**
 * The trends over that stretch, fetched about as often as a new column falls due.
 * @param {Stream} stream
 * @param {number} widthPx
 */
export function panoramaOf(stream, widthPx) {
  const { range, lengthS, follows } = trendRange(stream);
  const columns = 100 * Math.max(2, Math.min(10, Math.round(widthPx / 150)));
  const columnMs = (1000 * lengthS) / columns / (stream.replay ? (stream.replay.speed ?? 1e3) : 1);
  const ended = stream.state === "ended";
  const query = { span_s: lengthS, columns, ended, ...(follows ? {} : { to_s: range[1] }) };
  return ask(
    "panorama",
    stream,
    query,
    ended ? Infinity : Math.max(1000, Math.min(5000, columnMs)),
  );
}
