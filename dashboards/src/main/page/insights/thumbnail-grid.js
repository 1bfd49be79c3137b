import { thumbnail } from "../browse/thumbnail.js";
import { address, change, filterQuery, trialHref } from "../core/address.js";
import { readGrid } from "../core/api.js";
import { badge } from "../core/badge.js";
import { menu } from "../core/controls.js";
import { fill, h, panel, whenChanged } from "../core/dom.js";
import { counted, formatLoss } from "../core/format.js";

/** @import { Grid, Trial, View } from "../core/types.js" */

/**
 * The best trial for each pair of values of two parameters.
 *
 * @returns {View}
 */
export function thumbnailGrid() {
  const across = menu("Across", (name) => change({ across: name }));
  const down = menu("Down", (name) => change({ down: name }));
  const scroller = h("div", "scroller");
  const element = panel(
    "The best of each combination",
    h("div", "row", across.element, down.element),
    scroller,
  );
  const show = whenChanged((/** @type {[Grid, string]} */ [grid]) => fill(scroller, table(grid)));
  return {
    element,
    async update({ columns }, stale) {
      const addressed = [address().get("across"), address().get("down")];
      const varying = columns.filter(({ swept, name }) => swept || addressed.includes(name));
      const names = d3
        .sort(
          varying,
          (column) => column.choices === null,
          (column) => !column.charted,
        )
        .map(({ name }) => name);
      element.hidden = names.length === 0;
      if (element.hidden) return;
      const x = address().get("across") ?? names[0] ?? "";
      const y = address().get("down") ?? names.find((name) => name !== x) ?? "none";
      across.update(
        names.map((name) => [name]),
        x,
      );
      down.update([["none"], ...names.map((name) => [name])], y);
      const query = filterQuery();
      query.set("across", x);
      if (y !== "none") query.set("down", y);
      show([await readGrid(query, stale), location.search]);
    },
  };
}

/** @param {Grid} grid */
function table({ across, down, cells }) {
  const head = h("tr", {}, h("td"), ...across.map(({ label }) => h("th", { scope: "col" }, label)));
  const rows = cells.map((row, y) =>
    h("tr", {}, h("th", { scope: "row" }, down[y]?.label ?? ""), ...row.map(cell)),
  );
  return h("table", "thumbnail-grid", h("thead", {}, head), h("tbody", {}, ...rows));
}

/** @param {{ count: number, best: Trial | null }} cell */
function cell({ count, best }) {
  if (!best) return h("td", "vacant", "no trial");
  const title = `Trial ${best.id}, the best of ${counted(count, "trial")}`;
  const link = h(
    "a",
    { className: "picture", href: trialHref(best.id), title },
    thumbnail(best),
    best.state !== "complete" && badge(best.state),
  );
  return h("td", {}, link, h("span", "loss", formatLoss(best.loss)));
}
