import { fill, h, whenChanged } from "../core/dom.js";

/** @import { Part, Sweep } from "../core/types.js" */

/**
 * Says how to go on with a sweep that was interrupted or killed.
 *
 * @returns {Part<Sweep | null>}
 */
export function stoppedNotice() {
  const element = h("p", { className: "stopped", role: "status" });
  const show = whenChanged((/** @type {string | null} */ command) =>
    command === null
      ? fill(element)
      : fill(element, "This sweep was stopped before its end. To go on: ", h("code", {}, command)),
  );
  return { element, update: (sweep) => show(sweep?.progress.stopped ? sweep.resumeCommand : null) };
}
