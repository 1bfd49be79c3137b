import { clearFilters, filterQuery } from "../core/address.js";
import { TARGET_URL } from "../core/api.js";
import { button } from "../core/controls.js";
import { fill, h, keyedList, whenChanged } from "../core/dom.js";
import { filter, hasChips } from "./filters.js";

/** @import { Column, Part, Sweep } from "../core/types.js" */

/** Results that users filter by as often as by parameters. */
const MAIN_RESULTS = ["state", "loss"];

/**
 * The target, and a filter for each column in which trials differ.
 *
 * @returns {Part<Sweep>}
 */
export function sidebar() {
  const target = h("figure", "target");
  const main = h("div", "filter-list");
  const rest = h("div", "filter-list");
  const more = h("details", "more", h("summary", {}, "More filters"), rest);
  const active = h("span", "count");
  const clear = button("Clear the filters", clearFilters, "link");
  const open = matchMedia("(min-width: 801px)").matches;
  const filters = h(
    "details",
    { className: "filters", open },
    h("summary", {}, "Filters", active),
    clear,
    main,
    more,
  );

  const keyOf = (/** @type {Column} */ column) => `${column.name} ${hasChips(column)}`;
  const showMain = keyedList(main, keyOf, filter);
  const showRest = keyedList(rest, keyOf, filter);
  const showTarget = whenChanged((/** @type {boolean} */ present) =>
    fill(
      target,
      present && h("img", { src: TARGET_URL, alt: "The target" }),
      present && h("figcaption", {}, "Target"),
    ),
  );

  return {
    element: h("aside", "sidebar", target, filters),
    update(sweep) {
      const filtered = new Set([...filterQuery().keys()].map((key) => key.replace(/^\w+\./, "")));
      const offered = sweep.columns.filter((column) => column.varies || filtered.has(column.name));
      const isMain = (/** @type {Column} */ column) =>
        column.charted || MAIN_RESULTS.includes(column.name);
      showTarget(sweep.hasTarget);
      showMain(offered.filter(isMain));
      showRest(offered.filter((column) => !isMain(column)));
      more.hidden = offered.every(isMain);
      filters.hidden = offered.length === 0;
      clear.hidden = active.hidden = filtered.size === 0;
      active.textContent = String(filtered.size);
    },
  };
}
