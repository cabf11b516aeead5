// The EEG view's controls. They change what is drawn, and never the analysis.

import { isWithinReach } from "./display-filter.js";
import { montagesOf } from "./display-montage.js";
import { button, el, select, setAttribute } from "./dom.js";
import * as route from "./route.js";

export const UV_PER_MM = [1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500, 1000];

/**
 * One choice, kept in the address.
 * @param {string} name
 * @param {string} option
 * @param {[value: string, label: string][]} choices
 * @param {() => string} usual
 */
function setting(name, option, choices, usual) {
  const value = () => choices.find(([known]) => known === route.option(option))?.[0] ?? usual();
  let byPointer = false;
  const list = select(name, choices, "", (chosen) => {
    // A list that keeps the focus would swallow the keys that turn the pages.
    if (byPointer) list.blur();
    route.go({ [option]: chosen });
  });
  list.addEventListener("pointerdown", () => (byPointer = true));
  list.addEventListener("keydown", () => (byPointer = false));
  const element = el("label", "setting", el("span", {}, name), list);
  element.hidden = choices.length < 2;
  return {
    element,
    read() {
      if (list.value !== value()) list.value = value();
      return value();
    },
    /** @param {number} by */
    step(by) {
      const next = choices[choices.findIndex(([known]) => known === value()) + by];
      if (next) location.replace(route.link(route.view(), { [option]: next[0] }));
    },
  };
}

/**
 * @param {number[]} values 0 is off
 * @param {string} unit
 * @returns {[string, string][]}
 */
function inUnits(values, unit) {
  return values.map((value) => [String(value), value === 0 ? "Off" : `${value} ${unit}`]);
}

/**
 * @param {Stream} stream
 * @param {Description} description
 * @param {() => number} usualUvPerMm
 */
export function eegSettings(stream, description, usualUvPerMm) {
  const channels = stream.channels.length;
  /** @param {number[]} all */
  const inReach = (all) => all.filter((hz) => isWithinReach(hz, description.page_rate_hz));
  const highs = inReach([0, 15, 30, 35, 50, 70, 100, 150]);
  const montages = montagesOf(description, channels);
  const chained = description.scalp && description.bipolar.length >= Math.max(8, 0.75 * channels);
  const counts = [8, 16, 32, 64, 128].filter((count) => count < channels);

  const montage = setting("Montage", "montage", montages, () => (chained ? "bipolar" : "analysed"));
  const gain = setting("Sensitivity", "uv", inUnits(UV_PER_MM, "µV/mm"), () => `${usualUvPerMm()}`);
  const page = setting("Page", "page", inUnits([5, 10, 15, 20, 30], "s"), () => "10");
  const low = setting("Low cut", "low", inUnits([0, 0.1, 0.3, 0.5, 1, 2, 5], "Hz"), () => "1");
  const high = setting("High cut", "high", inUnits(highs, "Hz"), () =>
    description.scalp && highs.includes(70) ? "70" : "0",
  );
  const notch = setting("Notch", "notch", inUnits(inReach([0, 50, 60]), "Hz"), () => "0");
  const rows = setting("Traces", "rows", [...inUnits(counts, ""), ["all", "All"]], () =>
    channels > 96 ? "64" : "all",
  );
  const negativeUp = () => route.option("up") !== "positive";
  const polarity = button("Negative up", () => route.go({ up: negativeUp() ? "positive" : "" }), {
    class: "toggle",
  });
  /** @type {(by: number, key: string) => HTMLElement} */
  const gainKey = (by, key) =>
    button("", () => gain.step(by), { "aria-keyshortcuts": key, hidden: "" });

  return {
    elements: [
      ...[montage, gain, page, low, high, notch, rows].map((each) => each.element),
      polarity,
      gainKey(-1, "ArrowUp"),
      gainKey(1, "ArrowDown"),
    ],
    read() {
      setAttribute(polarity, "aria-pressed", String(negativeUp()));
      return {
        montage: montage.read(),
        uvPerMm: Number(gain.read()),
        lengthS: Number(page.read()),
        lowHz: Number(low.read()),
        highHz: Number(high.read()),
        notchHz: Number(notch.read()),
        mostRows: Number(rows.read()) || Infinity,
        negativeUp: negativeUp(),
      };
    },
  };
}
