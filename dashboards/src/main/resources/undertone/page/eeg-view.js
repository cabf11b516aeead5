// The EEG view: every channel's trace, scrolling live or standing at a past moment.

import { fillWindow, PX_PER_MM, shareAcross } from "./canvas.js";
import { derivationsOf } from "./display-montage.js";
import { button, changeDetector, el, say, setAttribute, setText } from "./dom.js";
import { pastSpectrum, trendStrip } from "./eeg-moment.js";
import { MARGIN_PX, paper } from "./eeg-paper.js";
import { eegSettings, UV_PER_MM } from "./eeg-settings.js";
import { tracer, usualReach } from "./eeg-traces.js";
import { duration } from "./format.js";
import { backToLive, isReview, lastS, momentS, showMoment } from "./moment.js";
import { ask } from "./parts.js";
import * as route from "./route.js";
import { endOf, sampleTape } from "./sample-tape.js";
import { dateText, timeText } from "./time-axis.js";

/** @typedef {import("./display-montage.js").Derivation} Derivation */

/** The pens run this far behind the newest sample, which comes four times a second. */
const LAG_S = 0.45;
const CLINICAL_UV_PER_MM = 7;
const ROW_IN_REACHES = 5;
const CHAIN_GAP = 0.5;
const LABEL_PX = 11;
const TALLEST_ROW_PX = 320;

/**
 * Where each trace lies, with a gap between chains and a little room at both ends.
 * @param {Derivation[]} all
 * @param {number} first
 * @param {number} count
 */
function layOut(all, first, count) {
  let at = CHAIN_GAP / 2;
  const rows = all.slice(first, first + count).map((derivation, i) => {
    at += 1 + (derivation.startsChain && i > 0 ? CHAIN_GAP : 0);
    return { ...derivation, row: first + i, place: at - 0.5 };
  });
  const total = at + CHAIN_GAP / 2;
  return { rows: rows.map((row) => ({ ...row, place: row.place / total })), rowShare: 1 / total };
}

/**
 * Moves the pens evenly, though samples come in bursts. It never passes the newest sample.
 * @returns {(newestS: number, speed: number) => number}
 */
function pens() {
  let [atS, thenMs] = [0, 0];
  return (newestS, speed) => {
    const passedS = Math.min(0.25, (performance.now() - thenMs) / 1000);
    thenMs = performance.now();
    const behindS = newestS - LAG_S * speed - atS;
    if (speed === 0 || Math.abs(behindS) > 2 * speed) atS = newestS - LAG_S * speed;
    else atS = Math.min(newestS, atS + passedS * Math.max(0, speed + behindS / 2));
    return atS;
  };
}

/**
 * @param {Stream} first
 * @param {Description} description
 * @returns {Panel}
 */
