// The task view: a map for each contrast, and the chosen channel's details.

import { card, csvButton } from "./card.js";
import { colourKey, diverging, shade } from "./colours.js";
import { changeDetector, el, say, select, setAttribute, setText } from "./dom.js";
import { electrodeMap } from "./electrode-map.js";
import { ABSENT, fixed, short, signed } from "./format.js";
import { liveTable } from "./live-table.js";
import { ask } from "./parts.js";
import { pictureEditor } from "./picture-editor.js";
import { pictureMap } from "./picture-map.js";
import { bandOption } from "./rhythm-heights.js";
import * as route from "./route.js";
import { decibels } from "./stats.js";
import { calibration, markerKeys } from "./task-controls.js";
import { taskDetail } from "./task-detail.js";
import { MEANINGS, placement } from "./words.js";

/** The ratio at the ends of the colour scale. It is fixed, so noise never looks like an effect. */
const STRONGEST = 4;

const SAVED = /** @type {const} */ ([
  "channel",
  "broadband_ratio",
  "ratio_low",
  "ratio_high",
  "exponent_shift",
  "q_value",
  "active",
  "exponent_shift_low",
  "exponent_shift_high",
]);

/** @type {import("./live-table.js").TableColumn<Effect>[]} */
const COLUMNS = [
  {
    name: "Mark",
    help: MEANINGS.Active,
    text: (e) => (e.active ? "active" : ""),
    order: (e) => Number(e.active),
  },
  {
    name: "Broadband ratio",
    help: MEANINGS.Ratio,
    text: (e) => fixed(e.broadband_ratio, 2),
    order: (e) => e.broadband_ratio,
  },
  {
    name: "95% interval",
    text: (e) =>
      e.ratio_low == null ? ABSENT : `${fixed(e.ratio_low, 2)} to ${fixed(e.ratio_high, 2)}`,
    order: (e) => e.ratio_low,
  },
  {
    name: "Exponent shift",
    text: (e) => signed(e.exponent_shift, 2),
    order: (e) => e.exponent_shift,
  },
  {
    name: "Shift's 95% interval",
    text: (e) =>
      e.exponent_shift_low == null
        ? ABSENT
        : `${signed(e.exponent_shift_low, 2)} to ${signed(e.exponent_shift_high, 2)}`,
    order: (e) => e.exponent_shift_low,
  },
  {
    name: "q-value",
    help: MEANINGS["q-value"],
    text: (e) => short(e.q_value, 2),
    order: (e) => (e.q_value == null ? null : -e.q_value),
  },
];

/**
 * Active channels first, and then by the size of the change, either way.
 * @param {Effect} effect
 */
function strength({ active, broadband_ratio }) {
  const db = decibels(broadband_ratio);
  return db == null ? null : Math.abs(db) + (active ? 1000 : 0);
}

/** @param {Contrast} contrast */
const nameOf = (contrast) => `${contrast.a}:${contrast.b}`;

/**
 * "0 active" must not stand for a test that was not made.
 * @param {Contrast} contrast
 */
function found({ channels }) {
  const active = channels.filter((effect) => effect.active).length;
  const tested = active > 0 || channels.some((effect) => effect.q_value != null);
  return tested ? `${active} active` : "not tested";
}

/**
 * @param {Effect} effect
 * @param {string} rhythm empty for the broadband
 */
function ratioOf(effect, rhythm) {
  if (!rhythm) return effect.broadband_ratio;
  const db = effect.rhythms.find(({ name }) => name === rhythm)?.change_db;
  return db == null ? null : 10 ** (db / 10);
}

/**
 * @param {Contrast} first
 * @param {Layout} layout
 * @param {string[]} labels
 * @param {PlacedPicture | null} placed
 */
function contrastMap(first, layout, labels, placed) {
  const open = (/** @type {number} */ i) =>
    route.go({ contrast: nameOf(first), channel: labels[i] });
  const map = placed
    ? pictureMap(placed, layout.shafts, labels, open)
    : electrodeMap(layout, labels, open, 1);
  const absent = labels.filter((_, i) => !map.tiles[i]).length;
  const [trials, note] = [el("p", "help trials"), el("p", "help")];
  const title = el("h4", {}, first.a, el("span", "facts", ` against ${first.b}`));
  const reachDb = decibels(STRONGEST) ?? 0;
  return {
    element: el("section", "contrast", title, trials, map.element, note),
    /**
     * @param {Contrast} contrast
     * @param {number} chosen
     * @param {string} rhythm the band whose change is shown; empty for the broadband
     */
    show(contrast, chosen, rhythm) {
      setText(trials, `${contrast.trials_a} and ${contrast.trials_b} trials · ${found(contrast)}`);
      const unplaced =
        absent > 0 ? `${absent} of ${labels.length} channels are not on the picture` : "";
      say(note, [contrast.note, unplaced].filter(Boolean).join("; "));
      map.tiles.forEach((tile, i) => {
        if (!tile) return;
        const effect = contrast.channels.at(i);
        const ratio = effect && ratioOf(effect, rhythm);
        const db = decibels(ratio);
        const colour = db == null ? undefined : shade(diverging(), [-reachDb, reachDb], db);
        tile.show(fixed(ratio, 1), colour, effect?.active && !rhythm ? "active" : "");
        setAttribute(tile.element, "aria-pressed", String(i === chosen));
      });
    },
  };
}

