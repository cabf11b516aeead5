// The samples behind the EEG view. They are fetched in pieces, and only those that are new.

/**
 * Consecutive samples of every channel. Sample n lies at n / rateHz seconds.
 * @typedef {object} Piece
 * @property {number} rateHz
 * @property {number} first
 * @property {number} count
 * @property {Float32Array[]} uv
 * @property {LeftOut[]} leftOut
 */

/** Before the page, for the filters to settle in. */
const LEAD_S = 3;
const PATIENCE_MS = 20_000;
const RETRY_MS = 2000;
const HEAD_BYTES = 24;

/**
 * @param {ArrayBuffer} bytes as SamplesRoute packs them
 * @returns {Piece}
 */
function unpack(bytes) {
  const head = new DataView(bytes);
  const [count, channels] = [head.getInt32(16, true), head.getInt32(20, true)];
  const rest = new Uint8Array(bytes, HEAD_BYTES + 4 * count * channels);
  return {
    rateHz: head.getFloat64(0, true),
    first: head.getFloat64(8, true),
    count,
    uv: Array.from(
      { length: channels },
      (_, channel) => new Float32Array(bytes, HEAD_BYTES + 4 * count * channel, count),
    ),
    leftOut: JSON.parse(new TextDecoder().decode(rest)),
  };
}

/**
 * @param {string} stream
 * @param {number} fromS
 * @param {number} toS
 */
async function fetchPiece(stream, fromS, toS) {
  const query = new URLSearchParams({ stream, from_s: String(fromS), to_s: String(toS) });
  const response = await fetch(`api/samples?${query}`, {
    headers: { Accept: "application/x-undertone-page" },
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
  if (response.ok) return unpack(await response.arrayBuffer());
  const reason = await response.json().catch(() => ({}));
  throw new Error(reason.error ?? `the server answered ${response.status}`);
}

/**
 * A piece that was fetched from the last sample of the one before, moved to meet it. Read again
 * from a recording, a common average may differ by a constant, which would be drawn as a step.
 * @param {Piece} before
 * @param {Piece} piece
 * @returns {Piece}
 */
function joined(before, piece) {
  const uv = piece.uv.map((values, channel) => {
    const step = before.uv[channel][before.count - 1] - values[0];
    return step ? values.subarray(1).map((value) => value + step) : values.subarray(1);
  });
  return { ...piece, first: piece.first + 1, count: piece.count - 1, uv };
}

/** @param {Piece} piece */
export function endOf({ first, count, rateHz }) {
  return (first + count) / rateHz;
}

/**
 * @param {string} stream
 * @param {number} longestS the most that the server gives at once
 */
export function sampleTape(stream, longestS) {
  const tape = {
    /** Unbroken, and in order. A new array means a new stretch of time. @type {Piece[]} */
    pieces: [],
    trouble: "",
    want,
  };
  /** @type {Range2} */
  let wanted = [0, 0];
  let busy = false;
  let retryAtMs = 0;

  /** The next stretch to fetch, and whether it goes on from what is held. */
  function missing() {
    const [fromS, toS] = [Math.max(0, wanted[0] - LEAD_S), wanted[1]];
    const [oldest, newest] = [tape.pieces[0], tape.pieces.at(-1)];
    const goesOn =
      newest && oldest.first <= wanted[0] * oldest.rateHz + 1 && fromS <= endOf(newest);
    const startS = goesOn ? endOf(newest) - 1 / newest.rateHz : fromS;
    const enough = toS - startS < (goesOn ? 1.99 / newest.rateHz : 1e-3);
    return enough ? undefined : { startS, endS: Math.min(toS, startS + longestS), goesOn };
  }

  async function load() {
    for (let next = missing(); next; next = missing()) {
      const piece = await fetchPiece(stream, next.startS, next.endS);
      tape.trouble = "";
      if (piece.count < 2) return;
      if (next.goesOn) tape.pieces.push(joined(tape.pieces[tape.pieces.length - 1], piece));
      else tape.pieces = [piece];
      while (tape.pieces.length > 1 && endOf(tape.pieces[0]) < wanted[0] - LEAD_S) {
        tape.pieces.shift();
      }
    }
  }

  /**
   * @param {number} fromS
   * @param {number} toS
   */
  function want(fromS, toS) {
    wanted = [Math.max(0, fromS), toS];
    if (busy || performance.now() < retryAtMs) return;
    busy = true;
    load()
      .catch((error) => {
        retryAtMs = performance.now() + RETRY_MS;
        tape.trouble = `The samples could not be fetched: ${error.message}.`;
      })
      .finally(() => (busy = false));
  }

  return tape;
}
