import { request } from "../core/api.js";

/** A frame starts with its picture's length (4 bytes) and its samples a layer (8 bytes). */
const HEADER_BYTES = 12;

/**
 * Ever sharper pictures of one trial. The server stops drawing when the signal is aborted.
 *
 * @param {number} id
 * @param {Record<string, number | string | null>} wanted size, region and adjustments
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<{ picture: ImageBitmap, samples: number }>}
 */
export async function* previewFrames(id, wanted, signal) {
  const query = new URLSearchParams();
  Object.entries(wanted).forEach(([key, value]) => value === null || query.set(key, String(value)));
  const reader = (await request(`trials/${id}/preview?${query}`, { signal })).body?.getReader();
  let pending = new Blob();

  /** @param {number} count */
  async function take(count) {
    while (pending.size < count) {
      const chunk = (await reader?.read())?.value;
      if (!chunk) throw new Error("The picture broke off. The server's log says why.");
      pending = new Blob([pending, chunk]);
    }
    const taken = pending.slice(0, count);
    pending = pending.slice(count);
    return taken;
  }

  for (;;) {
    const header = new DataView(await (await take(HEADER_BYTES)).arrayBuffer());
    const length = header.getInt32(0);
    if (length < 0) return;
    // A frame with no picture only lets the server notice that we have left.
    if (length === 0) continue;
    const picture = await createImageBitmap(await take(length));
    signal.throwIfAborted();
    yield { picture, samples: header.getFloat64(4) };
  }
}

/**
 * @param {string} path
 * @param {AbortSignal} signal
 */
export async function loadPicture(path, signal) {
  return createImageBitmap(await (await request(path, { signal })).blob());
}
