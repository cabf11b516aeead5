// The EEG view's montages. They are made in the browser, from the analysed channels.

/**
 * One trace: a channel, less another or less the average.
 * @typedef {object} Derivation
 * @property {string} label
 * @property {number} channel
 * @property {number | "average"} [less]
 * @property {string} side "left", "right", or empty
 * @property {boolean} startsChain
 */

const LEAST_AVERAGED = 3;

/**
 * The montages that these channels allow.
 * @param {Description} description
 * @param {number} channels
 * @returns {[value: string, label: string][]}
 */
export function montagesOf({ referential, bipolar }, channels) {
  /** @type {[string, string][]} */
  const montages = [["analysed", "As analysed"]];
  if (bipolar.length > 0) montages.push(["bipolar", "Bipolar"]);
  if (referential && channels >= LEAST_AVERAGED) montages.push(["average", "Average"]);
  return montages;
}

/**
 * @param {string} montage
 * @param {string[]} labels
 * @param {Description} description
 * @returns {Derivation[]}
 */
export function derivationsOf(montage, labels, { bipolar, sides }) {
  /** @param {number} channel */
  const sideOf = (channel) =>
    sides.length < 2 ? "" : (sides.find((side) => side.channels.includes(channel))?.name ?? "");
  if (montage === "bipolar") {
    return bipolar.map(({ label, first, second }, i) => ({
      label,
      channel: first,
      less: second,
      side: sideOf(first) || sideOf(second),
      startsChain: i > 0 && bipolar[i - 1].second !== first,
    }));
  }
  return labels.map((label, channel) => {
    const plain = { channel, side: sideOf(channel), startsChain: false };
    const name = label.replace(/^EEG +(?=\S)/, "");
    return montage === "average"
      ? { ...plain, label: `${name.replace(/-ref$/i, "")}-Avg`, less: "average" }
      : { ...plain, label: name };
  });
}

/**
 * The mean of the channels at each sample. Each is taken from its own level, so that one which
 * drops out does not move the rest.
 * @param {Float32Array[]} channels
 * @param {number[]} levels
 * @param {number} count
 */
export function averageOf(channels, levels, count) {
  const [sums, known] = [new Float32Array(count), new Uint16Array(count)];
  channels.forEach((uv, channel) => {
    for (let i = 0; i < count; i++) {
      if (Number.isNaN(uv[i])) continue;
      if (Number.isNaN(levels[channel])) levels[channel] = uv[i];
      sums[i] += uv[i] - levels[channel];
      known[i]++;
    }
  });
  return sums.map((sum, i) => (known[i] < LEAST_AVERAGED ? NaN : sum / known[i]));
}
