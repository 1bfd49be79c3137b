import { h, panel } from "../core/dom.js";
import { draftOf, edit, problemOf, sendDrafts } from "./drafts.js";

/** @import { Part, Sweep, Trial } from "../core/types.js" */

const SAVE_AFTER_MS = 600;
const MAX_LENGTH = 10000;

/**
 * A note that saves itself, and follows what other tabs write.
 *
 * @param {number} id
 * @param {AbortSignal} closed
 * @returns {Part<{ trial: Trial, sweep: Sweep }>}
 */
export function note(id, closed) {
  const text = h("textarea", { ariaLabel: "Note", rows: 2, maxLength: MAX_LENGTH });
  const state = h("span", { className: "saved", role: "status" });
  /** @type {Sweep | undefined} */
  let current;
  /** The text before the next keystroke. */
  let shown = "";
  let timer = 0;

  /** Keeps the caret beside the same words. @param {string} next */
  function show(next) {
    if (next === shown) return;
    const caret = text.selectionStart;
    const staysAhead = next.startsWith(shown.slice(0, caret)) && caret < shown.length;
    const moved = staysAhead ? caret : Math.max(0, caret + next.length - shown.length);
    text.value = shown = next;
    text.setSelectionRange(moved, moved);
  }

  function showDraft() {
    const draft = current && draftOf(current, id);
    if (current && draft) {
      const problem = problemOf(draft, current);
      show(draft.text);
      state.textContent = problem
        ? `Not saved yet. ${problem} This browser keeps it and tries again.`
        : "Saving…";
    } else if (state.textContent) {
      state.textContent = "Saved";
    }
    return Boolean(draft);
  }

  function save() {
    clearTimeout(timer);
    if (current) sendDrafts(current);
  }

  text.oninput = () => {
    const before = shown;
    shown = text.value;
    if (current) edit(current, id, before, shown.toWellFormed());
    clearTimeout(timer);
    timer = setTimeout(save, SAVE_AFTER_MS);
  };
  text.onblur = save;
  addEventListener("pagehide", save, { signal: closed });
  addEventListener("draftchange", showDraft, { signal: closed });

  return {
    element: panel("Note", text, state),
    update({ trial, sweep }) {
      current = sweep;
      text.readOnly = !sweep.writable;
      text.placeholder = sweep.writable
        ? "What do you see in this one?"
        : "This folder is read-only.";
      if (!showDraft()) show(trial.note);
    },
  };
}
