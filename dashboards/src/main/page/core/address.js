// All that a bookmark should bring back is in the address, and nowhere else.

/** @typedef {Record<string, string | string[] | null>} Changes null or "" removes a key */

const FILTER = /^(is|min|max)\.|^starred$/;
const ORDER = ["sort", "distinct"];

/** Changing one of these chooses other trials, or another order. */
const changesListing = (/** @type {string} */ key) =>
  FILTER.test(key) || [...ORDER, "group"].includes(key);

/** How one trial is viewed. They are kept, with `trial`, until another trial is opened. */
const TRIAL_VIEW = ["zoom", "x", "y", "show", "split", "layer", "exposure", "background"];

export function address() {
  return new URLSearchParams(location.search);
}

export function viewName() {
  return address().get("view") ?? "gallery";
}

/** The id of the trial whose own view is open, as the address spells it. */
export function openTrial() {
  return viewName() === "trial" ? address().get("trial") : null;
}

/** @param {Changes} changes */
export function href(changes) {
  const next = address();
  if ("trial" in changes && changes.trial !== next.get("trial"))
    TRIAL_VIEW.forEach((key) => next.delete(key));
  if ("view" in changes && !TRIAL_VIEW.some((key) => next.has(key))) next.delete("trial");
  if (Object.keys(changes).some(changesListing)) next.delete("page");
  for (const [key, value] of Object.entries(changes)) {
    next.delete(key);
    [value ?? []].flat().forEach((each) => each === "" || next.append(key, each));
  }
  return `?${next}`;
}

/**
 * An address with these keys alone, and the trials picked for comparing.
 *
 * @param {Changes} keys
 */
export function freshHref(keys) {
  const others = [...address().keys()].filter((key) => key !== "pick");
  return href({ ...Object.fromEntries(others.map((key) => [key, null])), ...keys });
}

/** Has the back button and a reload return to where the page is scrolled now. */
export function rememberScroll() {
  history.replaceState({ scroll: scrollY }, "");
}

/** @returns {number} */
export function rememberedScroll() {
  return history.state?.scroll ?? 0;
}

/** @param {number} id */
export function trialHref(id) {
  return href({ view: "trial", trial: String(id) });
}

/**
 * Follows a link. The back button returns here, scrolled as now.
 *
 * @param {string} url
 */
export function visit(url) {
  rememberScroll();
  history.pushState({ scroll: 0 }, "", url);
  dispatchEvent(new Event("popstate"));
}

/**
 * Changes the view in place. The back button undoes a filter, an order or a grouping.
 *
 * @param {Changes} changes
 */
export function change(changes) {
  const url = href(changes);
  if (Object.keys(changes).some(changesListing) && url !== `?${address()}`) {
    rememberScroll();
    history.pushState(history.state, "", url);
  } else {
    history.replaceState(history.state, "", url);
  }
  dispatchEvent(new Event("addresschange"));
}

/** @param {...string} others keys to send besides the filters */
export function filterQuery(...others) {
  return new URLSearchParams(
    [...address()].filter(([key]) => FILTER.test(key) || others.includes(key)),
  );
}

/** @param {...string} others keys to send besides the filters and the order */
export function listQuery(...others) {
  return filterQuery(...ORDER, "group", ...others);
}

export function clearFilters() {
  change(Object.fromEntries([...filterQuery().keys()].map((key) => [key, null])));
}

/**
 * Adds a value to a key that holds several, or takes it out.
 *
 * @param {string} key
 * @param {string} value
 */
export function toggle(key, value) {
  const values = address().getAll(key);
  change({
    [key]: values.includes(value) ? values.filter((v) => v !== value) : [...values, value],
  });
}
