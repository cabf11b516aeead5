// Ties the connection, the address and the views together.

import { alarmList } from "./alarms.js";
import { channelView } from "./channel.js";
import { releaseCharts } from "./chart.js";
import { connect } from "./connection.js";
import { byId, changeDetector, el, say, setAttribute, setText } from "./dom.js";
import { eegView } from "./eeg-view.js";
import { HOURS_24 } from "./format.js";
import { showHelp } from "./help.js";
import { listenForKeys } from "./keys.js";
import { isReview } from "./moment.js";
import { overview } from "./overview.js";
import * as parts from "./parts.js";
import * as route from "./route.js";
import { alarmSound } from "./sound.js";
import { streamFrame } from "./stream-frame.js";
import { taskView } from "./task.js";
import { switchTheme, theme } from "./theme.js";
import { trendsView } from "./trends-view.js";
import { STATES } from "./words.js";

/**
 * A stream that was named and never came has no rate, and nothing to draw.
 * @param {(stream: Stream, description: Description) => Panel} view
 * @returns {typeof view}
 */
function onceHeard(view) {
  return (stream, description) =>
    stream.rate_hz > 0
      ? view(stream, description)
      : { element: el("p", "nothing", "Nothing to show until the stream comes."), update() {} };
}

/** @type {Record<string, (stream: Stream, description: Description) => Panel>} */
const VIEWS = {
  trends: onceHeard(trendsView),
  eeg: onceHeard(eegView),
  overview,
  channel: channelView,
  task: taskView,
};

/** @type {Update | undefined} */
let update;
/** @type {Date | undefined} */
let heardAt;
let lost = false;
/** @type {Map<number, Panel>} */
let frames = new Map();
const viewChanged = changeDetector();
const framesChanged = changeDetector();
const showAlarms = alarmList(byId("alarms"));
const sound = alarmSound();

/**
 * The stream with nothing left that could be taken for a current value.
 * @param {Stream} stream
 * @returns {Stream}
 */
function withdrawn(stream) {
  const channels = stream.channels.map(({ channel }) => ({
    channel,
    quality: "stale",
    exponent: null,
    exponent_se: null,
    amplitude_log10: null,
    amplitude_se: null,
    knee_hz: null,
    floor_log10: null,
    peaks: [],
    broadband_quality: "stale",
    broadband_db: null,
    bedside: { quality: "stale" },
  }));
  const unknown = { measured_rate_hz: null, calibrated: null };
  return { ...stream, ...unknown, state: "unreachable", detail: "", channels };
}

/** @param {Stream[]} streams */
function shownOf(streams) {
  const name = route.option("stream");
  if (route.view() === "overview") return streams;
  return name === "" ? streams.slice(0, 1) : streams.filter((stream) => stream.name === name);
}

/** @param {Stream[]} shown */
function drawViews(shown) {
  const view = route.view();
  if (viewChanged(view, theme())) frames.clear();
  frames = new Map(
    shown.map((stream) => [stream.id, frames.get(stream.id) ?? streamFrame(stream, VIEWS[view])]),
  );
  const elements = [...frames.values()].map((frame) => frame.element);
  if (framesChanged(...elements)) byId("view").replaceChildren(...elements);
  for (const stream of shown) frames.get(stream.id)?.update(stream);
  releaseCharts();
}

/**
 * @param {Stream[]} streams
 * @param {Stream[]} shown
 */
function notice(streams, shown) {
  if (!update) return lost ? "" : "Connecting…";
  if (streams.length === 0) return update.notice || "Waiting for a stream.";
  return shown.length === 0
    ? `There is no stream named “${route.option("stream")}”.`
    : update.notice;
}

