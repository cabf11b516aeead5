// Places electrodes on a picture with few clicks: a shaft by its ends, and a grid by its corners.

/**
 * Channels that are placed together: the anchors by a click each, and the rest between them.
 * @typedef {object} Group
 * @property {number[]} anchors
 * @property {{ channel: number, weights: number[] }[]} between a weight for each anchor
 */

/** @param {Shaft} shaft */
function shaftGroup({ channels, contacts }) {
  const last = channels.length - 1;
  const between = channels.slice(1, last).map((channel, i) => {
    const along = (contacts[i + 1] - contacts[0]) / (contacts[last] - contacts[0]);
    return { channel, weights: [1 - along, along] };
  });
  return { anchors: [channels[0], channels[last]], between };
}

/**
 * None where a corner is missing.
 * @param {Layout} layout
 * @returns {Group[]}
 */
function gridGroups({ x, y }) {
  /** @type {(values: number[]) => number[]} */
  const shares = (values) => {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return values.map((value) => (value - low) / (high - low));
  };
  const [u, v] = [shares(x), shares(y)];
  const anchors = [
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 1],
  ].map(([a, b]) => u.findIndex((_, i) => Math.hypot(u[i] - a, v[i] - b) < 1e-3));
  if (anchors.includes(-1)) return [];
  const between = u.map((a, channel) => {
    const b = v[channel];
    return { channel, weights: [(1 - a) * (1 - b), a * (1 - b), (1 - a) * b, a * b] };
  });
  return [{ anchors, between: between.filter(({ channel }) => !anchors.includes(channel)) }];
}

/** @param {Layout} layout */
export function placer(layout) {
  const grid = layout.kind === "grid" && layout.placed;
  const groups = grid ? gridGroups(layout) : layout.shafts.map(shaftGroup);
  const order = [...new Set([...groups.flatMap((group) => group.anchors), ...layout.x.keys()])];
  return {
    /**
     * The channel to ask for next; -1 where all are placed.
     * @param {(Spot | null)[]} points
     */
    next: (points) => order.find((channel) => !points[channel]) ?? -1,
    /**
     * Moving an anchor moves the channels between with it, but for those placed by hand.
     * @param {(Spot | null)[]} before
     * @param {number} channel
     * @param {Spot} spot
     */
    place(before, channel, spot) {
      const points = before.map((point, i) => (i === channel ? spot : point));
      for (const { anchors, between } of groups.filter((g) => g.anchors.includes(channel))) {
        const ends = anchors.flatMap((anchor) => points[anchor] ?? []);
        if (ends.length < anchors.length) continue;
        for (const { channel: other, weights } of between) {
          if (points[other] && !points[other].filled) continue;
          const [x, y] = /** @type {const} */ (["x", "y"]).map((axis) =>
            ends.reduce((sum, end, i) => sum + weights[i] * end[axis], 0),
          );
          points[other] = { x, y, filled: true };
        }
      }
      return points;
    },
  };
}
