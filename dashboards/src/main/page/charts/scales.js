import { formatValue } from "../core/format.js";

/** @import { Column } from "../core/types.js" */

/**
 * @typedef {object} Scale
 * @property {string} title
 * @property {[number, number]} span in pixels
 * @property {(value: number) => number} at
 * @property {(pixel: number) => number} valueAt
 * @property {{ value: number, label: string }[]} ticks
 */

/** The pixels between an end of an axis of numbers and its first or last value. */
export const INSET = 6;

const PIXELS_PER_TICK = 64;
const LOG_STEPS = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]];

/**
 * @param {string} title
 * @param {number[]} values all of which it must hold
 * @param {[number, number]} span
 * @param {boolean} log
 * @returns {Scale}
 */
export function numberScale(title, values, span, log) {
  const [min = 0, max = 1] = d3.extent(values);
  const inset = Math.sign(span[1] - span[0]) * INSET;
  const scale = (log ? d3.scaleLog() : d3.scaleLinear())
    .domain([min, max])
    .range([span[0] + inset, span[1] - inset]);
  const count = Math.max(2, Math.round(Math.abs(span[1] - span[0]) / PIXELS_PER_TICK));
  const ticks = log ? logTicks(min, max, count) : scale.ticks(count);
  return {
    title,
    span,
    at: scale,
    valueAt: scale.invert,
    ticks: ticks.map((value) => ({
      value,
      label: tickLabel(value),
    })),
  };
}

/** @param {number} value */
function tickLabel(value) {
  const size = Math.abs(value);
  if (size >= 1e5) return d3.format("~s")(value);
  return size > 0 && size < 1e-3 ? d3.format(".3~e")(value) : formatValue(value);
}

/**
 * Round values that are about evenly spaced in the logarithm; d3's own leave the low end bare.
 *
 * @param {number} min
 * @param {number} max
 * @param {number} count
 */
function logTicks(min, max, count) {
  const powers = d3.range(Math.floor(Math.log10(min)), Math.ceil(Math.log10(max)) + 1);
  const tries = LOG_STEPS.map((digits) =>
    d3
      .cross(powers, digits, (power, digit) => Number(`${digit}e${power}`))
      .filter((value) => value >= min && value <= max),
  );
  return (
    tries.find((ticks) => ticks.length <= 1.5 * count + 1) ??
    d3.scaleLog([min, max], [0, 1]).ticks(count)
  );
}

/**
 * Logarithmic where that spreads out the good losses; a model's measure may also be negative.
 *
 * @param {number[]} losses
 * @param {[number, number]} span
 */
export function lossScale(losses, span) {
  const [min = 0, max = 1] = d3.extent(losses);
  return numberScale("loss", losses, span, min > 0 && max > 4 * min);
}

/**
 * Choices stand at 0, 1, 2 and so on.
 *
 * @param {Column} column
 * @param {[number, number]} span
 * @returns {Scale}
 */
export function columnScale({ name, choices, range }, span) {
  if (!choices)
    return numberScale(name, range ? [range.min, range.max] : [], span, range?.log ?? false);
  const scale = d3.scaleLinear([-0.5, choices.length - 0.5], span);
  const ticks = choices.map((choice, value) => ({
    value,
    label: range ? formatValue(Number(choice)) : choice,
  }));
  return { title: name, span, at: scale, valueAt: scale.invert, ticks };
}

/**
 * Spreads the trials that share a choice, each the same way every time.
 *
 * @param {number} id
 * @returns {number} between -0.5 and 0.5
 */
export function jitter(id) {
  return ((id * 0.618033988749895) % 1) - 0.5;
}
