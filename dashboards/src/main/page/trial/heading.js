import { marks } from "../browse/marks.js";
import { href, trialHref } from "../core/address.js";
import { badge } from "../core/badge.js";
import { fill, h } from "../core/dom.js";
import { formatLoss, formatRank, formatValue } from "../core/format.js";
import { icon } from "../core/icons.js";

/** @import { Detail, Part, Sweep } from "../core/types.js" */

/**
 * A trial's name and scores, and links to its neighbours in the gallery's order.
 *
 * @param {number} id
 * @param {AbortSignal} closed
 * @returns {Part<{ detail: Detail, sweep: Sweep }>}
 */
export function heading(id, closed) {
  const back = h("a", "link", "All trials");
  const previous = h(
    "a",
    { className: "icon-button", rel: "prev", title: "Previous trial ([)" },
    icon("previous"),
  );
  const next = h(
    "a",
    { className: "icon-button", rel: "next", title: "Next trial (])" },
    icon("next"),
  );
  const state = h("span");
  const scores = h("dl", "scores");
  const buttons = marks(id);

  /** @param {KeyboardEvent} event */
  function shortcut(event) {
    const { key, target, ctrlKey, metaKey } = event;
    /** @type {Record<string, HTMLElement>} */
    const links = { "[": previous, "]": next, Escape: back };
    // The note is the only field that takes these keys as text. Some keyboards type them with AltGr.
    if (target instanceof HTMLTextAreaElement) {
      if (key === "Escape" && !event.isComposing) target.blur();
    } else if (!(ctrlKey || metaKey) || event.getModifierState("AltGraph")) {
      links[key]?.click();
    }
  }
  addEventListener("keydown", shortcut, { signal: closed });

  return {
    element: h(
      "header",
      "trial-heading",
      h("div", "row", back, h("span", "row tight end", previous, next)),
      h("div", "row", h("h2", {}, `Trial ${id}`), state, buttons.element),
      scores,
    ),
    update({ detail, sweep }) {
      const { trial } = detail;
      back.href = href({ view: "gallery" });
      point(previous, detail.previous);
      point(next, detail.next);
      buttons.update({ trial, sweep });
      fill(state, badge(trial.state));
      const shown = [
        ["rank", formatRank(trial)],
        ["loss", formatLoss(trial.loss)],
        ...["psnr", "ssim"]
          .filter((name) => trial.values[name] != null)
          .map((name) => [name, formatValue(trial.values[name])]),
      ];
      fill(
        scores,
        ...shown.map(([name = "", value = ""]) =>
          h("div", {}, h("dt", {}, name), h("dd", {}, value)),
        ),
      );
    },
  };
}

/**
 * @param {HTMLAnchorElement} link
 * @param {number | null} id
 */
function point(link, id) {
  if (id === null) link.removeAttribute("href");
  else link.href = trialHref(id);
}
