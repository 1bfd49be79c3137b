import { h } from "../core/dom.js";

/** The difference that gets the brightest colour. It is fixed, so that maps can be compared. */
const FULL_ERROR = 0.5;

/**
 * Colours each pixel of the scored picture by its root mean square difference from the target.
 *
 * @param {ImageBitmap} scored
 * @param {ImageBitmap} target
 */
export function errorMap(scored, target) {
  const { width, height } = scored;
  const canvas = h("canvas", { width, height });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) return canvas;
  context.imageSmoothingQuality = "high";
  const pixelsOf = (/** @type {ImageBitmap} */ picture) => {
    context.drawImage(picture, 0, 0, width, height);
    return context.getImageData(0, 0, width, height).data;
  };
  const [drawn, wanted] = [pixelsOf(scored), pixelsOf(target)];
  const colors = d3
    .range(256)
    .map((level) => d3.rgb(d3.interpolateInferno(level / 255 / FULL_ERROR)));
  const map = context.createImageData(width, height);
  for (let at = 0; at < drawn.length; at += 4) {
    const differences = [at, at + 1, at + 2].map((i) => (drawn[i] ?? 0) - (wanted[i] ?? 0));
    const color = colors[Math.round(Math.hypot(...differences) / Math.sqrt(3))];
    if (color) map.data.set([color.r, color.g, color.b, 255], at);
  }
  context.putImageData(map, 0, 0);
  return canvas;
}

export function errorLegend() {
  const ramp = h("span", "ramp");
  const label = h("span");
  ramp.style.background = `linear-gradient(to right, ${d3.quantize(d3.interpolateInferno, 8)})`;
  return {
    element: h("span", "row tight", label, ramp, `${FULL_ERROR} or more`),
    /** @param {number | null} layer */
    update(layer) {
      label.textContent = `Difference ${layer === null ? "as scored" : `of layer ${layer} alone`}: 0`;
    },
  };
}
