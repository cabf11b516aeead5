// Sends the user's commands, and says what became of them.

import { byId, say } from "./dom.js";

const TOAST_MS = 4000;
const PATIENCE_MS = 5000;
let toastTimer = 0;

/**
 * @param {string} text
 * @param {boolean} failed
 */
function toast(text, failed) {
  const element = byId("toast");
  element.classList.toggle("failed", failed);
  say(element, text);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => say(element, ""), failed ? 2 * TOAST_MS : TOAST_MS);
}

/**
 * @param {string} path
 * @param {object} body
 * @param {string} [done] what to say when it has worked
 */
export async function post(path, body, done) {
  try {
    const response = await fetch(path, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    if (response.ok) {
      if (done) toast(done, false);
      return true;
    }
    const reason = await response.json().catch(() => ({}));
    toast(`Not done: ${reason.error ?? `the server answered ${response.status}`}.`, true);
  } catch {
    toast("The server did not answer: this may not have been done.", true);
  }
  return false;
}

/**
 * @param {Stream} stream
 * @param {string} action
 * @param {object} [details]
 * @param {string} [done]
 */
export function control(stream, action, details = {}, done) {
  return post("api/control", { stream: stream.name, action, ...details }, done);
}
