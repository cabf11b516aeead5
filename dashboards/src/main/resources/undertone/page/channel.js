// The channel view: everything about one channel.

import { bigNumber } from "./card.js";
import { eventList, longRangeTable, motifChart, rhythmTable } from "./channel-details.js";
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
import { cautionOf, MEASURES, qualityMeaning, qualityName } from "./words.js";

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

/** @param {ChannelScope} scope */
function panelsOf(scope) {
  return group(
    "stack",
    group("trio", ...MEASURES.map((measure) => current(scope, measure))),
    traceChart(scope),
    group(
      "pair columns",
      group(
        "stack",
        spectrumChart(scope),
        slopes(scope),
        detrendedChart(scope),
        rhythmTable(scope),
        motifChart(scope),
        eventList(scope),
      ),
      group(
        "stack",
        exponentTrend(scope),
        amplitudeTrend(scope),
        synapticTrends(scope),
        spectrogram(scope),
        broadbandTrend(scope),
        motifTrend(scope),
        longRangeTable(scope),
      ),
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
  /** @type {{ index: number, panels?: Panel }} */
  let shown = { index: NaN };
  return {
    element: el("div", "stack", bar, body),
    update(stream) {
      const index = chosen();
      if (index !== shown.index) {
        const channel = labels[index];
        shown = {
          index,
          panels: index < 0 ? undefined : panelsOf({ description, channel, index }),
        };
        chooser.selectedIndex = index;
        body.replaceChildren(shown.panels?.element ?? "");
      }
      spans.show(String(route.spanS()));
      exclude.disabled = index < 0;
      if (index < 0)
        return setText(quality, `There is no channel “${route.option("channel")}” in this stream.`);
      const reading = stream.channels[index];
      const name = qualityName(reading.quality);
      const meaning = qualityMeaning(reading.quality, description);
      setText(quality, sentence(reading.quality === "ok" ? meaning : `${name}: ${meaning}`));
      setAttribute(quality, "data-kind", reading.quality === "ok" ? "plain" : "flagged");
      excluded = reading.broadband_quality === "excluded";
      setText(exclude, excluded ? "Include again" : "Exclude");
      shown.panels?.update(stream);
    },
  };
}
