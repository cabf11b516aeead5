import assert from "node:assert/strict";
import { test } from "node:test";
import { placer } from "../../main/resources/undertone/page/placing.js";

const x = [0, 1, 2, 0, 1, 2, 0, 1, 2];
const y = [0, 0, 0, 1, 1, 1, 2, 2, 2];
const { next, place } = placer({ kind: "grid", placed: true, spacing: 1, x, y, shafts: [] });

function byCorners() {
  let points = x.map(() => null);
  for (const spot of [
    { x: 10, y: 10 },
    { x: 50, y: 20 },
    { x: 0, y: 50 },
    { x: 60, y: 80 },
  ]) {
    points = place(points, next(points), spot);
  }
  return points;
}

test("a grid is placed by its four corners", () => {
  const points = byCorners();
  assert.equal(next(points), -1);
  assert.deepEqual(points[1], { x: 30, y: 15, filled: true });
  assert.deepEqual(points[4], { x: 30, y: 40, filled: true });
});

test("moving a corner moves what was filled in, but not what was placed by hand", () => {
  const points = place(place(byCorners(), 4, { x: 33, y: 44 }), 0, { x: 20, y: 10 });
  assert.equal(points[1].x, 35);
  assert.deepEqual(points[4], { x: 33, y: 44 });
});
