// Typed text is in the browser's storage from the keystroke until the server has it. All tabs share
// a trial's draft, and any of them sends it.

import { OtherSweepError, writeNote } from "../core/api.js";
import { messageOf } from "../core/format.js";
import { merge } from "./merge.js";

/** @import { Sweep } from "../core/types.js" */

/**
 * @typedef {object} Draft
 * @property {string} key in the storage
 * @property {string} fingerprint of its sweep
 * @property {string} sweepName
 * @property {number} trial
 * @property {string} base the server's text, of which this is an edit
 * @property {string} text
 * @property {string[]} sent the last texts sent, which may have arrived with no answer
 */

const PREFIX = "flamesweep.note.";
const SENT_KEPT = 4;

/** Why a draft's last sending failed, by its key. @type {Map<string, unknown>} */
const failures = new Map();
let sending = Promise.resolve();

const announce = () => dispatchEvent(new Event("draftchange"));
addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && announce());

/** @type {(key: string) => Draft | null} */
const load = (key) => JSON.parse(localStorage.getItem(key) ?? "null");

/** @param {Draft} draft */
function store(draft) {
  localStorage.setItem(draft.key, JSON.stringify(draft));
  announce();
}

/** @param {Draft} draft */
export function discard({ key }) {
  localStorage.removeItem(key);
  failures.delete(key);
  announce();
}

export function allDrafts() {
  return Object.keys(localStorage)
    .filter((key) => key.startsWith(PREFIX))
    .sort()
    .flatMap((key) => load(key) ?? []);
}

/** @type {(draft: Draft, sweep: Sweep) => boolean} */
function belongsTo({ key, fingerprint }, sweep) {
  const sameDefinition = fingerprint.split("-")[0] === sweep.fingerprint.split("-")[0];
  return sameDefinition && !(failures.get(key) instanceof OtherSweepError);
}

/** @type {(sweep: Sweep, trial: number) => Draft | undefined} */
export function draftOf(sweep, trial) {
  return allDrafts().find((draft) => draft.trial === trial && belongsTo(draft, sweep));
}

/**
 * Why it is not saved; null while nothing has gone wrong.
 *
 * @type {(draft: Draft, sweep: Sweep) => string | null}
 */
export function problemOf(draft, sweep) {
  if (!belongsTo(draft, sweep)) return "Another sweep is served here now.";
  return failures.has(draft.key) ? messageOf(failures.get(draft.key)) : null;
}

/**
 * Keeps an edit that turned `before` into `text`.
 *
 * @type {(sweep: Sweep, trial: number, before: string, text: string) => void}
 */
export function edit(sweep, trial, before, text) {
  const draft = draftOf(sweep, trial);
  const key = `${PREFIX}${Date.now()}-${Math.random()}`;
  const { fingerprint, name: sweepName } = sweep;
  store(
    draft
      ? { ...draft, text: merge(before, draft.text, text) }
      : { key, fingerprint, sweepName, trial, base: before, text, sent: [] },
  );
}

/** @param {string} key */
async function send(key) {
  for (let draft = load(key); draft; draft = load(key)) {
    const { trial, text, base, fingerprint, sent } = draft;
    store({ ...draft, sent: [...sent.filter((other) => other !== text), text].slice(-SENT_KEPT) });
    const { note } = await writeNote(trial, text, base, fingerprint);
    failures.delete(key);
    const now = load(key);
    if (!now) return;
    if (now.text === note) return discard(now);
    // Another tab has moved it on meanwhile, and this answer may be the older one.
    if (now.base !== base) continue;
    const isOurs = now.sent.includes(note);
    store({ ...now, base: note, text: isOurs ? now.text : merge(base, note, now.text) });
  }
}

/**
 * Sends this sweep's drafts, one request after another. It never throws.
 *
 * @param {Sweep} sweep
 */
export function sendDrafts(sweep) {
  sending = sending.then(async () => {
    for (const { key } of allDrafts().filter((draft) => belongsTo(draft, sweep))) {
      await send(key).catch((error) => {
        failures.set(key, error);
        announce();
      });
    }
  });
  return sending;
}
