// Data beyond the current numbers. A view asks for what it needs each time it draws; what is asked
// for comes with a later update, and what is no longer asked for is forgotten.

/** @typedef {{ request: object, everyMs: number, atMs?: number, value?: unknown, error?: string }} Entry */

/** @type {Map<string, Entry>} */
let entries = new Map();
/** @type {Map<string, Entry>} */
let asked = new Map();

/**
 * @template {keyof PartTypes} K
 * @param {K} name
 * @param {Stream} stream
 * @param {object} query
 * @param {number} everyMs how often it is fetched again
 * @returns {{ value?: PartTypes[K], error?: string }}
 */
export function ask(name, stream, query, everyMs) {
  const request = { part: name, stream: stream.name, ...query };
  const key = JSON.stringify([stream.id, request]);
  const entry = asked.get(key) ?? entries.get(key) ?? { request, everyMs };
  asked.set(key, entry);
  return /** @type {{ value?: PartTypes[K], error?: string }} */ (entry);
}

/** Ends a round of drawing, and gives the requests that have fallen due. */
export function due() {
  [entries, asked] = [asked, new Map()];
  const now = performance.now();
  return [...entries]
    .filter(([, entry]) => entry.atMs === undefined || now - entry.atMs >= entry.everyMs)
    .map(([key, entry]) => ({ key, ...entry.request }));
}

/** @param {Update} update */
export function receive(update) {
  for (const [key, entry] of entries) {
    if (key in update.parts || key in update.errors) {
      const answer = { value: update.parts[key], error: update.errors[key] };
      Object.assign(entry, answer, { atMs: performance.now() });
    }
  }
}

/** After a lost connection, the server may be another one. */
export function forget() {
  entries.clear();
}
