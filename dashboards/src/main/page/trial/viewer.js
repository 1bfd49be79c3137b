import { address, change } from "../core/address.js";
import { addressField } from "../core/address-field.js";
import { button, iconButton } from "../core/controls.js";
import { h, whenChanged } from "../core/dom.js";
import { toast } from "../core/toast.js";
import { errorLegend, errorMap } from "./error-map.js";
import { gestures } from "./gestures.js";
import { addressedLayer } from "./layers.js";
import { livePicture } from "./live-picture.js";
import { loadPicture } from "./preview.js";
import { WHOLE } from "./region-canvas.js";

/** @import { Adjustments, Drawing, Region } from "../core/types.js" */
/** @import { Frame } from "./region-canvas.js" */

/** A gesture is over once it has rested this long. */
const SETTLE_MS = 200;
const SIDE_PANEL = 430;
const MODES = { flame: "Flame", slider: "Against the target", error: "Error map" };
const USUAL_SPLIT = "50";

/** @returns {Region} */
export function addressedRegion() {
  const number = (/** @type {string} */ key) => Number(address().get(key)) || 0;
  return { zoom: number("zoom") || 1, x: number("x"), y: number("y") };
}

/**
 * The large picture, with zoom, the slider and the error map.
 *
 * @param {number} id
 * @param {Drawing} drawing
 * @param {boolean} hasTarget
 * @param {AbortSignal} closed
 */
export function viewer(id, { aspect, kind }, hasTarget, closed) {
  // As the styles will size it.
  const room = Math.min(
    innerWidth > 1000 ? innerWidth - SIDE_PANEL : innerWidth,
    Math.max(innerHeight - 170, 300) * Math.max(1, aspect),
  );
  const live = livePicture(id, aspect, room, closed, draw);
  let region = addressedRegion();
  let settling = 0;
  /** @type {{ target?: Frame, error?: Frame }} */
  const overlays = {};
  const mode = () => (hasTarget && address().get("show")) || "flame";

  const split = h("input", {
    type: "range",
    ariaLabel: "How much of the target shows",
    step: "0.5",
    oninput: draw,
    name: "split",
  });
  const showSplit = addressField(split, USUAL_SPLIT, closed);
  const slider = h("div", "split", split, h("span", "badge", "target"), h("span", "badge", kind));
  const legend = errorLegend();
  const magnification = h("span", "magnification");
  const { zoomBy } = gestures(live.canvas, () => region, move);
  const modes = Object.entries(kind === "curve" ? { ...MODES, flame: "Curve" } : MODES).map(
    ([name, label]) =>
      Object.assign(
        button(label, () => change({ show: name === "flame" ? null : name })),
        { name },
      ),
  );
  const frame = h("div", "frame", live.canvas, slider);
  frame.style.setProperty("--aspect", String(aspect));
  live.canvas.role = "img";
  live.canvas.ariaLabel = `Trial ${id}. Plus and minus zoom, the arrows pan, and 0 shows it whole.`;

  function draw() {
    live.draw(region, mode() === "error" ? [overlays.error] : live.frames());
    if (mode() === "slider") live.draw(region, [overlays.target], split.valueAsNumber / 100);
    slider.style.setProperty("--at", `${split.value}%`);
    magnification.textContent = `${Number(region.zoom.toPrecision(3))}×`;
  }

  /** @param {Region} next */
  function move(next) {
    region = next;
    draw();
    clearTimeout(settling);
    settling = setTimeout(() => {
      settling = 0;
      const text = (/** @type {keyof Region} */ key) =>
        next[key] === WHOLE[key] ? null : String(Number(next[key].toFixed(7)));
      if (!closed.aborted) change({ zoom: text("zoom"), x: text("x"), y: text("y") });
    }, SETTLE_MS);
  }

  const target = hasTarget ? loadPicture("target", closed) : null;
  const complain = (/** @type {unknown} */ error) => closed.aborted || toast(error);
  target?.then((picture) => {
    overlays.target = { picture, region: WHOLE };
    draw();
  }, complain);

  /** @param {number | null} layer */
  async function mapErrors(layer) {
    overlays.error = undefined;
    const drawn = await (layer === null
      ? live.thumbnail
      : loadPicture(`trials/${id}/layers/${layer}`, closed));
    const wanted = await target;
    if (wanted && layer === addressedLayer())
      overlays.error = { picture: errorMap(drawn, wanted), region: WHOLE };
    draw();
  }

  const showErrors = whenChanged(
    (/** @type {[boolean, number | null]} */ [shown, layer]) =>
      shown && mapErrors(layer).catch(complain),
  );
  const render = whenChanged((/** @type {[Region, Adjustments]} */ wanted) =>
    live.render(...wanted),
  );

  const bar = h(
    "div",
    "viewer-bar",
    hasTarget &&
      h("div", { className: "segments", role: "group", ariaLabel: "What to show" }, ...modes),
    h("span", "readout", legend.element, live.progress),
    h("span", "wheel-hint", "Ctrl + wheel zooms"),
    h(
      "div",
      "row tight",
      iconButton("minus", "Zoom out", () => zoomBy(0.5)),
      magnification,
      iconButton("plus", "Zoom in", () => zoomBy(2)),
      iconButton("whole", "Show the whole picture", () => move(WHOLE)),
    ),
  );
  return {
    element: h(
      "section",
      { className: "viewer", ariaLabel: "The picture" },
      h("div", "mat", frame),
      bar,
    ),
    /** @param {Adjustments} adjustments */
    update(adjustments) {
      if (settling === 0) region = addressedRegion();
      modes.forEach((each) => (each.ariaPressed = String(each.name === mode())));
      slider.hidden = mode() !== "slider";
      showSplit(address().get("split") ?? USUAL_SPLIT);
      showErrors([mode() === "error", adjustments.layer]);
      legend.element.hidden = mode() !== "error";
      legend.update(adjustments.layer);
      live.progress.hidden = mode() === "error";
      render([addressedRegion(), adjustments]);
      draw();
    },
  };
}
