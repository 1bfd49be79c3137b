import { INSET } from "../charts/scales.js";
import { address, change } from "../core/address.js";

/** @import { Axis, Brush } from "../charts/parallel.js" */

const HALF_WIDTH = 12;

/** How far beside a choice's place a brush may end and still hold it. */
const CHOICE_REACH = 0.15;

let dragging = false;

/** Replacing the chart during a drag would end the drag. */
export const isBrushing = () => dragging;

/**
 * Ties an axis of the parallel coordinates to the filter on its column.
 *
 * @type {Brush}
 */
export function filterBrush(group, axis) {
  const [bottom, top] = axis.scale.span;
  const brush = d3.brushY().extent([
    [-HALF_WIDTH, top],
    [HALF_WIDTH, bottom],
  ]);
  const area = /** @type {d3.Selection<SVGGElement, unknown, null, undefined>} */ (group);
  area.call(brush);
  const range = filteredRange(axis);
  if (range) {
    const pixelOf = (/** @type {number} */ value) =>
      Math.min(bottom, Math.max(top, axis.scale.at(value) || bottom));
    area.call(brush.move, [pixelOf(range.max), pixelOf(range.min)]);
  }
  brush.on("start", () => (dragging = true));
  brush.on("end", (/** @type {{ selection: [number, number] | null }} */ { selection }) => {
    dragging = false;
    const cleared = Object.fromEntries(
      ["is", "min", "max"].map((kind) => [`${kind}.${axis.name}`, null]),
    );
    change({ ...cleared, ...(selection && filterOf(axis, selection)) });
  });
}

/**
 * A bound that is dragged to the axis's end is left open, since later trials may lie beyond it.
 *
 * @param {Axis} axis
 * @param {[number, number]} selection in pixels, top first
 * @returns {import("../core/address.js").Changes}
 */
function filterOf({ name, choices, numeric, scale }, [upper, lower]) {
  const [bottom, top] = scale.span;
  const [openBelow, openAbove] = [lower >= bottom - INSET, upper <= top + INSET];
  const [min, max] = [scale.valueAt(lower), scale.valueAt(upper)];
  const chosen = choices?.filter(
    (_, place) => place >= min - CHOICE_REACH && place <= max + CHOICE_REACH,
  );
  if (chosen && !(numeric && (openBelow || openAbove))) return { [`is.${name}`]: chosen };
  const [least, most] = chosen
    ? [chosen[0], chosen.at(-1)]
    : [min.toPrecision(4), max.toPrecision(4)];
  return {
    [`min.${name}`]: openBelow ? null : (least ?? null),
    [`max.${name}`]: openAbove ? null : (most ?? null),
  };
}

/** @param {Axis} axis */
function filteredRange({ name, choices, scale }) {
  const [min, max] = ["min", "max"].map((end) => address().get(`${end}.${name}`));
  const [lowest, highest] = [scale.valueAt(scale.span[0]), scale.valueAt(scale.span[1])];
  const bounded = min != null || max != null;
  if (!choices) return bounded ? { min: Number(min ?? lowest), max: Number(max ?? highest) } : null;
  const listed = address().getAll(`is.${name}`);
  const isKept = (/** @type {string} */ choice) =>
    bounded
      ? Number(choice) >= Number(min ?? -Infinity) && Number(choice) <= Number(max ?? Infinity)
      : listed.includes(choice);
  const places = choices.flatMap((choice, place) => (isKept(choice) ? [place] : []));
  const [first, last] = d3.extent(places);
  // One brush cannot show choices that are not neighbours.
  if (first === undefined || last - first >= places.length) return null;
  return {
    min: bounded && min == null ? lowest : first - 2 * CHOICE_REACH,
    max: bounded && max == null ? highest : last + 2 * CHOICE_REACH,
  };
}
