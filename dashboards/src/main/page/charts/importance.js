import { h } from "../core/dom.js";
import { counted } from "../core/format.js";

/** @import { Insights } from "../core/types.js" */

/** @param {Insights} insights */
export function importanceChart({ importance, kept }) {
  if (importance.length === 0) return h("p", "muted", "There are too few trials to tell.");
  if (importance.every(({ share }) => share === 0))
    return h(
      "p",
      "muted",
      `Among these ${counted(kept, "trial")}, no parameter explains more than chance would.`,
    );
  const rows = importance.flatMap(({ name, share }) => {
    const bar = h("span");
    bar.style.width = `${100 * share}%`;
    return [h("dt", {}, name), h("dd", {}, h("span", "track", bar), `${Math.round(100 * share)}%`)];
  });
  const method =
    "The share of the variance in rank that each explains alone, less what chance would. Trials that diverged or failed rank last. The rest is seeds and interactions.";
  return h("div", {}, h("dl", "importance", ...rows), h("p", "footnote", method));
}
