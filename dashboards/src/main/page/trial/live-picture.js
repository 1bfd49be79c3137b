import { h } from "../core/dom.js";
import { formatSamples, messageOf } from "../core/format.js";
import { loadPicture, previewFrames } from "./preview.js";
import { regionCanvas, WHOLE } from "./region-canvas.js";

/** @import { Adjustments, Region } from "../core/types.js" */
/** @import { Frame } from "./region-canvas.js" */

const MAX_SIDE = 1600;

/**
 * A trial's picture: its thumbnail at once, then renders that sharpen.
 *
 * @param {number} id
 * @param {number} aspect
 * @param {number} room the longer side that it will have on screen, about
 * @param {AbortSignal} closed
 * @param {() => void} changed called when there are new frames to draw
 */
export function livePicture(id, aspect, room, closed, changed) {
  const size = Math.min(MAX_SIDE, Math.round(room * devicePixelRatio));
  const { canvas, draw } = regionCanvas(aspect, size);
  const progress = h("span", "sharpening");
  /** @type {Frame | undefined} */
  let whole;
  /** @type {Frame | undefined} */
  let part;
  let rendering = new AbortController();

  const thumbnail = loadPicture(`trials/${id}/thumbnail`, closed);
  thumbnail.then(
    (picture) => {
      whole ??= { picture, region: WHOLE };
      changed();
    },
    (error) => (progress.textContent = messageOf(error)),
  );

  /**
   * @param {Region} region
   * @param {Partial<Adjustments>} adjustments
   */
  async function render(region, adjustments) {
    rendering.abort();
    rendering = new AbortController();
    const signal = AbortSignal.any([rendering.signal, closed]);
    const isWhole = region.zoom === 1 && region.x === 0 && region.y === 0;
    progress.dataset.state = "busy";
    progress.textContent = "Drawing…";
    try {
      for await (const { picture, samples } of previewFrames(
        id,
        { size, ...region, ...adjustments },
        signal,
      )) {
        part = { picture, region };
        if (isWhole) whole = part;
        progress.textContent = samples > 0 ? `${formatSamples(samples)} samples` : "";
        changed();
      }
      progress.dataset.state = "done";
    } catch (error) {
      if (signal.aborted) return;
      progress.dataset.state = "failed";
      progress.textContent = messageOf(error);
    }
  }

  return { canvas, progress, thumbnail, render, draw, frames: () => [whole, part] };
}
