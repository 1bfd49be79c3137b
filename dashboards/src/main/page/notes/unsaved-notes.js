import { openTrial } from "../core/address.js";
import { button } from "../core/controls.js";
import { fill, h, whenChanged } from "../core/dom.js";
import { allDrafts, discard, draftOf, problemOf } from "./drafts.js";

/** @import { Part, Sweep } from "../core/types.js" */
/** @import { Draft } from "./drafts.js" */

/**
 * The notes that could not be saved, but for the one on screen.
 *
 * @returns {Part<Sweep>}
 */
export function unsavedNotes() {
  const element = h("div", { className: "unsaved-notes", role: "status" });
  const show = whenChanged((/** @type {[Draft, string][]} */ unsaved) =>
    fill(element, ...unsaved.map(([draft, problem]) => line(draft, problem))),
  );
  return {
    element,
    update(sweep) {
      // An error may stand in place of the open trial's view.
      const edited = document.querySelector("main textarea") && openTrial();
      const onScreen = edited ? draftOf(sweep, Number(edited))?.key : undefined;
      show(
        allDrafts().flatMap((draft) => {
          const problem = problemOf(draft, sweep);
          return problem === null || draft.key === onScreen ? [] : [[draft, problem]];
        }),
      );
    },
  };
}

/** @type {(draft: Draft, problem: string) => HTMLElement} */
function line(draft, problem) {
  const words = `Your note on trial ${draft.trial} of “${draft.sweepName}” is not saved yet. ${problem} This browser keeps it:`;
  return h(
    "div",
    {},
    words,
    h("q", {}, draft.text),
    button("Discard it", () => discard(draft), "link"),
  );
}
