import { address, change } from "./address.js";
import { toast } from "./toast.js";

export const MAX_PICKS = 4;

/** The trials picked for comparing. */
export function picks() {
  const ids = address().getAll("pick").map(Number).filter(Number.isSafeInteger);
  return [...new Set(ids)].slice(0, MAX_PICKS);
}

/** @param {number} id */
export function togglePick(id) {
  if (picks().length === MAX_PICKS && !picks().includes(id)) {
    toast(`Up to ${MAX_PICKS} trials can be compared. Take one out first.`);
  } else {
    const next = picks().includes(id) ? picks().filter((other) => other !== id) : [...picks(), id];
    change({ pick: next.map(String) });
  }
}
