// Rhythms by band, so that a map can show where they are.

/**
 * The peaks that are no harmonics.
 * @param {Pick<Reading, "peaks">} reading
 */
export function ownRhythms({ peaks }) {
  return peaks.filter((peak) => peak.harmonic_of_hz == null);
}

/**
 * The height of the tallest rhythm centred in a band: 0 dB where the fit finds none, and unknown
 * where there is no fit, or only a harmonic.
 * @param {Pick<Reading, "amplitude_log10" | "peaks">} reading
 * @param {Band} band
 * @returns {Num}
 */
export function heightIn({ amplitude_log10, peaks }, { low_hz, high_hz }) {
  if (amplitude_log10 == null) return null;
  const inside = peaks.filter(({ centre_hz: hz }) => hz >= low_hz && hz < (high_hz ?? Infinity));
  const own = ownRhythms({ peaks: inside });
  if (inside.length > 0 && own.length === 0) return null;
  return Math.max(0, ...own.map((peak) => peak.height_db ?? 0));
}

/**
 * A band's name, for a list.
 * @param {string} name
 * @returns {[value: string, label: string]}
 */
export function bandOption(name) {
  return [name, name.replace("_", " ").replace(/^./, (c) => c.toUpperCase())];
}
