import { address, change } from "../core/address.js";

/** The server's own order. With one kind of trial, it is the ranking. */
const BEST_OF_EACH = "best of each";

let usual = "rank";

/**
 * The sweep's orders that are not by a column. The first becomes the default.
 * @param {boolean} hasKinds
 */
export function offerOrders(hasKinds) {
  usual = hasKinds ? BEST_OF_EACH : "rank";
  return hasKinds ? [BEST_OF_EACH, "rank", "trial"] : ["rank", "trial"];
}

export function sorting() {
  const sort = address().get("sort") ?? usual;
  return { name: sort.replace(/^-/, ""), descending: sort.startsWith("-") };
}

/** @param {string} name */
export function sortBy(name) {
  change({ sort: name === usual ? null : name });
}

export function reverseSort() {
  const { name, descending } = sorting();
  sortBy(descending ? name : `-${name}`);
}
