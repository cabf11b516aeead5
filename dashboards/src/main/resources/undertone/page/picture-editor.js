// Chooses the picture that the task map lies on, and places the electrodes on it by clicking.

import { card } from "./card.js";
import { download } from "./csv.js";
import { button, el, say, select, setAttribute, setText } from "./dom.js";
import { pictureMap } from "./picture-map.js";
import { openStore, readPicture } from "./picture-store.js";
import { placer } from "./placing.js";

const HELP =
  "Click where the named electrode lies. A shaft needs only its ends, and a grid its corners. " +
  "To move one, choose its name and click again. All this stays in this tab: to use it in a " +
  "report or on another screen, save the positions and give them with --picture and --positions.";

/**
 * @param {Stream} stream
 * @param {Layout} layout
 * @param {string[]} labels
 */
export function pictureEditor(stream, layout, labels) {
  /** @type {Awaited<ReturnType<typeof openStore>> | undefined} */
  let store;
  /** @type {PlacedPicture | null} */
  let placed = null;
  /** @type {(PlacedPicture | null)[]} */
  const earlier = [];
  const { next, place } = placer(layout);
  const [board, count] = [el("div", "board"), el("span", { class: "facts", role: "status" })];
  const fault = el("p", { class: "caution", role: "alert", hidden: "" });
  const names = labels.map((label, i) => /** @type {[string, string]} */ ([String(i), label]));
  const target = select("Electrode to place", [["-1", "–"], ...names], "-1", draw);
  const file = el("input", { type: "file", accept: ".png,.jpg,.jpeg", "aria-label": "Picture" });
  const undo = button("Undo", () => show(earlier.pop() ?? null));
  const reset = button("Start again", () => change(store?.served ?? null));
  const save = button("Save positions", () =>
    download("positions", [
      ["channel", "x", "y"],
      ...labels.flatMap((label, i) => {
        const spot = placed?.points[i];
        return spot ? [[label, Number(spot.x.toFixed(1)), Number(spot.y.toFixed(1))]] : [];
      }),
    ]),
  );
  save.classList.add("csv");
  const asking = el("label", "row", "Click on", target, count);
  const element = card("Picture", HELP, file, undo, reset, save);
  element.append(fault, asking, board);
  element.hidden = true;
  const toggle = button("Picture…", () => {
    element.hidden = !element.hidden;
    setAttribute(toggle, "aria-expanded", String(!element.hidden));
  });
  setAttribute(toggle, "aria-expanded", "false");

  function draw() {
    const known = placed?.points.filter(Boolean).length ?? 0;
    [asking.hidden, save.disabled, undo.disabled] = [!placed, known === 0, earlier.length === 0];
    setText(count, `${known} of ${labels.length} placed`);
    if (!placed) return board.replaceChildren();
    const map = pictureMap(placed, layout.shafts, labels, () => {});
    map.tiles.forEach((tile, i) => {
      if (!tile) return;
      tile.show(labels[i], { fill: "#f2c14e", ink: "#000" }, "");
      setAttribute(tile.element, "aria-pressed", String(target.value === String(i)));
    });
    map.element.addEventListener("click", (event) => click(event, map.element));
    board.replaceChildren(map.element);
  }

  /** @param {PlacedPicture | null} now */
  function show(now) {
    placed = now;
    target.value = String(placed ? next(placed.points) : -1);
    const kept = store?.keep(placed) ?? true;
    say(fault, kept ? "" : "The browser has no room to keep this picture over a reload.");
    draw();
  }

  /** @param {PlacedPicture | null} now */
  function change(now) {
    earlier.push(placed);
    show(now);
  }

  /**
   * @param {MouseEvent} event
   * @param {HTMLElement} frame
   */
  function click(event, frame) {
    const channel = Number(target.value);
    // A key on a mark makes a click too, but one with no place.
    if (!placed || channel < 0 || event.detail === 0) return;
    const { picture, points } = placed;
    const box = frame.getBoundingClientRect();
    const within = (/** @type {number} */ share) => Math.max(0, Math.min(1, share));
    const x = picture.width * within((event.clientX - box.left) / box.width);
    const y = picture.height * within((event.clientY - box.top) / box.height);
    change({ picture, points: place(points, channel, { x, y }) });
  }

  file.addEventListener("change", async () => {
    const chosen = file.files?.[0];
    if (!chosen) return;
    try {
      change({ picture: await readPicture(chosen), points: labels.map(() => null) });
    } catch {
      say(fault, `${chosen.name} cannot be shown: save it as PNG or JPEG.`);
    }
    file.value = "";
  });

  draw();
  openStore(stream, labels).then(
    (opened) => {
      store = opened;
      show(placed ?? opened.initial);
      if (placed && !placed.points.some(Boolean) && element.hidden) toggle.click();
    },
    () => say(fault, "The server's picture did not come: reload the page."),
  );
  return {
    element,
    toggle,
    /** The picture to draw the maps on, once it has an electrode. A new object with each change. */
    current: () => (placed?.points.some(Boolean) ? placed : null),
  };
}
