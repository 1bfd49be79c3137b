import { marks } from "../browse/marks.js";
import { thumbnail } from "../browse/thumbnail.js";
import { trialHref } from "../core/address.js";
import { h } from "../core/dom.js";
import { formatRank } from "../core/format.js";
import { picks } from "../core/picks.js";
import { livePicture } from "../trial/live-picture.js";
import { WHOLE } from "../trial/region-canvas.js";

/** @import { Drawing, Part, Sweep, Trial } from "../core/types.js" */

/** @typedef {{ trial: Trial, drawing: Drawing | null, sweep: Sweep, place: number }} ComparedTrial */

/**
 * One of the trials compared.
 *
 * @param {ComparedTrial} shown
 * @param {AbortSignal} closed
 * @returns {Part<ComparedTrial>}
 */
export function comparedTrial({ trial, drawing }, closed) {
  const link = h("a", { className: "picture", ariaLabel: `Open trial ${trial.id}` });
  const swatch = h("span");
  const rank = h("span", "muted");
  const buttons = marks(trial.id);
  const name = h("h3", {}, `Trial ${trial.id}`);
  if (drawing) {
    const dropped = new AbortController();
    addEventListener("addresschange", () => picks().includes(trial.id) || dropped.abort(), {
      signal: closed,
    });
    const room = Math.max(320, innerWidth / (picks().length + 0.5));
    const live = livePicture(
      trial.id,
      drawing.aspect,
      room,
      AbortSignal.any([closed, dropped.signal]),
      () => live.draw(WHOLE, live.frames()),
    );
    live.render(WHOLE, {});
    link.append(live.canvas, live.progress);
  } else {
    link.append(thumbnail(trial));
  }
  return {
    element: h(
      "article",
      "contender",
      link,
      h("div", "caption", swatch, name, rank, buttons.element),
    ),
    update({ trial, sweep, place }) {
      link.href = trialHref(trial.id);
      swatch.className = `swatch series-${place}`;
      rank.textContent = formatRank(trial);
      buttons.update({ trial, sweep });
    },
  };
}
