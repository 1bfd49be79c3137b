import { address, change } from "../core/address.js";
import { addressField } from "../core/address-field.js";
import { startJob } from "../core/api.js";
import { button, field } from "../core/controls.js";
import { h, panel } from "../core/dom.js";
import { formatSamples } from "../core/format.js";
import { toast } from "../core/toast.js";
import { jobList } from "../renders/job-list.js";
import { addressedLayer } from "./layers.js";
import { addressedRegion } from "./viewer.js";

/** @import { Adjustments, Drawing } from "../core/types.js" */

const SAMPLES = [1e6, 1e7, 1e8, 3e8, 1e9, 3e9, 1e10];
const MAX_SIZE = 12000;
const MAX_STOPS = 4;

const USUAL = { size: "2400", samples: String(1e9), format: "png" };

/**
 * @param {Drawing} drawing
 * @returns {Adjustments}
 */
export function addressedAdjustments(drawing) {
  const exposure = Number(address().get("exposure"));
  const background = address().get("background") ?? "";
  return {
    exposure: exposure > 0 ? Math.min(2 ** MAX_STOPS, Math.max(2 ** -MAX_STOPS, exposure)) : 1,
    background: /^#[\da-f]{6}$/i.test(background) ? background : drawing.background,
    layer: addressedLayer(),
  };
}

/**
 * Exposure and background, which the large picture previews, and the request for a file. Every
 * field is kept in the address.
 *
 * @param {number} id
 * @param {Drawing} drawing
 * @param {AbortSignal} closed
 */
export function renderForm(id, drawing, closed) {
  const stops = h("input", {
    type: "range",
    name: "exposure",
    min: String(-MAX_STOPS),
    max: String(MAX_STOPS),
    step: "0.1",
    value: "0",
  });
  const factor = h("output");
  const background = h("input", { type: "color", name: "background" });
  const size = h("input", {
    type: "number",
    name: "size",
    min: "16",
    max: String(MAX_SIZE),
    required: true,
  });
  const samples = h(
    "select",
    { name: "samples" },
    ...SAMPLES.map((count) => new Option(formatSamples(count), String(count))),
  );
  const format = h(
    "select",
    { name: "format" },
    new Option("PNG", "png"),
    new Option("JPEG", "jpg"),
  );
  const exposure = () => Number((2 ** stops.valueAsNumber).toPrecision(4));
  const showFactor = () => (factor.textContent = `${Number(exposure().toPrecision(2))}×`);

  stops.oninput = showFactor;
  const showStops = addressField(stops, "1", closed, () => String(exposure()));
  const showBackground = addressField(background, drawing.background, closed);
  const showSize = addressField(size, USUAL.size, closed);
  const showSamples = addressField(samples, USUAL.samples, closed);
  const showFormat = addressField(format, USUAL.format, closed);

  let submitting = false;
  /** @param {SubmitEvent} event */
  async function onsubmit(event) {
    event.preventDefault();
    if (submitting) return;
    submitting = true;
    await startJob({
      trial: id,
      size: size.valueAsNumber,
      samples: Number(samples.value),
      format: format.value,
      ...addressedRegion(),
      exposure: exposure(),
      background: background.value,
      layer: addressedLayer(),
    }).catch(toast);
    submitting = false;
  }

  /** The second click of a double click asks for nothing more. @param {MouseEvent} event */
  function onclick(event) {
    if (event.detail > 1) event.preventDefault();
  }

  const reset = button("Reset", () => change({ exposure: null, background: null }), "link");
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
    h("button", { className: "button primary", onclick }, "Render this view"),
  );
  return {
    element: panel(
      "Render",
      form,
      jobList((job) => job.trial === id, null, closed),
    ),
    update() {
      const adjustments = addressedAdjustments(drawing);
      showStops(String(Math.log2(adjustments.exposure)));
      showBackground(adjustments.background);
      showSize(address().get("size") ?? USUAL.size);
      showSamples(address().get("samples") ?? USUAL.samples);
      showFormat(address().get("format") ?? USUAL.format);
      showFactor();
    },
  };
}
