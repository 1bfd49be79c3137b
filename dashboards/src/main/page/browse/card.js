import { address, trialHref } from "../core/address.js";
import { fill, h, whenChanged } from "../core/dom.js";
import { formatLoss, formatRank, formatValue } from "../core/format.js";
import { marks } from "./marks.js";
import { sorting } from "./sorting.js";
import { poster, thumbnail } from "./thumbnail.js";

/** @import { Part, Sweep, Trial, Value } from "../core/types.js" */

/** The winner's sharper picture takes a core to draw, so it waits for the thumbnails. */
const POSTER_AFTER_MS = 1000;

/** @typedef {{ trial: Trial, sweep: Sweep }} Shown */

/**
 * A failed trial that is retried gets another row, and so needs another element.
 *
 * @param {Shown} shown
 */
export const trialKey = ({ trial }) => `${trial.id} ${trial.state}`;

/**
 * @param {Shown} shown
 * @returns {Part<Shown>}
 */
export function card({ trial }) {
  const rank = h("span", "rank");
  const link = h("a", "picture", thumbnail(trial));
  const facts = h("p", "summary");
  const note = h("p", "note");
  const buttons = marks(trial.id);
  const loss = h("span", { className: "loss", title: "Loss" }, formatLoss(trial.loss));
  const element = h(
    "article",
    "card",
    link,
    h("div", "caption", rank, loss, buttons.element),
    facts,
    note,
  );
  element.dataset.trial = String(trial.id);
  let posterTimer = 0;
  const showFacts = whenChanged((/** @type {string[]} */ names) => {
    const state = trial.state !== "complete" && h("span", `state ${trial.state}`, trial.state);
    fill(facts, state, ...names.flatMap((name) => [fact(name, trial.values[name]), " "]));
    facts.title = names.map((name) => `${name}: ${formatValue(trial.values[name])}`).join("\n");
  });
  return {
    element,
    update({ trial, sweep }) {
      link.href = trialHref(trial.id);
      link.ariaLabel = link.title = `Open trial ${trial.id}`;
      rank.textContent = formatRank(trial);
      element.classList.toggle("best", trial.rank === 1);
      const leads = (trial.listedRank ?? trial.rank) === 1;
      element.classList.toggle("leads", leads);
      if (leads) posterTimer ||= setTimeout(() => link.append(poster(trial)), POSTER_AFTER_MS);
      note.textContent = note.title = trial.note;
      buttons.update({ trial, sweep });
      showFacts(factNames(sweep).filter((name) => trial.values[name] != null));
    },
  };
}

/**
 * A word such as a variation's name needs no label.
 *
 * @param {string} name
 * @param {Value | undefined} value
 */
function fact(name, value) {
  const isWord = typeof value === "string" && /^[a-z]/i.test(value);
  return isWord ? h("b", {}, value) : h("span", "pair", `${name} `, h("b", {}, formatValue(value)));
}

/**
 * What the cards are sorted by comes first, and what they are grouped by needs no repeating.
 *
 * @param {Sweep} sweep
 */
function factNames({ columns }) {
  const sorted = columns.filter(
    ({ name }) => name === sorting().name && !["loss", "state"].includes(name),
  );
  const charted = columns.filter(({ charted, name }) => charted && name !== address().get("group"));
  return [...new Set([...sorted, ...charted])].map(({ name }) => name);
}
