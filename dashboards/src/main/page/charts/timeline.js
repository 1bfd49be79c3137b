import { chart, drawAxes, MARGIN, spanBeside } from "./canvas.js";
import { drawDots } from "./dots.js";
import { lossScale, numberScale } from "./scales.js";

/** @import { Insights } from "../core/types.js" */
/** @import { Links } from "./dots.js" */

const HEIGHT = 260;

/**
 * Each trial's loss, and the best so far, against the time when it ended.
 *
 * @param {Insights} insights
 * @param {Links} links
 */
export function timelineChart({ points, records, elapsed }, links) {
  const [unit, seconds] =
    elapsed > 7200 ? ["hours", 3600] : elapsed > 300 ? ["minutes", 60] : ["seconds", 1];
  return chart("Best loss over time", HEIGHT, (svg, width) => {
    const y = lossScale(
      [...points, ...records].map((point) => point.loss),
      [HEIGHT - MARGIN.bottom, MARGIN.top],
    );
    const x = numberScale(
      `${unit} into the sweep`,
      [0, elapsed / seconds],
      spanBeside(y, width),
      false,
    );
    /** @type {(point: { elapsed: number, loss: number }) => [number, number]} */
    const place = (point) => [x.at(point.elapsed / seconds), y.at(point.loss)];
    const steps = [...records, ...records.slice(-1).map(({ loss }) => ({ loss, elapsed }))];
    drawAxes(svg, x, y);
    svg
      .append("path")
      .attr("class", "record")
      .attr("d", d3.line().curve(d3.curveStepAfter)(steps.map(place)));
    drawDots(
      svg,
      points.map((point) => ({ point, x: place(point)[0], y: place(point)[1] })),
      links,
    );
  });
}
