// Numbers read the same in every locale, as they do in specs and in `top`.

/** @import { Sweep, Trial, Value } from "./types.js" */

/** @param {Value | undefined} value */
export function formatValue(value) {
  if (value == null) return "–";
  if (typeof value !== "number" || Number.isInteger(value)) return String(value);
  return String(Number(value.toPrecision(4)));
}

/** @param {number | null} loss */
export function formatLoss(loss) {
  return loss === null ? "–" : loss.toPrecision(4);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {number} count */
export function formatCount(count) {
  return count.toLocaleString("en-US");
}

/** @param {number} samples */
export function formatSamples(samples) {
  return samples.toLocaleString("en-US", { notation: "compact", compactDisplay: "long" });
}

/** @param {number} seconds */
export function formatSeconds(seconds) {
  if (seconds < 120) return `${Number(seconds.toPrecision(seconds < 100 ? 2 : 3))} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} min`;
  return `${Number((seconds / 3600).toPrecision(3))} h`;
}

/** @param {Sweep} sweep */
export function endedTrials({ counts }) {
  return d3.sum(Object.values(counts));
}

/** @param {Trial} trial */
export function formatRank(trial) {
  return trial.rank === null ? "–" : `#${trial.rank}`;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
