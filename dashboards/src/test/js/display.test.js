import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import { displayFilter } from "../../main/resources/undertone/page/display-filter.js";
import { derivationsOf } from "../../main/resources/undertone/page/display-montage.js";
import { tracer } from "../../main/resources/undertone/page/eeg-traces.js";
import { timeText, timeTicks } from "../../main/resources/undertone/page/time-axis.js";

const RATE_HZ = 250;
const OFF = { lowHz: 0, highHz: 0, notchHz: 0 };

function sine(hz, seconds, offset = 0) {
  return Float32Array.from(
    { length: seconds * RATE_HZ },
    (_, i) => offset + 100 * Math.sin((2 * Math.PI * hz * i) / RATE_HZ),
  );
}

function gain(filters, hz) {
  const uv = sine(hz, 40);
  displayFilter({ ...OFF, ...filters }, RATE_HZ)(uv);
  const late = uv.subarray(20 * RATE_HZ);
  return Math.sqrt((2 * late.reduce((sum, value) => sum + value ** 2, 0)) / late.length) / 100;
}

test("each filter is 3 dB down where it says, and leaves alpha alone", () => {
  for (const [filters, hz, expected] of [
    [{ lowHz: 1 }, 1, Math.SQRT1_2],
    [{ lowHz: 0.1 }, 0.1, Math.SQRT1_2],
    [{ highHz: 70 }, 70, Math.SQRT1_2],
    [{ highHz: 15 }, 30, 0.226],
    [{ notchHz: 50 }, 50, 0],
    [{ notchHz: 60 }, 60, 0],
    [{ lowHz: 1, highHz: 70, notchHz: 50 }, 10, 0.995],
    [{ highHz: 150 }, 100, 1],
  ]) {
    const found = gain(filters, hz);
    assert.ok(Math.abs(found - expected) < 0.005, `${JSON.stringify(filters)} at ${hz}: ${found}`);
  }
});

test("an amplifier's offset does not ring, at the start or after missing samples", () => {
  const uv = sine(10, 4, 30_000);
  uv.set(sine(10, 1, -20_000), 3 * RATE_HZ);
  uv.fill(NaN, 2 * RATE_HZ, 3 * RATE_HZ);
  displayFilter({ lowHz: 0.3, highHz: 70, notchHz: 0 }, RATE_HZ)(uv);
  assert.equal(uv.filter(Number.isNaN).length, RATE_HZ);
  assert.ok(uv.every((value) => !(Math.abs(value) > 110)));
});

test("lost packets do not flatten a slow wave", () => {
  const [whole, lossy] = [sine(0.5, 4), sine(0.5, 4)];
  for (let i = 300; i < lossy.length; i += 50) lossy.fill(NaN, i, i + 2);
  for (const uv of [whole, lossy]) displayFilter({ ...OFF, lowHz: 0.1 }, RATE_HZ)(uv);
  assert.ok(lossy.every((value, i) => !(Math.abs(value - whole[i]) > 3)));
});

test("a trace is the same however its samples were cut", () => {
  const [whole, cut] = [sine(7, 4), sine(7, 4)];
  const filters = { lowHz: 1, highHz: 30, notchHz: 50 };
  displayFilter(filters, RATE_HZ)(whole);
  const filter = displayFilter(filters, RATE_HZ);
  for (const [from, to] of [
    [0, 300],
    [300, 301],
    [301, 1000],
  ])
    filter(cut.subarray(from, to));
  assert.deepEqual(cut, whole);
});

function traces(montage, uv, leftOut = []) {
  const description = { bipolar: [{ label: "a-b", first: 0, second: 1 }], sides: [] };
  const derivations = derivationsOf(
    montage,
    uv.map((_, i) => `e${i}`),
    description,
  );
  return tracer(derivations, OFF)({ rateHz: RATE_HZ, first: 0, count: RATE_HZ, uv, leftOut });
}

function assertSame(found, expected) {
  assert.ok(found.every((value, i) => Math.abs(value - expected(i)) < 0.01));
}

test("a bipolar trace is the first less the second, and is marked where either was left out", () => {
  const [a, b] = [sine(5, 1), sine(9, 1)];
  const stretch = { channel: 1, from_s: 0.2, to_s: 0.4, reason: "transient" };
  const { uv, leftOut } = traces("bipolar", [a, b], [stretch]);
  assertSame(uv[0], (i) => a[i] - b[i]);
  assert.deepEqual(leftOut, [{ ...stretch, channel: 0 }]);
});

test("an excluded electrode stays out of the average", () => {
  const all = [5, 9, 13, 20].map((hz) => sine(hz, 1, 1000));
  const { uv } = traces("average", all, [{ channel: 3, from_s: 0, to_s: 1, reason: "excluded" }]);
  assertSame(uv[0], (i) => all[0][i] - (all[0][i] + all[1][i] + all[2][i]) / 3);
});

test("ticks fall on round clock times, and midnight is named by its date", () => {
  const night = { started_at: "2027-01-05T23:20:30" };
  assert.deepEqual(timeTicks(night, [0, 5400], 4), [
    { timeS: 570, text: "23:30" },
    { timeS: 2370, text: "2027-01-06" },
    { timeS: 4170, text: "00:30" },
  ]);
  assert.equal(timeText({ started_at: "2027-01-05T23:20" }, 61), "23:21:01");
  assert.deepEqual(timeTicks({ started_at: null }, [50, 130], 2), [
    { timeS: 60, text: "1:00" },
    { timeS: 120, text: "2:00" },
  ]);
});

test("an instant is shown in this computer's zone, across a change of the clocks", () => {
  process.env.TZ = "Europe/Berlin";
  const night = { started_at: "2027-03-28T00:30:00Z" };
  assert.deepEqual([timeText(night, 0), timeText(night, 3600)], ["01:30:00", "03:30:00"]);
});
