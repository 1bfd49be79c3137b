import { h } from "../core/dom.js";

/** @import { Region } from "../core/types.js" */

/** @typedef {{ picture: ImageBitmap | HTMLCanvasElement, region: Region }} Frame */

/** @type {Region} */
export const WHOLE = { zoom: 1, x: 0, y: 0 };

/**
 * A canvas that shows a region of the plane, of which [-1, 1] spans the longer side at zoom 1.
 *
 * @param {number} aspect
 * @param {number} longerSide in pixels
 */
export function regionCanvas(aspect, longerSide) {
  const canvas = h("canvas", {
    width: Math.max(1, Math.round(longerSide * Math.min(1, aspect))),
    height: Math.max(1, Math.round(longerSide * Math.min(1, 1 / aspect))),
  });
  const context = canvas.getContext("2d");
  return {
    canvas,
    /**
     * Draws pictures of other regions where they belong in this one.
     *
     * @param {Region} shown
     * @param {(Frame | undefined)[]} frames bottom first
     * @param {number} share how much of the width to draw on, from the left
     */
    draw(shown, frames, share = 1) {
      if (!context) return;
      const unit = (shown.zoom * longerSide) / 2;
      context.save();
      context.beginPath();
      context.rect(0, 0, canvas.width * share, canvas.height);
      context.clip();
      context.clearRect(0, 0, canvas.width, canvas.height);
      context.imageSmoothingQuality = "high";
      for (const { picture, region } of frames.filter((frame) => frame !== undefined)) {
        const width = (canvas.width * shown.zoom) / region.zoom;
        const height = (canvas.height * shown.zoom) / region.zoom;
        const left = (canvas.width - width) / 2 + (region.x - shown.x) * unit;
        const top = (canvas.height - height) / 2 + (region.y - shown.y) * unit;
        context.drawImage(picture, left, top, width, height);
      }
      context.restore();
    },
  };
}
