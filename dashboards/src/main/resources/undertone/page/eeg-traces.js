// Turns fetched samples into the traces of the EEG view: its montage, then its filters.

import { displayFilter } from "./display-filter.js";
import { averageOf } from "./display-montage.js";
import { median } from "./stats.js";

/** @typedef {import("./sample-tape.js").Piece} Piece */
/** @typedef {import("./display-montage.js").Derivation} Derivation */

/**
 * A piece's channels, with NaN wherever an electrode was of no use to an average.
 * @param {Piece} piece
 */
function working({ uv, leftOut, first, rateHz }) {
  const kept = [...uv];
  for (const { channel, from_s, to_s, reason } of leftOut) {
    if (reason === "transient") continue;
    if (kept[channel] === uv[channel]) kept[channel] = uv[channel].slice();
    const [from, to] = [from_s, to_s].map((s) => Math.max(0, Math.round(s * rateHz) - first));
    kept[channel].fill(NaN, from, to);
  }
  return kept;
}

/**
 * Each piece is worked out once, so it must be given the pieces of one stretch, in order.
 * @param {Derivation[]} derivations
 * @param {import("./display-filter.js").Filters} filters
 * @returns {(piece: Piece) => Piece} the same stretch, with a trace in place of each channel
 */
export function tracer(derivations, filters) {
  /** @type {WeakMap<Piece, Piece>} */
  const done = new WeakMap();
  /** @type {((uv: Float32Array) => void)[]} */
  const chains = [];
  /** @type {number[] | undefined} */
  let levels;

  /** @param {Piece} piece */
  function trace(piece) {
    const averaged = derivations.some(({ less }) => less === "average");
    levels ??= piece.uv.map(() => NaN);
    const average = averaged ? averageOf(working(piece), levels, piece.count) : undefined;
    const uv = derivations.map(({ channel, less }, row) => {
      const values = piece.uv[channel].slice();
      const reference = typeof less === "number" ? piece.uv[less] : average;
      for (let i = 0; reference && i < values.length; i++) values[i] -= reference[i];
      (chains[row] ??= displayFilter(filters, piece.rateHz))(values);
      return values;
    });
    const leftOut = piece.leftOut.flatMap((stretch) =>
      derivations.flatMap(({ channel, less }, row) =>
        channel === stretch.channel || less === stretch.channel
          ? [{ ...stretch, channel: row }]
          : [],
      ),
    );
    return { ...piece, uv, leftOut };
  }

  return (piece) => {
    const traced = done.get(piece) ?? trace(piece);
    done.set(piece, traced);
    return traced;
  };
}

/**
 * How far the usual trace strays from its line, in µV; null with less than two seconds to go by.
 * @param {Piece[]} pieces
 */
export function usualReach(pieces) {
  const count = pieces.reduce((sum, piece) => sum + piece.count, 0);
  if (pieces.length === 0 || count < 2 * pieces[0].rateHz) return null;
  const stride = Math.ceil(count / 200);
  const reaches = pieces[0].uv.map((_, row) => {
    const sizes = [];
    for (const { uv } of pieces) {
      for (let i = 0; i < uv[row].length; i += stride) sizes.push(Math.abs(uv[row][i]) || null);
    }
    return median(sizes);
  });
  return median(reaches);
}
