import { h } from "../core/dom.js";

/** @typedef {d3.Selection<SVGSVGElement, undefined, null, undefined>} Svg */

export const MARGIN = { top: 10, right: 16, bottom: 40 };

const TITLE_WIDTH = 26;
const DIGIT_WIDTH = 7;

/**
 * The pixels that the x axis spans, with room at the left for the longest label of the y axis.
 *
 * @param {import("./scales.js").Scale} y
 * @param {number} width
 * @returns {[number, number]}
 */
export function spanBeside(y, width) {
  const longest = Math.max(4, ...y.ticks.map(({ label }) => label.length));
  return [TITLE_WIDTH + DIGIT_WIDTH * longest, width - MARGIN.right];
}

/**
 * A chart that is drawn again whenever its width changes, so that its text keeps its size.
 *
 * @param {string} label
 * @param {number} height
 * @param {(svg: Svg, width: number) => void} draw
 */
export function chart(label, height, draw) {
  const element = h("div", "chart");
  element.style.height = `${height}px`;
  let drawnWidth = 0;
  new ResizeObserver(() => {
    const width = element.clientWidth;
    if (width === 0 || width === drawnWidth) return;
    drawnWidth = width;
    const svg = d3
      .create("svg")
      .attr("width", width)
      .attr("height", height)
      .attr("role", "img")
      .attr("aria-label", label);
    draw(svg, width);
    element.querySelector("svg")?.remove();
    element.prepend(...svg.nodes());
  }).observe(element);
  return element;
}

/**
 * Draws grid lines, ticks and titles.
 *
 * @param {Svg} svg
 * @param {import("./scales.js").Scale} x
 * @param {import("./scales.js").Scale} y
 */
export function drawAxes(svg, x, y) {
  const [left, right] = x.span;
  const [bottom, top] = y.span;
  const rows = svg
    .append("g")
    .selectAll("g")
    .data(y.ticks)
    .join("g")
    .attr("transform", (tick) => `translate(0,${y.at(tick.value)})`);
  rows.append("line").attr("class", "grid-line").attr("x1", left).attr("x2", right);
  rows
    .append("text")
    .attr("x", left - 8)
    .attr("dy", "0.32em")
    .attr("text-anchor", "end")
    .text((tick) => tick.label);
  const room = (right - left) / Math.max(1, x.ticks.length);
  svg
    .append("g")
    .selectAll("text")
    .data(x.ticks)
    .join("text")
    .attr("x", (tick) => x.at(tick.value))
    .attr("y", bottom + 17)
    .attr("text-anchor", "middle")
    .text((tick) => shortened(tick.label, room))
    .append("title")
    .text((tick) => tick.label);
  const title = () => svg.append("text").attr("class", "axis-title").attr("text-anchor", "middle");
  title()
    .attr("x", (left + right) / 2)
    .attr("y", bottom + 35)
    .text(x.title);
  title()
    .attr("transform", `translate(9,${(top + bottom) / 2}) rotate(-90)`)
    .text(y.title);
}

/**
 * Cuts out the middle: choices often start alike.
 *
 * @param {string} text
 * @param {number} room in pixels
 */
export function shortened(text, room) {
  const letters = Math.max(6, Math.floor(room / 6.2));
  if (text.length <= letters) return text;
  const head = Math.ceil((letters - 1) / 2);
  return `${text.slice(0, head)}…${text.slice(head - letters + 1)}`;
}

/** @param {...[className: string, label: string]} entries */
export function legend(...entries) {
  return h(
    "p",
    "legend",
    ...entries.map(([className, label]) => h("span", {}, h("span", `swatch ${className}`), label)),
  );
}
