import { trialKey } from "../browse/card.js";
import { curveChart } from "../charts/curve.js";
import { href } from "../core/address.js";
import { readDetail, readTrials, TARGET_URL } from "../core/api.js";
import { button } from "../core/controls.js";
import { fill, h, keyedList, notice, panel, whenChanged } from "../core/dom.js";
import { MAX_PICKS, picks, togglePick } from "../core/picks.js";
import { comparedTrial } from "./compared-trial.js";
import { differences } from "./differences.js";

/** @import { Curve, View } from "../core/types.js" */

/**
 * @param {AbortSignal} closed
 * @returns {View}
 */
export function compareView(closed) {
  const target = h("div", "compare-target");
  const pictures = h("div", "contenders");
  const settings = h("div");
  const curves = h("div");
  const content = h("div", {}, h("div", "compare-top", target, pictures), settings, curves);
  const gallery = h("a", "button primary", "Go to the gallery");
  const hint = `Pick up to ${MAX_PICKS} trials with the compare button on their cards.`;
  const empty = notice("Nothing to compare yet", h("p", {}, hint), gallery);

  const showPictures = keyedList(
    pictures,
    trialKey,
    (/** @type {import("./compared-trial.js").ComparedTrial} */ shown) =>
      comparedTrial(shown, closed),
  );
  const showTarget = whenChanged((/** @type {boolean} */ present) =>
    fill(
      target,
      present &&
        h(
          "figure",
          "target",
          h("img", { src: TARGET_URL, alt: "The target" }),
          h("figcaption", {}, "Target"),
        ),
    ),
  );
  const unknown = h("div", "unknown-picks");
  const showUnknown = whenChanged((/** @type {number[]} */ ids) =>
    fill(
      unknown,
      ...ids.map((id) =>
        h(
          "p",
          "muted",
          `This sweep has no trial ${id}. `,
          button("Take it out", () => togglePick(id), "link"),
        ),
      ),
    ),
  );
  const showSettings = differences(settings);
  const showCurves = whenChanged((/** @type {{ id: number, curve: Curve }[]} */ series) =>
    fill(
      curves,
      series.some(({ curve }) => curve.steps.length > 1) &&
        panel("Training loss", curveChart(series)),
    ),
  );

  return {
    element: h("div", "compare", unknown, empty, content),
    async update(sweep, stale) {
      const known = await readTrials(picks(), stale);
      showUnknown(picks().filter((id) => !known.has(id)));
      const details = await Promise.all(
        picks()
          .filter((id) => known.has(id))
          .map((id) => readDetail(id, new URLSearchParams(), stale)),
      );
      empty.hidden = details.length > 0;
      content.hidden = details.length === 0;
      gallery.href = href({ view: "gallery" });
      content.style.setProperty("--count", String(details.length));
      showTarget(sweep.hasTarget);
      showPictures(details.map(({ trial, drawing }, place) => ({ trial, drawing, sweep, place })));
      showSettings(
        details.map(({ trial }) => trial),
        sweep.columns,
      );
      showCurves(details.map(({ trial, curve }) => ({ id: trial.id, curve })));
    },
  };
}
