import { trialHref } from "../core/address.js";
import { badge } from "../core/badge.js";
import { button } from "../core/controls.js";
import { fill, h, keyedList, whenChanged } from "../core/dom.js";
import { formatLoss, formatRank, formatValue } from "../core/format.js";
import { trialKey } from "./card.js";
import { groupTitle } from "./group-title.js";
import { sections } from "./sections.js";
import { marks } from "./marks.js";
import { reverseSort, sortBy, sorting } from "./sorting.js";
import { thumbnail } from "./thumbnail.js";

/** @import { Group, Part, Sweep, Trial } from "../core/types.js" */
/** @import { Shown } from "./card.js" */

/**
 * Leaves out the parameters that only follow from others, unless the table is sorted by one.
 *
 * @param {Sweep} sweep
 */
function columnNames(sweep) {
  const always = ["state", "loss", sorting().name];
  return sweep.columns
    .filter(
      ({ varies, parameter, swept, name }) =>
        always.includes(name) || (varies && (!parameter || swept || name === "seed")),
    )
    .map(({ name }) => name);
}

/** @param {AbortSignal} closed */
export function table(closed) {
  const layout = sections(section);
  const pin = () => layout.element.querySelectorAll("table").forEach(pinHeadings);
  addEventListener("scroll", pin, { signal: closed, passive: true });
  const resizes = new ResizeObserver(pin);
  resizes.observe(layout.element);
  closed.addEventListener("abort", () => resizes.disconnect());
  return layout;
}

/**
 * Keeps the headings under the page's header. `position: sticky` cannot, inside a box that scrolls
 * sideways.
 *
 * @param {HTMLTableElement} table
 */
function pinHeadings(table) {
  const covered = Math.max(0, document.querySelector(".top")?.getBoundingClientRect().bottom ?? 0);
  const { top, height } = table.getBoundingClientRect();
  const room = height - (table.tHead?.offsetHeight ?? 0);
  table.tHead?.style.setProperty("translate", `0 ${Math.min(room, Math.max(0, covered - top))}px`);
}

/** @returns {Part<{ group: Group, sweep: Sweep }>} */
function section() {
  const title = groupTitle();
  const head = h("tr");
  const body = h("tbody");
  const showHead = keyedList(head, String, heading);
  const showRows = keyedList(body, trialKey, row);
  const scroller = h("div", "scroller", h("table", "trials", h("thead", {}, head), body));
  return {
    element: h("section", {}, title.element, scroller),
    update({ group, sweep }) {
      title.update(group);
      showHead(["rank", "trial", ...columnNames(sweep), "note"]);
      showRows(group.trials.map((trial) => ({ trial, sweep })));
    },
  };
}

/**
 * @param {string} name
 * @returns {Part<string>}
 */
function heading(name) {
  const sort = () => (sorting().name === name ? reverseSort() : sortBy(name));
  const element = h("th", { scope: "col" }, name === "note" ? name : button(name, sort, ""));
  return {
    element,
    update() {
      const order = sorting().descending ? "descending" : "ascending";
      element.ariaSort = sorting().name === name ? order : null;
    },
  };
}

/**
 * @param {Shown} shown
 * @returns {Part<Shown>}
 */
function row({ trial }) {
  const rank = h("td", "rank");
  const link = h("a", { ariaLabel: `Open trial ${trial.id}` }, thumbnail(trial), String(trial.id));
  const buttons = marks(trial.id);
  const title = h("th", { scope: "row" }, h("div", "row", link, buttons.element));
  const note = h("td", "note");
  const element = h("tr");
  element.dataset.trial = String(trial.id);
  const showCells = whenChanged((/** @type {string[]} */ names) =>
    fill(element, rank, title, ...names.map((name) => cell(trial, name)), note),
  );
  return {
    element,
    update({ trial, sweep }) {
      showCells(columnNames(sweep));
      rank.textContent = formatRank(trial);
      link.href = trialHref(trial.id);
      note.textContent = note.title = trial.note;
      buttons.update({ trial, sweep });
    },
  };
}

/**
 * @param {Trial} trial
 * @param {string} name
 */
function cell(trial, name) {
  if (name === "state") {
    return h(
      "td",
      { title: trial.error ?? "" },
      badge(trial.state),
      trial.error && ` ${trial.error}`,
    );
  }
  const text = name === "loss" ? formatLoss(trial.loss) : formatValue(trial.values[name]);
  return h("td", { title: String(trial.values[name] ?? "") }, text);
}
