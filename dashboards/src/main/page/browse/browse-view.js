import { address, change, clearFilters, filterQuery } from "../core/address.js";

import { button } from "../core/controls.js";
import { fill, h, notice } from "../core/dom.js";
import { counted } from "../core/format.js";
import { pager } from "./pager.js";
import { sidebar } from "./sidebar.js";
import { releaseListing, steadyListing } from "./steady-listing.js";
import { toolbar } from "./toolbar.js";

/** @import { Group, Part, Sweep, View } from "../core/types.js" */

/** @typedef {Part<{ groups: Group[], sweep: Sweep }>} Layout */

/**
 * A page of trials beside the target and the filters.
 *
 * @param {Layout} layout
 * @returns {View}
 */
export function browseView(layout) {
  const side = sidebar();
  const tools = toolbar();
  const pages = pager();
  const empty = h("div");
  const takeIn = () => {
    releaseListing();
    change({});
  };
  const arrivals = button("", takeIn, "button arrivals");
  const content = h(
    "div",
    "content",
    tools.element,
    empty,
    layout.element,
    pages.element,
    arrivals,
  );
  return {
    element: h("div", "browse", side.element, content),
    async update(sweep, stale) {
      side.update(sweep);
      const { listing, waiting } = await steadyListing(sweep, content.isConnected, stale);
      arrivals.hidden = waiting === 0;
      arrivals.textContent = `${counted(waiting, "more trial")} ended · Update the list`;
      const none = listing.groups.length === 0;
      tools.update({ sweep, listing });
      layout.update({ sweep, groups: listing.groups });
      layout.element.hidden = none;
      pages.update(listing);
      fill(empty, none && nothingToShow(sweep));
    },
  };
}

/** @param {Sweep} sweep */
export function nothingToShow(sweep) {
  if (filterQuery().size > 0) {
    const hint = address().has("starred")
      ? "No starred trial passes the filters. Star one with the button on its card."
      : "The filters leave out every trial.";
    return notice("No trial matches", h("p", {}, hint), button("Clear the filters", clearFilters));
  }
  return sweep.progress.running
    ? notice(
        "The first trials are being fitted",
        h("p", {}, "Each appears here as soon as it ends."),
      )
    : notice(
        "No results yet",
        h(
          "p",
          {},
          "Its trials appear here as they end. To run it: ",
          h("code", {}, sweep.resumeCommand),
        ),
      );
}
