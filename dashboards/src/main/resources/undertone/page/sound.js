// Sounds while an alarm is not acknowledged or the server is lost, and shows when it cannot.

import { button, el, say } from "./dom.js";

const SILENCE_MS = 120_000;
const NOTE_S = 0.16;
const LOST = "lost";

/** The brain's alarm is quicker and higher than the machine's, so the ear can tell them apart. */
const CALLS = {
  physiological: { hz: [880, 880, 1175], everyMs: 4000 },
  technical: { hz: [587, 440], everyMs: 10_000 },
};

/**
 * @param {AudioContext} audio
 * @param {number[]} notesHz
 */
function play(audio, notesHz) {
  notesHz.forEach((frequency, i) => {
    const startS = audio.currentTime + 1.4 * NOTE_S * i;
    const tone = new OscillatorNode(audio, { type: "triangle", frequency });
    const volume = new GainNode(audio, { gain: 0 });
    volume.gain.setTargetAtTime(0.5, startS, 0.005);
    volume.gain.setTargetAtTime(0, startS + NOTE_S, 0.01);
    tone.connect(volume).connect(audio.destination);
    tone.start(startS);
    tone.stop(startS + 1.4 * NOTE_S);
  });
}

/**
 * What calls for attention, each under a key that changes when it asks anew.
 * @param {Update | undefined} update
 * @param {boolean} lost
 * @returns {Map<string, string>} the kind of each
 */
function causes(update, lost) {
  const streams = update?.streams ?? [];
  if (lost) return new Map(streams.some((stream) => !stream.replay) ? [[LOST, "technical"]] : []);
  const still = streams.filter(({ state }) => state === "paused" || state === "ended");
  return new Map(
    (update?.alarms ?? [])
      .filter((alarm) => !alarm.acknowledged && !alarm.cleared_at)
      .filter((alarm) => !still.some((stream) => stream.name === alarm.stream))
      .map((alarm) => [`${alarm.id}`, alarm.kind]),
  );
}

export function alarmSound() {
  const audio = new AudioContext();
  /** @type {Map<string, string>} */
  let calling = new Map();
  /** @type {Set<string>} */
  let silenced = new Set();
  let silentUntilMs = 0;
  let soundedMs = 0;
  let soundedCall = CALLS.technical;

  const blocked = button("", () => audio.resume().then(() => play(audio, [880])), {
    id: "sound-blocked",
  });
  const silence = button("", toggleSilence, { id: "silence", "aria-keyshortcuts": "S" });

  function toggleSilence() {
    const silent = isSilent();
    silenced = new Set(silent ? [] : calling.keys());
    silentUntilMs = silent ? 0 : Date.now() + SILENCE_MS;
    tick();
  }

  /** A new alarm ends a silence. A lost server has no other way to be acknowledged. */
  function isSilent() {
    const leftMs = silentUntilMs - Date.now();
    const lasts = (leftMs > 0 && leftMs <= SILENCE_MS) || calling.has(LOST);
    return lasts && silenced.size > 0 && [...calling.keys()].every((key) => silenced.has(key));
  }

  function silenceLabel() {
    if (calling.size === 0) return "";
    if (!isSilent()) return calling.has(LOST) ? "Silence" : "Silence for 2 min";
    const leftS = Math.ceil((silentUntilMs - Date.now()) / 1000);
    return calling.has(LOST) ? "Silenced" : `Silent for ${leftS} s`;
  }

  function tick() {
    const running = audio.state === "running";
    say(blocked, running ? "" : "Sound is blocked: press to allow");
    say(silence, silenceLabel());
    if (!running || calling.size === 0 || isSilent()) return;
    const urgent = [...calling.values()].includes("physiological");
    const call = urgent ? CALLS.physiological : CALLS.technical;
    if (call === soundedCall && Math.abs(Date.now() - soundedMs) < call.everyMs) return;
    [soundedMs, soundedCall] = [Date.now(), call];
    play(audio, call.hz);
  }

  // Any press on the page is leave enough for a browser.
  for (const type of ["click", "keyup"])
    addEventListener(type, () => navigator.userActivation?.isActive !== false && audio.resume());
  setInterval(tick, 500);
  return {
    element: el("span", "sound", blocked, silence),
    /**
     * Browsers slow the timers of a hidden tab, but not its socket: so each update sounds too.
     * @param {Update | undefined} update
     * @param {boolean} lost
     */
    update(update, lost) {
      calling = causes(update, lost);
      silenced = new Set([...silenced].filter((key) => calling.has(key)));
      tick();
    },
  };
}
