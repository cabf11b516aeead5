// The picture of one stream's task map: the server's, or one chosen here, which never leaves the
// browser. What is chosen and clicked is kept until the tab is closed.

/** A chosen picture is kept at this size at most, so that it fits the tab's storage. */
const LONGEST_PX = 1600;

/** @param {PlacedPicture | null} placed */
const fingerprint = (placed) => [placed?.picture.data_url.length, placed?.points];

/**
 * @param {Stream} stream
 * @returns {Promise<PlacedPicture | null>}
 */
async function fetchPicture(stream) {
  const response = await fetch(`picture?${new URLSearchParams({ stream: stream.name })}`);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return (await response.json()).placed;
}

/**
 * @param {Stream} stream
 * @param {string[]} labels
 */
export async function openStore(stream, labels) {
  const served = await fetchPicture(stream);
  const key = `picture ${stream.name}`;
  // What was kept for other channels, or over another picture or table, is not used.
  const basis = JSON.stringify([labels, fingerprint(served)]);
  const kept = JSON.parse(sessionStorage.getItem(key) ?? "null");
  /** @type {PlacedPicture | null} */
  const initial =
    kept?.basis === basis
      ? { picture: kept.picture ?? served?.picture, points: kept.points }
      : served;
  return {
    served,
    initial,
    /**
     * False where the browser has no room for it.
     * @param {PlacedPicture | null} placed
     */
    keep(placed) {
      sessionStorage.removeItem(key);
      if (!placed || placed === served) return true;
      const picture = placed.picture === served?.picture ? null : placed.picture;
      try {
        sessionStorage.setItem(key, JSON.stringify({ basis, picture, points: placed.points }));
        return true;
      } catch {
        return false;
      }
    },
  };
}

/**
 * Its width and height stay those of the file, in whose pixels the positions are saved.
 * @param {File} file
 * @returns {Promise<PlacedPicture["picture"]>}
 */
export async function readPicture(file) {
  const bitmap = await createImageBitmap(file);
  const { width, height } = bitmap;
  const scale = Math.min(1, LONGEST_PX / Math.max(width, height));
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [Math.ceil(scale * width), Math.ceil(scale * height)];
  canvas.getContext("2d")?.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  return { data_url: canvas.toDataURL(file.type, 0.85), width, height };
}
