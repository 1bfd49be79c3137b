import { startJob } from "../core/api.js";
import { button, field } from "../core/controls.js";
import { h, panel } from "../core/dom.js";
import { formatSamples } from "../core/format.js";
import { toast } from "../core/toast.js";
import { jobList } from "../renders/job-list.js";
import { addressedLayer } from "./layers.js";
import { addressedRegion } from "./viewer.js";

/** @import { Drawing, Adjustments } from "../core/types.js" */

const SAMPLES = [1e6, 1e7, 1e8, 3e8, 1e9, 3e9, 1e10];
const MAX_SIZE = 12000;
const PREVIEW_AFTER_MS = 120;

/**
 * Exposure and background, which the large picture previews, and the order for a file.
 *
 * @param {number} id
 * @param {Drawing} drawing
 * @param {() => void} adjusted
 * @param {AbortSignal} closed
 */
export function renderForm(id, drawing, adjusted, closed) {
  const stops = h("input", {
    type: "range",
    name: "exposure",
    min: "-4",
    max: "4",
    step: "0.1",
    value: "0",
  });
  const factor = h("output", {}, "1×");
  const background = h("input", { type: "color", name: "background", value: drawing.background });
  const size = h("input", {
    type: "number",
    name: "size",
    min: "16",
    max: String(MAX_SIZE),
    value: "2400",
    required: true,
  });
  const samples = h(
    "select",
    { name: "samples" },
    ...SAMPLES.map(
      (count) => new Option(formatSamples(count), String(count), false, count === 1e9),
    ),
  );
  const format = h(
    "select",
    { name: "format" },
    new Option("PNG", "png"),
    new Option("JPEG", "jpg"),
  );
  const reset = button(
    "Reset",
    () => {
      stops.value = "0";
      background.value = drawing.background;
      preview();
    },
    "link",
  );
  let timer = 0;

  /** @returns {Adjustments} */
  const adjustments = () => ({
    exposure: 2 ** stops.valueAsNumber,
    background: background.value,
    layer: addressedLayer(),
  });

  function preview() {
    factor.textContent = `${Number(adjustments().exposure.toPrecision(2))}×`;
    clearTimeout(timer);
    timer = setTimeout(adjusted, PREVIEW_AFTER_MS);
  }
  stops.oninput = background.oninput = preview;

  /** @param {SubmitEvent} event */
  function onsubmit(event) {
    event.preventDefault();
    const file = { size: size.valueAsNumber, samples: Number(samples.value), format: format.value };
    startJob({ trial: id, ...file, ...addressedRegion(), ...adjustments() }).catch(toast);
  }

  const form = h(
    "form",
    { className: "render-form", onsubmit },
    h("div", "row", field("Exposure", stops, factor)),
    h("div", "row", field("Background", background), reset),
    h(
      "div",
      "order",
      field("Longer side", size),
      drawing.sampled && field("Samples", samples),
      field("Format", format),
    ),
    h("button", "button primary", "Render this view"),
  );
  return {
    element: panel(
      "Render",
      form,
      jobList((job) => job.trial === id, null, closed),
    ),
    adjustments,
  };
}
