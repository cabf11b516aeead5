// An electrode map that lies on the user's own picture.

import { el } from "./dom.js";
import { electrodeMap } from "./electrode-map.js";

/**
 * The usual distance between neighbours, within limits, as in the report.
 * @param {Spot[]} spots
 * @param {number} side the picture's longer one
 */
function markWidth(spots, side) {
  const nearest = spots
    .map((a) => Math.min(...spots.map((b) => Math.hypot(a.x - b.x, a.y - b.y) || Infinity)))
    .sort((a, b) => a - b);
  return Math.max(0.012 * side, Math.min(0.06 * side, 0.9 * nearest[nearest.length >> 1]));
}

/**
 * @param {PlacedPicture} placed
 * @param {Shaft[]} shafts
 * @param {string[]} labels
 * @param {(index: number) => void} open
 * @returns {{ element: HTMLElement, tiles: (ReturnType<typeof electrodeMap>["tiles"][0] | undefined)[] }}
 */
export function pictureMap({ picture, points }, shafts, labels, open) {
  const { width, height } = picture;
  const image = el("img", { src: picture.data_url, alt: "Your picture", draggable: "false" });
  const element = el("div", "picture", image);
  element.style.setProperty("--shape", String(width / height));
  const shown = labels.flatMap((_, channel) => (points[channel] ? [channel] : []));
  const spots = points.flatMap((point) => point ?? []);
  if (spots.length === 0) return { element, tiles: [] };

  const spacing = markWidth(spots, Math.max(width, height));
  const [x, y] = [spots.map((spot) => spot.x), spots.map((spot) => spot.y)];
  const placedShafts = shafts.map((shaft) => ({
    ...shaft,
    channels: shaft.channels.map((channel) => shown.indexOf(channel)).filter((i) => i >= 0),
  }));
  const map = electrodeMap(
    { kind: "positions", placed: true, spacing, x, y, shafts: placedShafts },
    shown.map((channel) => labels[channel]),
    (i) => open(shown[i]),
    1,
  );
  Object.assign(map.element.style, {
    left: `${(100 * (Math.min(...x) - spacing / 2)) / width}%`,
    top: `${(100 * (Math.min(...y) - spacing / 2)) / height}%`,
    width: `${(100 * (Math.max(...x) - Math.min(...x) + spacing)) / width}%`,
  });
  element.append(map.element);
  return { element, tiles: labels.map((_, channel) => map.tiles[shown.indexOf(channel)]) };
}
