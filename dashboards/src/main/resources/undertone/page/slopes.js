// Chooses a model to lay over the spectrum, and compares slopes octave by octave.

import { card, csvButton, plainTable } from "./card.js";
import { changeDetector, el, say, select } from "./dom.js";
import { fixed, sentence, short } from "./format.js";
import { overlayOf, overlayParameters } from "./overlay.js";
import * as route from "./route.js";
import { mainsReachHz, spectrumOf } from "./spectrum.js";
import { localExponent, octaves } from "./stats.js";

/** @param {OverlayModel | undefined} model */
function parameterFields(model) {
  return (model?.parameters ?? []).map(({ name, value, description }) => {
    const field = el("input", { type: "text", name, size: "8", placeholder: value });
    field.value = overlayParameters()[name] ?? "";
    field.addEventListener("change", () => {
      const entries = Object.entries({ ...overlayParameters(), [name]: field.value.trim() });
      route.go({ set: new URLSearchParams(entries.filter(([, text]) => text !== "")).toString() });
    });
    return el("label", {}, el("b", {}, name), field, description);
  });
}

/**
 * A row for each octave: its edges, then the exponent of each curve there.
 * @param {Spectrum} spectrum
 * @param {Column[]} curves
 * @returns {Column[]}
 */
function slopeRows(spectrum, curves) {
  const { frequency_hz, low_hz, high_hz, mains_hz } = spectrum;
  const nearHz = mainsReachHz(spectrum);
  /** @param {number} hz */
  const isMains = (hz) =>
    mains_hz != null && Math.abs(hz - mains_hz * Math.max(1, Math.round(hz / mains_hz))) <= nearHz;
  if (!low_hz || !high_hz) return [];
  return octaves(low_hz, high_hz).map(([from, to]) => [
    from,
    to,
    ...curves.map((curve) =>
      localExponent(frequency_hz, curve, (hz) => hz >= from && hz <= to && !isMains(hz)),
    ),
  ]);
}

/**
 * @param {ChannelScope} scope
 * @returns {Panel}
 */
export function slopes(scope) {
  const { models } = scope.description;
  /** @type {Column[]} */
  let rows = [];
  const chooser = select(
    "Model to lay over the spectrum",
    [
      ["", "Lay over a model…"],
      ...models.map((m) => /** @type {[string, string]} */ ([m.name, m.name])),
    ],
    "",
    (overlay) => route.go({ overlay, set: "" }),
  );
  const save = csvButton("local slopes", () => [
    ["low_hz", "high_hz", "measured", "broadband", "model"],
    ...rows,
  ]);
  const help =
    "Each curve's exponent, about an octave at a time. The measured one is noisy, and includes rhythms and floor.";
  const [about, fields, trouble, table] = [
    el("p", "help"),
    el("div", "fields"),
    el("p", "trouble"),
    el("div", "scroll"),
  ];
  const element = card("Local slopes", help, chooser, save);
  const settings = el(
    "details",
    {},
    el("summary", {}, "The model and its parameters"),
    about,
    fields,
  );
  element.append(table, settings, trouble);
  const [modelChanged, changed] = [changeDetector(), changeDetector()];
  return {
    element,
    update(stream) {
      const model = models.find(({ name }) => name === route.option("overlay"));
      if (modelChanged(model)) {
        chooser.value = model?.name ?? "";
        settings.hidden = !model;
        const scaled = `The model is scaled to meet the broadband at ${scope.description.amplitude_at_hz} Hz.`;
        say(about, model ? `${sentence(model.description)} ${scaled}` : "");
        fields.replaceChildren(...parameterFields(model));
      }
      const spectrum = spectrumOf(stream, scope);
      if (typeof spectrum === "string") {
        rows = [];
        return changed(spectrum) && table.replaceChildren(el("p", "nothing", spectrum));
      }
      const { name, source, power, error } = overlayOf(stream, scope, spectrum);
      say(trouble, error ?? "");
      if (!changed(spectrum, source)) return;
      const names = ["Measured", "Broadband", ...(power ? [`${name} model`] : [])];
      rows = slopeRows(spectrum, [
        spectrum.measured,
        spectrum.broadband,
        ...(power ? [power] : []),
      ]);
      const head = ["Hz", ...rows.map(([from, to]) => `${short(from, 2)}–${short(to, 2)}`)];
      table.replaceChildren(
        plainTable(
          head,
          names.map((label, i) => [label, ...rows.map((row) => fixed(row[2 + i], 2))]),
        ),
      );
    },
  };
}
