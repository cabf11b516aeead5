// A stream's time as people read it: by the clock where its start is known, or else as elapsed.

import { clock } from "./format.js";

/** @typedef {Pick<Stream, "started_at">} Dated */

const DAY_S = 86400;
const STEPS_S = [
  ...[1, 2, 5, 10, 15, 30],
  ...[1, 2, 5, 10, 15, 30].map((minutes) => 60 * minutes),
  ...[1, 2, 3, 6, 12, 24, 48].map((hours) => 3600 * hours),
];

/**
 * A date whose UTC fields are what a clock on the wall showed. A start without a zone, as in EDF,
 * is shown as it was written; any other in this computer's zone.
 * @param {string} startedAt
 * @param {number} timeS
 */
function wall(startedAt, timeS) {
  const zoned = startedAt.endsWith("Z");
  const date = new Date(Date.parse(zoned ? startedAt : `${startedAt}Z`) + Math.round(1000 * timeS));
  return zoned ? new Date(date.getTime() - 60_000 * date.getTimezoneOffset()) : date;
}

/**
 * @param {Dated} stream
 * @param {number} timeS
 */
export function timeText({ started_at }, timeS) {
  return started_at ? wall(started_at, timeS).toISOString().slice(11, 19) : clock(timeS);
}

/**
 * Empty where the start is not known.
 * @param {Dated} stream
 * @param {number} timeS
 */
export function dateText({ started_at }, timeS) {
  return started_at ? wall(started_at, timeS).toISOString().slice(0, 10) : "";
}

/** @param {Dated} stream */
export function timeAxisName({ started_at }) {
  return started_at ? "Clock time" : "Elapsed time";
}

/**
 * Ticks at round times. Midnight is named by its date.
 * @param {Dated} stream
 * @param {Range2} range
 * @param {number} most
 * @returns {{ timeS: number, text: string }[]}
 */
export function timeTicks(stream, [fromS, toS], most) {
  const stepS = STEPS_S.find((step) => (toS - fromS) / step <= most) ?? 7 * DAY_S;
  const { started_at } = stream;
  const zeroS = started_at ? wall(started_at, fromS).getTime() / 1000 - fromS : 0;
  const ticks = [];
  for (let n = Math.ceil((fromS + zeroS) / stepS); n * stepS - zeroS <= toS; n++) {
    const timeS = n * stepS - zeroS;
    const full = timeText(stream, timeS + 0.001);
    const brief = started_at && stepS >= 60 ? full.slice(0, 5) : full;
    ticks.push({ timeS, text: full === "00:00:00" ? dateText(stream, timeS + 0.001) : brief });
  }
  return ticks;
}