/**
 * The channel that the address names, or else the one with the largest rise.
 * @param {Contrast} contrast
 */
function chosenChannel({ channels }) {
  const named = channels.findIndex((effect) => effect.channel === route.option("channel"));
  const rises = channels.map((effect) => effect.broadband_ratio ?? 0);
  return named >= 0 ? named : rises.indexOf(Math.max(...rises));
}

/**
 * @param {Stream} first
 * @param {Description} description
 * @returns {Panel}
 */
export function taskView(first, description) {
  const labels = first.channels.map((reading) => reading.channel);
  /** @type {Contrast[]} */
  let contrasts = [];
  /** @type {ReturnType<typeof contrastMap>[]} */
  let maps = [];
  const [progress, markers, detail, key] = [
    calibration(first),
    markerKeys(first),
    taskDetail(),
    colourKey(),
  ];
  key.show(diverging(), [`×${1 / STRONGEST}`, `×${STRONGEST}`], "ratio of power");
  const part = select(
    "Mapped change",
    [["", "Broadband"], ...description.bands.map((band) => bandOption(band.name))],
    "",
    (rhythm) => route.go({ rhythm }),
  );
  const save = csvButton("contrasts", () => [
    ["a", "b", "trials_a", "trials_b", ...SAVED],
    ...contrasts.flatMap((c) =>
      c.channels.map((e) => [c.a, c.b, c.trials_a, c.trials_b, ...SAVED.map((name) => e[name])]),
    ),
  ]);
  const editor = pictureEditor(first, description.layout, labels);
  const mapRow = el("div", "contrasts");
  const none = el(
    "p",
    "nothing",
    "No trials yet. To compare two markers, start Undertone with --contrast A:B.",
  );
  const help =
    "Power in one condition over that in the other: 1 is no change. On the broadband's map, a solid ring marks an active electrode. Press one to see its details.";
  const mapCard = card("Task map", help, key.element, part, editor.toggle, save);
  const unknown = el("p", "help");
  mapCard.append(unknown, mapRow, none);
  const table = liveTable(labels, COLUMNS, (i) => route.go({ channel: labels[i] }), strength);
  const tableCard = card("Channels in this contrast", `Active: ${MEANINGS.Active.toLowerCase()}`);
  tableCard.append(table.element);

  const [namesChanged, changed] = [changeDetector(), changeDetector()];
  const rhythmChanged = changeDetector();
  return {
    element: el(
      "div",
      "stack",
      el("div", "row", markers.element, progress.element),
      editor.element,
      el("div", "task", mapCard, detail.element),
      tableCard,
    ),
    update(stream) {
      progress.update(stream);
      contrasts = ask("task", stream, {}, 1000).value ?? contrasts;
      markers.show(contrasts);
      const placed = editor.current();
      if (namesChanged(placed, ...contrasts.map(nameOf))) {
        maps = contrasts.map((contrast) =>
          contrastMap(contrast, description.layout, labels, placed),
        );
        mapRow.replaceChildren(...maps.map((map) => map.element));
        none.hidden = maps.length > 0;
        say(unknown, placed ? "" : placement(description.layout));
      }
      const place = Math.max(
        0,
        contrasts.findIndex((c) => nameOf(c) === route.option("contrast")),
      );
      const contrast = contrasts.at(place);
      const channel = contrast ? chosenChannel(contrast) : -1;
      detail.element.hidden = tableCard.hidden = channel < 0;
      if (contrast && channel >= 0)
        detail.show(stream, contrast, place, contrast.channels[channel]);
      const rhythm = description.bands.find((b) => b.name === route.option("rhythm"))?.name ?? "";
      if (rhythmChanged(rhythm)) part.value = rhythm;
      if (!changed(maps, contrasts, place, channel, rhythm)) return;
      maps.forEach((map, i) => map.show(contrasts[i], i === place ? channel : -1, rhythm));
      table.show(contrast?.channels ?? [], (effect) => (effect.active ? "flagged" : "plain"));
    },
  };
}
