import { freshHref, href, viewName } from "../core/address.js";
import { h } from "../core/dom.js";
import { status } from "./status.js";
import { themeButton } from "./theme.js";

/** @import { Part } from "../core/types.js" */

const TABS = {
  gallery: "Gallery",
  table: "Table",
  insights: "What mattered",
  compare: "Compare",
  renders: "Renders",
};

/** @returns {Part<import("./status.js").Status>} */
export function header() {
  const name = h("h1");
  const progress = status();
  const tabs = Object.entries(TABS).map(([view, label]) => ({ view, link: h("a", {}, label) }));
  const logo = h("img", { src: "/page/icon.svg", alt: "", width: 26, height: 26 });
  const home = h(
    "a",
    { className: "brand", href: "?", ariaLabel: "flamesweep" },
    logo,
    h("span", {}, "flamesweep"),
  );
  const element = h(
    "header",
    "top",
    home,
    name,
    h("nav", { ariaLabel: "Views" }, ...tabs.map((tab) => tab.link)),
    progress.element,
    themeButton(),
  );
  return {
    element,
    update({ sweep, connected }) {
      home.href = freshHref({});
      name.textContent = name.title = sweep.name;
      progress.update({ sweep, connected });
      for (const { view, link } of tabs) {
        link.href = href({ view });
        link.ariaCurrent = view === viewName() ? "page" : null;
      }
    },
  };
}
