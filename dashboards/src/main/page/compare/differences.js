import { fill, h, whenChanged } from "../core/dom.js";
import { counted, formatValue } from "../core/format.js";

/** @import { Column, Trial } from "../core/types.js" */

/** @typedef {{ name: string, parameter: boolean, values: string[], differs: boolean }} Line */

/**
 * The trials' results and settings side by side, with the settings that differ marked.
 *
 * @param {HTMLElement} container
 * @returns {(trials: Trial[], columns: Column[]) => void}
 */
export function differences(container) {
  const show = whenChanged((/** @type {{ ids: number[], lines: Line[] }} */ { ids, lines }) => {
    const settings = lines.filter((line) => line.parameter);
    const shared = settings.filter((line) => !line.differs);
    const folded = h(
      "details",
      "more",
      h("summary", {}, `${counted(shared.length, "setting")} in common`),
      table("Same settings", ids, shared),
    );
    fill(
      container,
      table(
        "Settings that differ",
        ids,
        settings.filter((line) => line.differs),
      ),
      table(
        "Results",
        ids,
        lines.filter((line) => !line.parameter),
      ),
      shared.length > 0 && folded,
    );
  });
  return (trials, columns) =>
    show({
      ids: trials.map((trial) => trial.id),
      lines: columns
        .filter(
          ({ name, parameter, varies }) =>
            (parameter || varies) && trials.some((trial) => trial.values[name] != null),
        )
        .map(({ name, parameter }) => ({
          name,
          parameter,
          values: trials.map((trial) => formatValue(trial.values[name])),
          differs: new Set(trials.map((trial) => trial.values[name])).size > 1,
        })),
    });
}

/**
 * @param {string} title
 * @param {number[]} ids
 * @param {Line[]} lines
 */
function table(title, ids, lines) {
  if (lines.length === 0) return null;
  const head = h(
    "tr",
    {},
    h("td", {}, title),
    ...ids.map((id) => h("th", { scope: "col" }, `Trial ${id}`)),
  );
  const rows = lines.map(({ name, parameter, values, differs }) => {
    const cells = values.map((value) =>
      h("td", {}, parameter && differs ? h("mark", {}, value) : value),
    );
    return h("tr", {}, h("th", { scope: "row" }, name), ...cells);
  });
  return h(
    "div",
    "scroller",
    h("table", "differences", h("thead", {}, head), h("tbody", {}, ...rows)),
  );
}
