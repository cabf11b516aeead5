// One stream at a glance: its map, its typical values and its table of channels.

import { alarmLog } from "./alarm-log.js";
import { bigNumber, card } from "./card.js";
import { channelTable } from "./channel-table.js";
import { colourKey, diverging, sequential, shade } from "./colours.js";
import { changeDetector, choice, el, select } from "./dom.js";
import { electrodeMap } from "./electrode-map.js";
import { fixed } from "./format.js";
import { glossary } from "./help.js";
import { ask } from "./parts.js";
import { bandOption, heightIn } from "./rhythm-heights.js";
import * as route from "./route.js";
import { sparkline } from "./sparkline.js";
import { median, quantile, sorted } from "./stats.js";
import {
  AMPLITUDE,
  BROADBAND,
  cautionOf,
  EXPONENT,
  MEASURES,
  placement,
  qualityName,
} from "./words.js";

/** @typedef {import("./words.js").Measure} Measure */

const SKETCH_MS = 2000;
const BROADBAND_RANGE_DB = 8;
const RHYTHM_RANGE_DB = 20;

/** Beyond this many tiles there is no room for their trends. */
const MOST_SKETCHED = 300;

/**
 * @param {Stream} stream
 * @param {Measure} measure
 */
function sketchOf(stream, measure) {
  return ask("sketch", stream, { measure: measure.key, span_s: route.spanS() }, SKETCH_MS).value;
}

/**
 * A scale that holds most values. It moves only when it must, so a colour keeps its meaning.
 * @param {Range2 | undefined} range
 * @param {number[]} rising
 * @param {number} step
 * @returns {Range2 | undefined}
 */
function steadyRange(range, rising, step) {
  const [low, high] = [quantile(rising, 0.05), quantile(rising, 0.95)];
  if (low == null || high == null) return range;
  const [from, to] = [step * (Math.floor(low / step) - 1), step * (Math.ceil(high / step) + 1)];
  const holds = range && range[0] <= low && high <= range[1];
  return holds && range[1] - range[0] <= 2 * (to - from) ? range : [from, to];
}

/**
 * @param {Stream} stream
 * @param {Band} band
 */
function ofBand({ channels }, band) {
  return {
    values: channels.map((reading) => heightIn(reading, band)),
    range: /** @type {Range2} */ ([0, RHYTHM_RANGE_DB]),
    unit: "dB over the broadband",
    format: (/** @type {Num} */ db) => fixed(db, 0),
  };
}

/**
 * @param {Stream} first
 * @param {Description} description
 * @param {(index: number) => void} open
 * @returns {Panel}
 */
function mapCard(first, description, open) {
  const map = electrodeMap(
    description.layout,
    first.channels.map((r) => r.channel),
    open,
    1.5,
  );
  const measures = choice(
    "Measure",
    MEASURES.map((m) => [m.key, m.name]),
    (measure) => route.go({ measure }),
  );
  const span = select("Length of the small trends", route.SPANS, "", (value) =>
    route.go({ span: value }),
  );
  const bands = select(
    "Rhythm",
    [["", "Rhythm…"], ...description.bands.map((band) => bandOption(band.name))],
    "",
    (measure) => route.go({ measure }),
  );
  const key = colourKey();
  const tools = [key.element, measures.element, bands, span];
  const element = card("Map", placement(description.layout), ...tools);
  element.append(map.element);
  /** @type {Record<string, Range2 | undefined>} */
  const ranges = { [BROADBAND.key]: [-BROADBAND_RANGE_DB, BROADBAND_RANGE_DB] };
  const sketchChanged = changeDetector();
  const choiceChanged = changeDetector();

  /**
   * @param {Stream} stream
   * @param {Measure} measure
   */
  function ofMeasure({ channels }, measure) {
    const values = channels.map((reading) => reading[measure.key]);
    if (measure !== BROADBAND) {
      ranges[measure.key] = steadyRange(ranges[measure.key], sorted(values), measure.step);
    }
    const [range, unit] = [ranges[measure.key], measure.unit(description)];
    return { values, range, unit, format: measure.format };
  }

  return {
    element,
    update(stream) {
      const band = description.bands.find(({ name }) => name === route.option("measure"));
      const measure = MEASURES.find((m) => m.key === route.option("measure")) ?? EXPONENT;
      const { values, range, unit, format } = band
        ? ofBand(stream, band)
        : ofMeasure(stream, measure);
      const ramp = measure === BROADBAND ? diverging() : sequential();
      measures.show(band ? "" : measure.key);
      if (choiceChanged(route.spanS(), band)) {
        span.value = String(route.spanS());
        bands.value = band?.name ?? "";
      }
      key.show(ramp, (range ?? [null, null]).map(format), unit);
      values.forEach((value, i) => {
        const quality = measure.quality(stream.channels[i]);
        if (value == null || !range) return map.tiles[i].show(qualityName(quality), undefined, "");
        const caution = quality === "ok" ? "" : qualityName(quality);
        map.tiles[i].show(format(value), shade(ramp, range, value), caution);
      });
      const sketched = !band && values.length <= MOST_SKETCHED;
      const sketch = sketched ? sketchOf(stream, measure) : undefined;
      if (sketchChanged(sketch)) {
        map.tiles.forEach((tile, i) => tile.spark.show(sketch?.[i] ?? [], 3 * measure.step));
      }
    },
  };
}

