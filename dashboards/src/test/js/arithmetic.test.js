import assert from "node:assert/strict";
import { test } from "node:test";
import { toCsv } from "../../main/resources/undertone/page/csv.js";
import { clock, fixed, short, signed } from "../../main/resources/undertone/page/format.js";
import { localExponent, median, octaves } from "../../main/resources/undertone/page/stats.js";

test("text that a spreadsheet would run stays text, and numbers stay numbers", () => {
  const row = ["=1+1", "+x", "-x", "@x", " =1", "\t1", 'a,"b"', "a;=1", -1.5, null];
  assert.equal(toCsv([row]), `'=1+1,'+x,'-x,'@x,' =1,"'\t1","a,""b""","a;=1",-1.5,\n`);
});

test("an unknown number is a dash, and a rounded zero has no sign", () => {
  assert.deepEqual([fixed(null, 1), signed(null, 1), short(null)], ["—", "—", "—"]);
  assert.deepEqual([signed(-0.01, 1), signed(0.26, 1), signed(-2, 0)], ["0.0", "+0.3", "−2"]);
});

test("long numbers get a power of ten", () => {
  assert.deepEqual(
    [1e-10, 2.5e12, -3e-5, 1234].map((value) => short(value)),
    ["10⁻¹⁰", "2.5×10¹²", "−3×10⁻⁵", "1230"],
  );
});

test("times run past a day", () => {
  assert.deepEqual([59.9, 3600, 90061].map(clock), ["0:59", "1:00:00", "25:01:01"]);
});

test("the median leaves unknown values out", () => {
  assert.equal(median([10, null, 2, 9, 1]), 5.5);
  assert.equal(median([null]), null);
});

test("the local exponent of a power law is its exponent, whatever is left out", () => {
  const hz = Array.from({ length: 100 }, (_, i) => i + 1);
  const power = hz.map((f) => (f === 50 ? 1e9 : 7 * f ** -2.5));
  assert.ok(Math.abs(localExponent(hz, power, (f) => f > 20 && f !== 50) - 2.5) < 1e-9);
  assert.equal(
    localExponent(hz, power, (f) => f < 3),
    null,
  );
});

test("octaves cover the band exactly", () => {
  assert.deepEqual(octaves(2, 8), [
    [2, 4],
    [4, 8],
  ]);
  assert.deepEqual(octaves(80, 100), [[80, 100]]);
});
