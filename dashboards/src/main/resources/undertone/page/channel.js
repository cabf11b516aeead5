// The channel view: everything about one channel.

import { bigNumber } from "./card.js";
import {
  bedsideTable,
  eventList,
  longRangeTable,
  motifChart,
  rhythmTable,
} from "./channel-details.js";
import { control } from "./commands.js";
import { button, choice, el, select, setAttribute, setText } from "./dom.js";
import { fixed, sentence } from "./format.js";
import * as route from "./route.js";
import { slopes } from "./slopes.js";
import { spectrogram } from "./spectrogram.js";
import { detrendedChart, spectrumChart } from "./spectrum.js";
import { synapticTrends } from "./synaptic.js";
import { traceChart } from "./trace.js";
import { amplitudeTrend, broadbandTrend, exponentTrend, motifTrend } from "./trends.js";
import { cautionOf, flagText, MEASURES, qualityMeaning, qualityName } from "./words.js";

/**
 * @param {ChannelScope} scope
 * @param {import("./words.js").Measure} measure
 * @returns {Panel}
 */
function current({ index, description }, measure) {
  const big = bigNumber(measure.name, measure.unit(description), measure.meaning);
  return {
    element: big.element,
    update(stream) {
      const reading = stream.channels[index];
      const [value, error] = [reading[measure.key], measure.error(reading)];
      const spread = error == null ? "" : `± ${fixed(error, error < 0.005 ? 3 : 2)}`;
      big.show(
        measure.format(value),
        value == null ? qualityName(measure.quality(reading)) : spread,
        value == null ? "" : cautionOf(reading),
      );
    },
  };
}

/**
 * @param {string} className
 * @param {...Panel} panels
 * @returns {Panel}
 */
function group(className, ...panels) {
  return {
    element: el("div", className, ...panels.map((panel) => panel.element)),
    update: (stream) => panels.forEach((panel) => panel.update(stream)),
  };
}

/** The folds that are open. They stay so from channel to channel. @type {Set<string>} */
const unfolded = new Set();

/**
 * Panels that are folded away, and cost nothing until they are opened.
 * @param {string} title
 * @param {() => Panel[]} make
 * @param {boolean} [wanted] by the address or the settings, and so open from the start
 * @returns {Panel}
 */
function fold(title, make, wanted = false) {
  const element = el("details", { class: "fold", "aria-label": title }, el("summary", {}, title));
  element.open = wanted || unfolded.has(title);
  element.addEventListener("toggle", () => unfolded[element.open ? "add" : "delete"](title));
  /** @type {Panel | undefined} */
  let inside;
  return {
    element,
    update(stream) {
      if (!element.open) return;
      inside ??= group("pair", ...make());
      if (!inside.element.parentNode) element.append(inside.element);
      inside.update(stream);
    },
  };
}

/** @param {ChannelScope} scope */
function panelsOf(scope) {
  const modelled =
    route.option("overlay") !== "" || scope.description.settings.model === "synaptic";
  return group(
    "stack",
    group("trio", ...MEASURES.map((measure) => current(scope, measure))),
    traceChart(scope),
    group(
      "pair columns",
      group("stack", spectrumChart(scope), rhythmTable(scope)),
      group("stack", exponentTrend(scope), spectrogram(scope)),
    ),
    fold(
      "More of the fit",
      () => [detrendedChart, amplitudeTrend, slopes, synapticTrends].map((make) => make(scope)),
      modelled,
    ),
    fold("Bedside measures and notes", () => [bedsideTable(scope), eventList(scope)]),
    fold("Broadband readout and long-range measures", () =>
      [broadbandTrend, motifTrend, motifChart, longRangeTable].map((make) => make(scope)),
    ),
  );
}

/**
 * @param {Stream} first
 * @param {Description} description
 * @returns {Panel}
 */
export function channelView(first, description) {
  const labels = first.channels.map((reading) => reading.channel);
  const chosen = () => labels.indexOf(route.option("channel") || labels[0]);
  /** @param {string} channel */
  const open = (channel) => route.go({ stream: first.name, channel });
  /** @param {number} by */
  const step = (by) => open(labels[(chosen() + by + labels.length) % labels.length]);
  const chooser = select(
    "Channel",
    labels.map((label) => [label, label]),
    "",
    open,
  );
  const spans = choice("Length of the trends", route.SPANS, (span) => route.go({ span }));
  const quality = el("p", { class: "quality grow", role: "status" });
  let excluded = false;
  const exclude = button(
    "Exclude",
    () => control(first, excluded ? "include" : "exclude", { channel: labels[chosen()] }),
    {
      class: "exclude",
      title: "An excluded channel gives no values, and stays out of the common average.",
    },
  );
  const bar = el(
    "div",
    "row channel-bar",
    button("‹", () => step(-1), { "aria-label": "Previous channel", "aria-keyshortcuts": "[" }),
    chooser,
    button("›", () => step(1), { "aria-label": "Next channel", "aria-keyshortcuts": "]" }),
    quality,
    spans.element,
    exclude,
  );
  const body = el("div");
  /** @type {{ index: number, started_at?: string | null, panels?: Panel }} */
  let shown = { index: NaN };
  return {
    element: el("div", "stack", bar, body),
    update(stream) {
      const index = chosen();
      const { name, started_at } = stream;
      if (index !== shown.index || started_at !== shown.started_at) {
        const channel = labels[index];
        shown = {
          index,
          started_at,
          panels:
            index < 0
              ? undefined
              : panelsOf({ description, channel, index, stream: name, started_at }),
        };
        chooser.selectedIndex = index;
        body.replaceChildren(shown.panels?.element ?? "");
      }
      spans.show(String(route.spanS()));
      exclude.disabled = index < 0;
      if (index < 0)
        return setText(quality, `There is no channel “${route.option("channel")}” in this stream.`);
      const reading = stream.channels[index];
      setText(quality, sentence(flagText(reading, description)));
      setAttribute(quality, "title", sentence(qualityMeaning(reading.quality, description)));
      setAttribute(quality, "data-kind", reading.quality === "ok" ? "plain" : "flagged");
      excluded = reading.broadband_quality === "excluded";
      setText(exclude, excluded ? "Include again" : "Exclude");
      shown.panels?.update(stream);
    },
  };
}
