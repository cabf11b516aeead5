// The model that the user has laid over the spectrum.

import { ask } from "./parts.js";
import { option } from "./route.js";

/** A model's parameters are in the address as one option, of the form "a=1&b=2". */
export function overlayParameters() {
  return Object.fromEntries(new URLSearchParams(option("set")));
}

/**
 * The model's power, scaled to meet the fitted broadband where the amplitude is read.
 * @param {Stream} stream
 * @param {ChannelScope} scope
 * @param {Spectrum} spectrum
 * @returns {{ name: string, source?: Column, power?: Column, error?: string }}
 */
export function overlayOf(stream, { description }, { frequency_hz, broadband }) {
  const name = option("overlay");
  if (name === "") return { name };
  const query = { model: name, parameters: overlayParameters() };
  const { value: source, error } = ask("overlay", stream, query, Infinity);
  if (!source) return { name, error };
  const distances = frequency_hz.map((hz, i) =>
    broadband[i] && source[i] ? Math.abs(hz - description.amplitude_at_hz) : Infinity,
  );
  const anchor = distances.indexOf(distances.reduce((a, b) => Math.min(a, b)));
  const scale = (broadband[anchor] ?? 0) / (source[anchor] || 1);
  return { name, source, power: source.map((value) => value && value * scale) };
}
