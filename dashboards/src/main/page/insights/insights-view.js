import { nothingToShow } from "../browse/browse-view.js";
import { card, trialKey } from "../browse/card.js";
import { sidebar } from "../browse/sidebar.js";
import { chartPanels } from "../charts/panels.js";
import { filterQuery, href, trialHref, visit } from "../core/address.js";
import { readInsights, readListing, trialUrl } from "../core/api.js";
import { fill, h, keyedList, panel, refill, whenChanged } from "../core/dom.js";
import { counted } from "../core/format.js";
import { filterBrush, isBrushing } from "./brush.js";
import { thumbnailGrid } from "./thumbnail-grid.js";

/** @import { Insights, View } from "../core/types.js" */

const CARDS_SHOWN = 12;

/** @type {import("../charts/dots.js").Links} */
const LINKS = { open: (id) => visit(trialHref(id)), pictureOf: (id) => trialUrl(id, "thumbnail") };

/** @returns {View} */
export function insightsView() {
  const side = sidebar();
  const [empty, above, below] = [h("div"), h("div", "stack"), h("div")];
  const cards = h("div", "cards one-row");
  const all = h("a", "link");
  const matches = panel("The best that pass the filters", all, cards);
  const grid = thumbnailGrid();
  const charts = h("div", "stack", above, matches, below, grid.element);

  const showCards = keyedList(cards, trialKey, card);
  const showCharts = whenChanged((/** @type {[Insights, string]} */ [insights]) => {
    const { overview, parallel, scatters } = chartPanels(insights, LINKS, filterBrush);
    refill(above, overview, parallel);
    fill(below, scatters);
  });

  return {
    element: h("div", "browse", side.element, h("div", "content", empty, charts)),
    async update(sweep, stale) {
      side.update(sweep);
      const [insights, listing] = await Promise.all([
        readInsights(filterQuery(), stale),
        readListing(filterQuery(), stale),
        grid.update(sweep, stale),
      ]);
      charts.hidden = insights.points.length === 0;
      fill(empty, charts.hidden && nothingToShow(sweep));
      if (!isBrushing()) showCharts([insights, String(filterQuery())]);
      showCards(
        (listing.groups[0]?.trials ?? []).slice(0, CARDS_SHOWN).map((trial) => ({ trial, sweep })),
      );
      all.textContent = `${counted(listing.total, "trial")} in the gallery`;
      all.href = href({ view: "gallery" });
    },
  };
}