export function eegView(first, description) {
  let stream = first;
  const labels = first.channels.map((reading) => reading.channel);
  /** Chosen once for each montage, from the signal. @type {Num} */
  let fittingUvPerMm = null;
  const settings = eegSettings(first, description, () => fittingUvPerMm ?? CLINICAL_UV_PER_MM);
  let chosen = settings.read();
  /** @type {Derivation[]} */
  let derivations = [];
  let layout = layOut([], 0, 0);
  let trace = tracer([], chosen);
  let [firstRow, fromS] = [0, 0];
  /** @type {TimedEvent[]} */
  let events = [];

  const [canvas, names, message] = [
    el("canvas", { class: "plot", role: "img", "aria-label": "EEG" }),
    el("div", "names"),
    el("p", "empty"),
  ];
  const sheet = el("div", "card sheet", names, el("div", "chart", canvas, message));
  const [strip, spectrum] = [trendStrip(first, description), pastSpectrum(description, labels)];
  const draw = paper(canvas);
  const tape = sampleTape(first.name, description.longest_piece_s);
  const penAt = pens();

  /** A finished recording has no present, and opens at its start. */
  const moment = () => momentS() ?? (isReview(stream) ? chosen.lengthS / 2 : null);
  /** @param {number} endS */
  const pageEndingAt = (endS) => Math.max(0, Math.min(endS, lastS(stream)) - chosen.lengthS);
  /** @param {number} byS */
  function turn(byS) {
    const half = chosen.lengthS / 2;
    const atS = moment() ?? stream.time_s;
    showMoment(stream.name, pageEndingAt(pageEndingAt(atS + half) + chosen.lengthS + byS) + half);
  }

  /** @type {(text: string, name: string, key: string, action: () => void) => HTMLButtonElement} */
  const keyed = (text, name, key, action) =>
    button(text, action, {
      "aria-label": name,
      title: name,
      "aria-keyshortcuts": key,
      "data-repeats": "",
    });
  const [above, below] = [
    keyed("▲", "Traces above", "PageUp", () => showRows(firstRow - chosen.mostRows)),
    keyed("▼", "Traces below", "PageDown", () => showRows(firstRow + chosen.mostRows)),
  ];
  const when = el("p", "when");
  const live = button("Back to live", backToLive, { class: "to-live", "aria-keyshortcuts": "L" });
  const timeBar = el(
    "div",
    "row time-bar",
    keyed("«", "A page earlier", "ArrowLeft", () => turn(-chosen.lengthS)),
    keyed("‹", "A second earlier", ",", () => turn(-1)),
    keyed("›", "A second later", ".", () => turn(1)),
    keyed("»", "A page later", "ArrowRight", () => turn(chosen.lengthS)),
    when,
    live,
    strip.element,
  );
  const key = el("span", "swatched hint", "left out by screening");
  key.style.setProperty("--swatch", "var(--left-out)");
  const element = el(
    "div",
    "stack eeg",
    el("div", "row settings", ...settings.elements, above, below, key),
    timeBar,
    el("div", "desk", sheet, spectrum.element),
  );

  canvas.addEventListener("click", (event) => {
    const place = (event.offsetY - MARGIN_PX) / (canvas.clientHeight - 2 * MARGIN_PX);
    const [nearest] = layout.rows.toSorted(
      (a, b) => Math.abs(a.place - place) - Math.abs(b.place - place),
    );
    const timeS = Math.min(lastS(stream), fromS + shareAcross(event, canvas) * chosen.lengthS);
    showMoment(stream.name, timeS, { channel: labels[nearest.channel] });
  });

  /** @param {number} from */
  function showRows(from) {
    firstRow = Math.max(0, Math.min(derivations.length - chosen.mostRows, from));
    layout = layOut(derivations, firstRow, chosen.mostRows);
    above.hidden = below.hidden = chosen.mostRows >= derivations.length;
    above.disabled = firstRow === 0;
    below.disabled = firstRow + chosen.mostRows >= derivations.length;
  }

  /** @param {number} marked the channel whose spectrum is shown; -1 for none */
  function showNames(marked) {
    const rowPx = layout.rowShare * names.clientHeight;
    const every = Math.ceil((0.75 * LABEL_PX) / Math.max(1, rowPx));
    names.style.fontSize = `${Math.max(9, Math.min(13, rowPx))}px`;
    names.replaceChildren(
      ...layout.rows
        .filter((_, i) => i % every === 0)
        .map(({ label, place, side, channel }) => {
          const name = el("span", { class: side, title: label }, label);
          name.classList.toggle("chosen", channel === marked && layout.rows.length > 1);
          name.style.top = `${100 * place}%`;
          return name;
        }),
    );
  }

  /** @param {import("./sample-tape.js").Piece[]} pieces */
  function chooseSensitivity(pieces) {
    const reachUv = usualReach(pieces);
    if (reachUv == null) return null;
    const rowMm = (layout.rowShare * names.clientHeight) / PX_PER_MM;
    // Scalp EEG gets the sensitivity that readers' eyes are trained on, unless the traces would tangle.
    const least = description.scalp ? CLINICAL_UV_PER_MM : 0;
    const fitting = UV_PER_MM.find((uv) => uv >= least && uv * rowMm >= ROW_IN_REACHES * reachUv);
    return fitting ?? UV_PER_MM[UV_PER_MM.length - 1];
  }

  const [tracesChanged, pageChanged] = [changeDetector(), changeDetector()];

  function drawPage() {
    const { lengthS, lowHz, highHz, notchHz, uvPerMm, negativeUp } = chosen;
    if (tracesChanged(tape.pieces, derivations, lowHz, highHz, notchHz))
      trace = tracer(derivations, chosen);
    const pieces = tape.pieces.map(trace);
    const [atS, newest] = [moment(), pieces.at(-1)];
    const speed = stream.state === "up" ? (stream.replay?.speed ?? 1) : 0;
    const newestS = Math.min(stream.time_s, newest ? endOf(newest) : Infinity);
    fromS = pageEndingAt(atS == null ? penAt(newestS, speed) : atS + lengthS / 2);
    const window = atS == null ? undefined : spectrum.window();
    const leftPx = Math.round((fromS * canvas.width) / lengthS);
    const { clientWidth, clientHeight } = canvas;
    if (
      !pageChanged(
        leftPx,
        trace,
        newest,
        layout,
        events,
        window?.[0],
        lengthS,
        uvPerMm,
        negativeUp,
        clientWidth,
        clientHeight,
      )
    )
      return;
    fittingUvPerMm ??= chooseSensitivity(pieces);
    draw({
      stream,
      pieces,
      source: trace,
      ...layout,
      fromS,
      lengthS,
      uvPerMm,
      negativeUp,
      events,
      window,
    });
    setAttribute(canvas, "data-drawn", newest && endOf(newest) > fromS ? fromS.toFixed(2) : "");
  }

  let animated = false;
  function animate() {
    animated = element.isConnected;
    if (!animated) return;
    drawPage();
    requestAnimationFrame(animate);
  }

  /** @param {Num} atS */
  function whyEmpty(atS) {
    const held = tape.pieces.some(({ uv }) => uv.some((values) => values.some(Number.isFinite)));
    if (tape.trouble || held || tape.pieces.length === 0) return tape.trouble;
    if (atS == null || stream.replay) return "No samples in this time.";
    return "No samples of this time are kept. With --record, all of them are.";
  }

  /** @param {Num} atS */
  function showTime(atS) {
    const past = atS != null && !isReview(stream);
    const time = [
      dateText(stream, atS ?? stream.time_s) || "Elapsed",
      timeText(stream, atS ?? stream.time_s),
    ];
    const ago = past ? `, ${duration(Math.max(0, Math.round(stream.time_s - atS)))} ago` : "";
    setText(when, `${past ? "Not live: " : ""}${time.join(" ").trim()}${ago}`);
    setAttribute(element, "data-past", String(past));
    live.hidden = !past;
  }

  const [montageChanged, rowsChanged, namesChanged, markChanged] = [1, 2, 3, 4].map(changeDetector);
  return {
    element,
    update(next) {
      stream = next;
      chosen = settings.read();
      if (montageChanged(chosen.montage)) {
        derivations = derivationsOf(chosen.montage, labels, description);
        fittingUvPerMm = null;
      }
      if (rowsChanged(derivations, chosen.mostRows)) showRows(firstRow);
      const atS = moment();
      const marked = atS == null ? -1 : Math.max(0, labels.indexOf(route.option("channel")));
      const row = derivations.findIndex(({ channel }) => channel === marked);
      if (markChanged(row) && row >= 0 && !layout.rows.some((shown) => shown.row === row)) {
        showRows(row - Math.floor(chosen.mostRows / 2));
      }
      showTime(atS);
      spectrum.element.hidden = atS == null;
      fillWindow(sheet, 300, TALLEST_ROW_PX * (layout.rows.length + 0.5));
      if (namesChanged(layout, names.clientHeight, marked)) showNames(marked);
      const startS = pageEndingAt(atS == null ? Infinity : atS + chosen.lengthS / 2);
      const endS = Math.min(lastS(stream), startS + chosen.lengthS);
      const lagS = atS == null ? 1 : 0;
      if (stream.state !== "unreachable") tape.want(startS - lagS, endS);
      // Whole minutes, so that the question seldom changes.
      const minutes = {
        from_s: 60 * Math.floor(startS / 60 - 0.5),
        to_s: 60 * Math.ceil(endS / 60 + 0.5),
      };
      events = ask("events", stream, minutes, 500).value ?? events;
      strip.update(stream, [startS, endS]);
      if (atS != null) spectrum.update(stream, labels[marked], atS);
      say(message, whyEmpty(atS));
      if (!animated) animate();
    },
  };
}
