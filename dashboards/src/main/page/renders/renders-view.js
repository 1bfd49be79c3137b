import { readRendersFolder } from "../core/api.js";
import { h, notice } from "../core/dom.js";
import { jobList } from "./job-list.js";

/** @import { View } from "../core/types.js" */

/**
 * @param {AbortSignal} closed
 * @returns {View}
 */
export function rendersView(closed) {
  const empty = notice(
    "Nothing has been rendered yet",
    h("p", {}, "Open a trial, frame it as you like, and choose “Render this view”."),
  );
  empty.hidden = true;
  const where = h("p", "muted");
  const element = h(
    "div",
    "renders",
    h("h2", "total", "Renders"),
    where,
    empty,
    jobList(() => true, empty, closed),
  );
  return {
    element,
    async update(_, stale) {
      const { path, temporary } = await readRendersFolder(stale);
      where.textContent = temporary
        ? "The sweep's folder is read-only or remote, so new renders are deleted when the server stops. Download what you want to keep."
        : `They are kept in ${path}. One that is unfinished when the server stops goes on at its next start.`;
    },
  };
}
