import { chart, drawAxes, MARGIN, spanBeside } from "./canvas.js";
import { lossScale, numberScale } from "./scales.js";

/** @import { Curve } from "../core/types.js" */

const HEIGHT = 220;

/** @param {{ id: number, curve: Curve }[]} series */
export function curveChart(series) {
  const label = `Training loss by step of trial ${series.map(({ id }) => id).join(", ")}`;
  return chart(label, HEIGHT, (svg, width) => {
    const y = lossScale(
      series.flatMap(({ curve }) => curve.losses),
      [HEIGHT - MARGIN.bottom, MARGIN.top],
    );
    const x = numberScale(
      "step",
      series.flatMap(({ curve }) => curve.steps),
      spanBeside(y, width),
      false,
    );
    drawAxes(svg, x, y);
    series.forEach(({ curve }, place) => {
      const line = d3.line()(
        d3.zip(curve.steps, curve.losses).map(([step = 0, loss = 0]) => [x.at(step), y.at(loss)]),
      );
      svg.append("path").attr("class", `curve series-${place}`).attr("d", line);
    });
  });
}
