import { h } from "../core/dom.js";
import { chart, shortened } from "./canvas.js";
import { POINT_CLASSES, pointClass } from "./dots.js";
import { columnScale, jitter, lossScale } from "./scales.js";

/** @import { Insights, Point } from "../core/types.js" */
/** @import { Scale } from "./scales.js" */

/**
 * @typedef {object} Axis
 * @property {string} name
 * @property {string[] | null} choices
 * @property {boolean} numeric
 * @property {Scale} scale
 * @property {(point: Point) => number | null | undefined} valueOf
 */

/** @typedef {(group: d3.Selection<SVGGElement, undefined, null, undefined>, axis: Axis) => void} Brush */

const HEIGHT = 340;
const MIN_GAP = 110;
const SIDE = 76;
const CHOICE_SPREAD = 0.3;

/** @type {[number, number]} */
const SPAN = [HEIGHT - 10, 32];

/**
 * Parallel coordinates: a line for each trial, through its parameters to its loss.
 *
 * @param {Insights} insights
 * @param {Brush} [brush] lets the user filter along an axis
 */
export function parallelChart({ axes: columns, points }, brush) {
  /** @type {Axis[]} */
  const axes = [
    ...columns.map((column, axis) => ({
      ...column,
      numeric: column.range !== null,
      scale: columnScale(column, SPAN),
      valueOf: (/** @type {Point} */ point) => point.at[axis],
    })),
    {
      name: "loss",
      choices: null,
      numeric: true,
      scale: lossScale(
        points.map(({ loss }) => loss),
        SPAN,
      ),
      valueOf: ({ loss }) => loss,
    },
  ];
  const element = chart("Parallel coordinates", HEIGHT, (svg, width) => {
    const x = d3.scaleLinear([0, axes.length - 1], [SIDE, width - SIDE]);
    const line = d3
      .line()
      .curve(d3.curveBumpX)
      .defined(([, y]) => !Number.isNaN(y));
    /** @param {Point} point */
    const pathOf = (point) =>
      line(
        axes.map(({ scale, choices, valueOf }, i) => [
          x(i),
          scale.at((valueOf(point) ?? NaN) + (choices ? CHOICE_SPREAD * jitter(point.id) : 0)),
        ]),
      );
    const opacity = Math.min(0.8, 5 / Math.sqrt(points.length));
    for (const name of POINT_CLASSES) {
      const lines = svg.append("g").attr("class", `lines ${name}`).attr("stroke-opacity", opacity);
      lines
        .selectAll("path")
        .data(points.filter((point) => pointClass(point) === name))
        .join("path")
        .attr("d", pathOf);
    }
    const best = d3.least(
      points.filter((point) => pointClass(point) === "complete"),
      (point) => point.loss,
    );
    if (best) svg.append("path").attr("class", "record").attr("d", pathOf(best));

    axes.forEach((axis, i) => {
      const group = svg
        .append("g")
        .attr("class", "axis")
        .attr("data-name", axis.name)
        .attr("transform", `translate(${x(i)},0)`);
      group.append("line").attr("y1", SPAN[0]).attr("y2", SPAN[1]);
      group
        .append("text")
        .attr("class", "axis-title")
        .attr("y", 14)
        .attr("text-anchor", "middle")
        .text(axis.name);
      const room = i === 0 ? SIDE * 2 : x(1) - x(0);
      group
        .append("g")
        .selectAll("text")
        .data(axis.scale.ticks)
        .join("text")
        .attr("x", 8)
        .attr("y", (tick) => axis.scale.at(tick.value))
        .attr("dy", "0.32em")
        .text((tick) => shortened(tick.label, room - 40));
      brush?.(group.append("g"), axis);
    });
  });
  element.style.minWidth = `${2 * SIDE + MIN_GAP * (axes.length - 1)}px`;
  return h("div", "scroller", element);
}
