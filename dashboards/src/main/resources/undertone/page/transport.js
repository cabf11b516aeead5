// A replay's pause, position and speed.

import { control } from "./commands.js";
import { button, el, select, setText } from "./dom.js";
import { clock } from "./format.js";

const SPEEDS = [0.25, 0.5, 1, 2, 5, 10, 30, 100];

/**
 * @param {Stream} first
 * @returns {Panel}
 */
export function transport(first) {
  let stream = first;
  const lengthS = first.replay?.duration_s ?? null;
  const toggle = async () => {
    const { state } = stream;
    if (state === "ended") await control(stream, "seek", { time_s: 0 });
    await control(stream, state === "paused" || state === "ended" ? "resume" : "pause");
  };
  const pause = button("Pause", toggle, { class: "pause", "aria-keyshortcuts": "P" });
  /** @type {[string, string][]} */
  const speeds = SPEEDS.map((factor) => [String(factor), `${factor}×`]);
  const speed = select("Speed", speeds, "1", (value) =>
    control(stream, "speed", { factor: Number(value) }),
  );
  const position = el("input", { type: "range", max: String(lengthS), "aria-label": "Position" });
  const time = el("span", "facts");
  let dragging = false;
  position.addEventListener("input", () => (dragging = true));
  position.addEventListener("change", async () => {
    await control(stream, "seek", { time_s: position.valueAsNumber });
    dragging = false;
  });

  /** @param {Num} factor null where the replay is not paced */
  function showSpeed(factor) {
    const value = String(factor ?? "");
    if (![...speed.options].some((item) => item.value === value)) {
      speed.append(el("option", { value, disabled: "" }, factor ? `${factor}×` : "Unpaced"));
    }
    if (document.activeElement !== speed) speed.value = value;
  }

  return {
    element: el("div", "row transport", pause, ...(lengthS ? [position, time] : []), speed),
    update(next) {
      stream = next;
      setText(pause, { paused: "Resume", ended: "Restart" }[stream.state] ?? "Pause");
      showSpeed(stream.replay?.speed ?? null);
      if (!lengthS) return;
      const atS = Math.min(lengthS, stream.time_s);
      if (!dragging) position.valueAsNumber = atS;
      setText(time, `${clock(dragging ? position.valueAsNumber : atS)} / ${clock(lengthS)}`);
    },
  };
}
