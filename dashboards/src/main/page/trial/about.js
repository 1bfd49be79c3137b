import { trialHref } from "../core/address.js";
import { trialUrl } from "../core/api.js";
import { downloadLink, iconButton } from "../core/controls.js";
import { h, panel } from "../core/dom.js";
import { toast } from "../core/toast.js";
import { lazyPicture } from "../browse/thumbnail.js";
import { facts } from "./facts.js";

/** @import { Column, Detail, Trial } from "../core/types.js" */

/**
 * @param {Trial} trial
 * @param {Column[]} columns
 */
export function settingsPanel(trial, columns) {
  const parameters = columns.filter((column) => column.parameter);
  const isMain = (/** @type {Column} */ { swept, varies, name }) =>
    swept || (varies && name === "seed");
  const derived = parameters.filter(
    (column) => column.varies && !isMain(column) && trial.values[column.name] != null,
  );
  const shared = parameters.filter((column) => !column.varies);
  const results = columns.filter(({ parameter, name }) => !parameter && name !== "state");
  /** @type {(title: string, listed: Column[]) => HTMLElement} */
  const folded = (title, listed) =>
    h("details", "more", h("summary", {}, title), facts(trial, listed));
  return panel(
    "Settings",
    facts(trial, parameters.filter(isMain)),
    derived.length > 0 && folded("Not swept, but set for each trial", derived),
    shared.length > 0 && folded("The same in every trial", shared),
    folded("Results and cost", results),
  );
}

/** @param {number[]} parents */
export function parentsPanel(parents) {
  const links = parents.map((id) =>
    h(
      "a",
      { className: "layer", href: trialHref(id) },
      lazyPicture(trialUrl(id, "thumbnail")),
      `Trial ${id}`,
    ),
  );
  return panel("Parents", h("div", "layers", ...links));
}

/** @param {Detail} detail */
export function downloadsPanel({ trial, downloads, commands }) {
  const links = downloads.map(({ label, hint, file }) =>
    Object.assign(downloadLink(label, trialUrl(trial.id, file)), { title: hint }),
  );
  return panel("Take it further", h("div", "row", ...links), ...commands.map(command));
}

/** @param {{ purpose: string, text: string }} command */
function command({ purpose, text }) {
  const code = h("code", {}, text);
  const copy = iconButton("copy", `Copy the command: ${purpose}`, () => {
    getSelection()?.selectAllChildren(code);
    // Browsers offer the clipboard to loopback and HTTPS only; elsewhere the selection must do.
    navigator.clipboard?.writeText(text).then(() => toast("Copied."), toast);
  });
  return h("div", "command", h("span", "muted", purpose), h("div", {}, code, copy));
}