/** @param {Stream[]} streams */
function drawHeader(streams) {
  for (const view of route.VIEWS) {
    const tab = byId(`to-${view}`);
    setAttribute(tab, "href", route.link(view, ["trends", "eeg"].includes(view) ? {} : { at: "" }));
    setAttribute(tab, "aria-current", view === route.view() ? "page" : "false");
  }
  setText(byId("theme"), theme() === "dark" ? "Light" : "Dark");
  const since = heardAt ? ` since ${heardAt.toLocaleTimeString([], HOURS_24)}` : "";
  const loss = `No connection to the server${since}. Nothing here is live, and no new alarm can show. Reconnecting…`;
  say(byId("connection"), lost ? loss : "");
  // A review's alarms are history: they stand on its trends, and call nobody.
  const review = streams.some(isReview);
  const alarms = review ? [] : (update?.alarms ?? []);
  showAlarms(alarms);
  sound.element.hidden = review;
  if (!review) sound.update(update, lost);
  const trouble = [
    lost && STATES.unreachable,
    alarms.some((alarm) => !alarm.acknowledged) && "Alarm",
    streams.some((stream) => stream.state === "down") && STATES.down,
  ];
  document.title = [...trouble.filter(Boolean), "Undertone"].join(" · ");
}

const otherStreams = el("nav", { class: "streams", "aria-label": "Streams" });
const streamsChanged = changeDetector();

/**
 * @param {Stream[]} streams
 * @param {Stream[]} shown
 */
function drawStreamLinks(streams, shown) {
  const links = streams.map((stream) => ({
    text: `${stream.name} · ${STATES[stream.state]}`,
    href: route.link(route.view(), {
      stream: stream.name,
      channel: "",
      contrast: "",
      at: "",
      to: "",
    }),
    current: String(shown.includes(stream)),
  }));
  otherStreams.hidden = shown.length === streams.length;
  if (!streamsChanged(JSON.stringify(links))) return;
  otherStreams.replaceChildren(
    ...links.map(({ text, href, current }) => el("a", { href, "aria-current": current }, text)),
  );
}

/**
 * Scalp EEG opens on its trends. Several streams, or electrodes on the brain, open on the overview.
 * @param {Stream[]} streams
 * @returns {boolean} false while that is not yet known
 */
function chooseFirstView(streams) {
  if (route.namesAView() || streams.length === 0) return true;
  const description = parts.ask("description", streams[0], {}, Infinity).value;
  const alone = streams.length === 1 && streams[0].rate_hz > 0;
  const trends = isReview(streams[0]) || (alone && description?.scalp);
  route.openWith(trends ? "trends" : "overview");
  return description !== undefined;
}

function draw() {
  const streams = (update?.streams ?? []).map((stream) => (lost ? withdrawn(stream) : stream));
  const chosen = chooseFirstView(streams);
  const shown = shownOf(streams);
  drawHeader(streams);
  drawStreamLinks(streams, shown);
  say(byId("notice"), notice(streams, shown));
  try {
    drawViews(chosen ? shown : []);
  } catch (error) {
    // A half-drawn view could hold old values.
    frames.clear();
    byId("view").replaceChildren(el("p", "banner", "This view could not be drawn."));
    console.error(error);
  }
  send({ parts: parts.due() });
}

const send = connect(
  (received) => {
    if (lost) {
      parts.forget();
      frames.clear();
    }
    [update, lost, heardAt] = [received, false, new Date()];
    parts.receive(received);
    draw();
  },
  () => {
    lost = true;
    draw();
  },
);

const KEYS = {
  "to-trends": "R",
  "to-eeg": "E",
  "to-overview": "O",
  "to-channel": "C",
  "to-task": "T",
  theme: "D",
  help: "?",
};
for (const [id, key] of Object.entries(KEYS)) byId(id).setAttribute("aria-keyshortcuts", key);
byId("theme").before(sound.element);
byId("view").before(otherStreams);
byId("help").addEventListener("click", showHelp);
byId("theme").addEventListener("click", () => {
  switchTheme();
  draw();
});
addEventListener("hashchange", draw);
addEventListener("resize", draw);
listenForKeys();
draw();
