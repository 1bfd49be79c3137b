import { h } from "../core/dom.js";
import { chart, drawAxes, MARGIN, spanBeside } from "./canvas.js";
import { drawDots } from "./dots.js";
import { columnScale, jitter, lossScale } from "./scales.js";

/** @import { Insights } from "../core/types.js" */
/** @import { Links } from "./dots.js" */

const HEIGHT = 220;
const CHOICE_SPREAD = 0.45;

/**
 * Loss against each parameter.
 *
 * @param {Insights} insights
 * @param {Links} links
 */
export function scatterCharts({ axes, points }, links) {
  const charts = axes.map((column, axis) =>
    chart(`Loss against ${column.name}`, HEIGHT, (svg, width) => {
      const y = lossScale(
        points.map((point) => point.loss),
        [HEIGHT - MARGIN.bottom, MARGIN.top],
      );
      const x = columnScale(column, spanBeside(y, width));
      const dots = points.flatMap((point) => {
        const value = point.at[axis];
        const spread = column.choices ? CHOICE_SPREAD * jitter(point.id) : 0;
        return value == null ? [] : [{ point, x: x.at(value + spread), y: y.at(point.loss) }];
      });
      drawAxes(svg, x, y);
      drawDots(svg, dots, links);
    }),
  );
  return h("div", "scatters", ...charts);
}
