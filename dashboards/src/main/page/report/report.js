import { curveChart } from "../charts/curve.js";
import { chartPanels } from "../charts/panels.js";
import { badge } from "../core/badge.js";
import { iconButton } from "../core/controls.js";
import { h, panel } from "../core/dom.js";
import { counted, formatCount, formatLoss, formatRank } from "../core/format.js";
import { facts } from "../trial/facts.js";

/** @import { Report } from "../core/types.js" */

/** @type {Report} */
const { sweep, starredOnly, target, best, curve, insights } = JSON.parse(
  document.getElementById("data")?.textContent ?? "",
);

function title() {
  const states = Object.entries(sweep.counts).filter(([, count]) => count > 0);
  const summary = `${counted(
    d3.sum(states, ([, count]) => count),
    "trial",
  )}: ${states.map(([state, count]) => `${formatCount(count)} ${state}`).join(", ")}`;
  const theme = iconButton("theme", "Switch between dark and light", () => {
    const { dataset } = document.documentElement;
    dataset.theme = dataset.theme === "light" ? "dark" : "light";
  });
  return h(
    "header",
    "row",
    h("div", {}, h("h1", {}, sweep.name), h("p", "muted", `A flamesweep report. ${summary}.`)),
    theme,
  );
}

/** @param {Report["best"][number]} entry */
function card({ trial, picture }) {
  return h(
    "article",
    `card${trial.rank === 1 ? " best" : ""}`,
    h(
      "div",
      "picture",
      h("img", { src: picture, alt: `Trial ${trial.id}` }),
      trial.state !== "complete" && badge(trial.state),
    ),
    h(
      "div",
      "caption",
      h("span", "rank", formatRank(trial)),
      h("span", "loss", formatLoss(trial.loss)),
      h("span", "marks muted", `${trial.starred ? "★ " : ""}Trial ${trial.id}`),
    ),
    facts(
      trial,
      sweep.columns.filter((column) => column.swept),
    ),
    h("p", "note", trial.note),
  );
}

/**
 * @param {string} src
 * @param {string} caption
 */
function figure(src, caption) {
  return h("figure", "target", h("img", { src, alt: caption }), h("figcaption", {}, caption));
}

/** @param {Report["best"][number]} winner */
function content({ trial, picture }) {
  const { overview, parallel, scatters } = chartPanels(insights, {});
  const shared = sweep.columns.filter((column) => column.parameter && !column.varies);
  return [
    h(
      "div",
      "winner",
      target !== null && figure(target, "Target"),
      figure(picture, `Trial ${trial.id}, loss ${formatLoss(trial.loss)}`),
    ),
    panel(
      starredOnly ? "The starred trials" : "The best trials",
      h("div", "cards", ...best.map(card)),
    ),
    overview,
    parallel,
    scatters,
    curve.steps.length > 1 &&
      panel(`Training loss of trial ${trial.id}`, curveChart([{ id: trial.id, curve }])),
    panel("The same in every trial", facts(trial, shared)),
  ];
}

document.title = `${sweep.name} · flamesweep report`;
document.body.append(h("main", "report stack", title(), ...best.slice(0, 1).flatMap(content)));
