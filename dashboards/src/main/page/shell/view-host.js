import { browseView } from "../browse/browse-view.js";
import { gallery } from "../browse/gallery.js";
import { table } from "../browse/table.js";
import { compareView } from "../compare/compare-view.js";
import { freshHref, openTrial, viewName } from "../core/address.js";
import { button } from "../core/controls.js";
import { fill, h, notice } from "../core/dom.js";
import { messageOf } from "../core/format.js";
import { insightsView } from "../insights/insights-view.js";
import { rendersView } from "../renders/renders-view.js";
import { trialView } from "../trial/trial-view.js";

/** @import { Sweep, View } from "../core/types.js" */

/** @type {Map<string, (closed: AbortSignal) => View>} */
const VIEWS = new Map([
  ["gallery", () => browseView(gallery())],
  ["table", (/** @type {AbortSignal} */ closed) => browseView(table(closed))],
  ["insights", insightsView],
  ["compare", compareView],
  ["renders", rendersView],
  ["trial", trialView],
]);

/** Shows the view that the address names, with its loading and error states. */
export function viewHost() {
  const loading = h("div", { className: "loading", role: "status" }, "Reading the sweep…");
  const element = h("main", { tabIndex: -1, ariaBusy: "true" }, loading);
  /** @type {{ key: string, view: View, life: AbortController } | undefined} */
  let open;
  let latest = new AbortController();

  function currentView() {
    const key = `${viewName()} ${openTrial()}`;
    if (open?.key !== key) {
      const create = VIEWS.get(viewName());
      if (!create) throw new Error(`There is no view called "${viewName()}".`);
      open?.life.abort();
      const life = new AbortController();
      open = { key, life, view: create(life.signal) };
    }
    return open.view;
  }

  /** @param {HTMLElement} content */
  function show(content) {
    element.ariaBusy = "false";
    if (content.parentNode === element) return;
    const hadFocus = element.contains(document.activeElement);
    fill(element, content);
    if (hadFocus) element.focus({ preventScroll: true });
  }

  /** @param {Sweep} sweep */
  async function update(sweep) {
    latest.abort();
    const { signal } = (latest = new AbortController());
    element.ariaBusy = "true";
    try {
      const view = currentView();
      await view.update(sweep, signal);
      show(view.element);
    } catch (error) {
      if (signal.aborted) return;
      const retry = button("Try again", () => update(sweep));
      const home = h("a", { className: "button", href: freshHref({}) }, "Back to the gallery");
      show(
        notice("This cannot be shown", h("p", {}, messageOf(error)), h("div", "row", retry, home)),
      );
    }
  }

  return { element, update };
}
