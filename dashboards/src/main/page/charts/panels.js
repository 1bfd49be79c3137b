import { h, panel } from "../core/dom.js";
import { formatCount } from "../core/format.js";
import { legend } from "./canvas.js";
import { stateLegend } from "./dots.js";
import { importanceChart } from "./importance.js";
import { parallelChart } from "./parallel.js";
import { scatterCharts } from "./scatter.js";
import { timelineChart } from "./timeline.js";

/** @import { Insights } from "../core/types.js" */

/**
 * The charts of a sweep, as both the page and the report show them.
 *
 * @param {Insights} insights
 * @param {import("./dots.js").Links} links
 * @param {import("./parallel.js").Brush} [brush]
 */
export function chartPanels(insights, links, brush) {
  const swept = insights.axes.length > 0;
  const drawn = insights.points.filter((point) => point.kept).length;
  const sample = `Dots and lines show the best and an even sample: ${formatCount(drawn)} of ${formatCount(insights.kept)} trials. The best-so-far line and the importances count them all.`;
  /** @param {string} best */
  const key = (best) => h("div", "row", stateLegend(), legend(["record", best]));
  return {
    overview: h(
      "div",
      "overview",
      panel(
        "Best loss over time",
        key("best so far"),
        timelineChart(insights, links),
        drawn < insights.kept && h("p", "footnote", sample),
      ),
      swept && panel("Parameter importance", importanceChart(insights)),
    ),
    parallel:
      swept &&
      panel(
        "Parallel coordinates",
        key("the best"),
        parallelChart(insights, brush),
        brush
          ? h(
              "p",
              "footnote",
              "Drag along an axis to filter, and to its end to leave that bound open. Click the axis to undo it.",
            )
          : null,
      ),
    scatters:
      swept && panel("Loss against each parameter", stateLegend(), scatterCharts(insights, links)),
  };
}