/**
 * @param {Measure} measure
 * @param {Description} description
 * @returns {Panel}
 */
function typical(measure, description) {
  const big = bigNumber(
    `Median ${measure.name.toLowerCase()}`,
    measure.unit(description),
    measure.meaning,
  );
  const spark = sparkline();
  big.element.querySelector(".figure")?.append(spark.element);
  const changed = changeDetector();
  return {
    element: big.element,
    update(stream) {
      const known = stream.channels.filter((reading) => reading[measure.key] != null);
      const doubtful = known.filter((reading) => reading.quality !== "ok").length;
      big.show(
        measure.format(median(known.map((reading) => reading[measure.key]))),
        "",
        2 * doubtful > known.length ? "mostly values with a caution" : "",
      );
      const sketch = sketchOf(stream, measure) ?? [];
      if (!changed(sketch)) return;
      const medians = (sketch[0] ?? []).map((_, i) => median(sketch.map((channel) => channel[i])));
      spark.show(medians, 2 * measure.step);
    },
  };
}

/**
 * @param {Description} description
 * @returns {Panel}
 */
function highest(description) {
  const big = bigNumber("Highest broadband", BROADBAND.unit(description), BROADBAND.meaning);
  return {
    element: big.element,
    update({ channels }) {
      // Muscle raises the broadband too, and would win here.
      const good = channels.filter((r) => r.broadband_db != null && !cautionOf(r));
      const among = good.length > 0 ? good : channels;
      const value = sorted(among.map((reading) => reading.broadband_db)).at(-1) ?? null;
      const at = among.find((reading) => value != null && reading.broadband_db === value);
      const calibrating = channels.some((reading) => reading.broadband_quality === "calibrating");
      big.show(
        BROADBAND.format(value),
        at ? `at ${at.channel}` : calibrating ? "calibrating" : "",
        at ? cautionOf(at) : "",
      );
    },
  };
}

/** @returns {Panel} */
function health() {
  const big = bigNumber(
    "Good channels",
    "",
    "A clean signal, which the model or a pattern describes.",
  );
  return {
    element: big.element,
    update({ channels }) {
      /** @type {Map<string, number>} */
      const counts = new Map();
      for (const { quality } of channels) counts.set(quality, (counts.get(quality) ?? 0) + 1);
      const others = [...counts].filter(([quality]) => quality !== "ok").sort();
      const reasons = others.map(([quality, count]) => `${count} ${qualityName(quality)}`);
      // Suppression and rhythmic trains are the brain's doing, not a poor signal.
      const good = channels.filter((r) => ["ok", "suppression", "rhythmic"].includes(r.quality));
      big.show(`${good.length}/${channels.length}`, reasons.join(", "));
    },
  };
}

/**
 * @param {Stream} first
 * @param {Description} description
 * @returns {Panel}
 */
export function overview(first, description) {
  /** @param {number} index */
  const open = (index) =>
    route.go({ stream: first.name, channel: first.channels[index].channel }, "channel");
  const map = mapCard(first, description, open);
  const numbers = [
    typical(EXPONENT, description),
    typical(AMPLITUDE, description),
    highest(description),
    health(),
  ];
  const table = channelTable(first, open, description);
  const log = alarmLog();
  const settings = el(
    "details",
    "card",
    el("summary", {}, "Settings in force"),
    glossary(Object.entries(description.settings).sort()),
  );
  const glance = el(
    "div",
    "glance",
    map.element,
    el("div", "numbers", ...numbers.map((n) => n.element)),
  );
  return {
    element: el("div", "stack", glance, log.element, table.element, settings),
    update(stream) {
      for (const panel of [map, ...numbers, log, table]) panel.update(stream);
    },
  };
}
