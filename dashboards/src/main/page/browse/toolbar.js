import { address, change, listQuery } from "../core/address.js";
import { button, downloadLink, iconButton, menu } from "../core/controls.js";
import { h } from "../core/dom.js";
import { counted } from "../core/format.js";
import { offerOrders, reverseSort, sortBy, sorting } from "./sorting.js";

/** @import { Listing, Part, Sweep } from "../core/types.js" */

/** @returns {Part<{ sweep: Sweep, listing: Listing }>} */
export function toolbar() {
  const total = h("h2", { className: "total", ariaLive: "polite" });
  const sort = menu("Sort", sortBy);
  const reverse = iconButton("reverse", "Reverse the order", reverseSort);
  const group = menu("Group", (name) => change({ group: name }));
  const switches = [flag("distinct", "Hide near-duplicates"), flag("starred", "Starred")];
  const csv = downloadLink("CSV", "");
  return {
    element: h(
      "div",
      "toolbar",
      total,
      h("div", "row tight", sort.element, reverse),
      group.element,
      ...switches,
      csv,
    ),
    update({ sweep, listing }) {
      const varying = sweep.columns.filter((column) => column.varies);
      const groupable = varying.filter((column) => column.parameter || column.choices);
      total.textContent = `${listing.cut ? "The best " : ""}${counted(listing.total, address().has("distinct") ? "distinct trial" : "trial")}`;
      const orders = [...offerOrders(sweep.hasKinds), ...varying.map(({ name }) => name)];
      sort.update(
        orders.map((name) => [name]),
        sorting().name,
      );
      reverse.ariaPressed = String(sorting().descending);
      group.update(
        [["", "none"], ...groupable.map(({ name }) => [name])],
        address().get("group") ?? "",
      );
      switches.forEach((each) => (each.ariaPressed = String(address().has(each.name))));
      csv.href = `/api/trials.csv?${listQuery()}`;
    },
  };
}

/**
 * @param {string} key
 * @param {string} label
 */
function flag(key, label) {
  const element = button(label, () => change({ [key]: address().has(key) ? null : "1" }));
  element.name = key;
  return element;
}
