import { curveChart } from "../charts/curve.js";
import { address, listQuery } from "../core/address.js";
import { readDetail } from "../core/api.js";
import { fill, h, notice, panel } from "../core/dom.js";
import { note } from "../notes/note.js";
import { downloadsPanel, parentsPanel, settingsPanel } from "./about.js";
import { heading } from "./heading.js";
import { layers } from "./layers.js";

import { addressedAdjustments, renderForm } from "./render-form.js";
import { viewer } from "./viewer.js";

/** @import { Detail, Sweep, View } from "../core/types.js" */

const CURVE_NOTE =
  "Measured as the trial trained, so it may step up where the resolution does. The loss that ranks it is measured apart.";

/**
 * @param {AbortSignal} closed
 * @returns {View}
 */
export function trialView(closed) {
  const id = Number(address().get("trial") ?? NaN);
  const title = heading(id, closed);
  const words = note(id, closed);
  const element = h("div", "trial");
  /** @type {(() => void) | undefined} */
  let redraw;
  let builtFor = "";

  /**
   * @param {Detail} detail
   * @param {Sweep} sweep
   */
  function build(detail, sweep) {
    const { trial, drawing, curve, parents } = detail;
    const picture = drawing && viewer(id, drawing, sweep.hasTarget, closed);
    const form = drawing && renderForm(id, drawing, closed);
    const strip = drawing && drawing.layers > 1 ? layers(id, drawing.layers) : null;
    redraw = () => {
      form?.update();
      if (drawing) picture?.update(addressedAdjustments(drawing));
      strip?.update();
    };
    fill(
      element,
      title.element,
      h(
        "div",
        "trial-main",
        picture?.element ??
          notice(
            `This trial ${trial.state}`,
            h("p", "error-text", trial.error ?? "It left no picture."),
          ),
        strip?.element ?? null,
        parents.length > 0 && parentsPanel(parents),
        curve.steps.length > 1 &&
          panel("Training loss", curveChart([{ id, curve }]), h("p", "footnote", CURVE_NOTE)),
        downloadsPanel(detail),
      ),
      h(
        "div",
        "trial-side",
        form?.element ?? null,
        words.element,
        settingsPanel(trial, sweep.columns),
      ),
    );
  }

  return {
    element,
    async update(sweep, stale) {
      const detail = await readDetail(id, listQuery(), stale);
      // A failed trial may have been retried.
      if (builtFor !== detail.trial.state) build(detail, sweep);
      builtFor = detail.trial.state;
      title.update({ detail, sweep });
      words.update({ trial: detail.trial, sweep });
      redraw?.();
    },
  };
}
