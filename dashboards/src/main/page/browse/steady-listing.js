import { listQuery, rememberedScroll } from "../core/address.js";
import { readListing, readTrials } from "../core/api.js";
import { endedTrials } from "../core/format.js";

/** @import { Listing, Sweep } from "../core/types.js" */

/** Scrolled further than this, the user is no longer watching the top of the ranking. */
const TOP_PIXELS = 100;

/**
 * The last listing shown. It outlives its view, so that the back button returns to the same trials.
 *
 * @type {{ query: string, listing: Listing, ended: number } | undefined}
 */
let shown;

/** Has the next listing take in the trials that have ended meanwhile. */
export function releaseListing() {
  shown = undefined;
}

/**
 * The listing that the address asks for. Below the top of the first page, the trials on screen keep
 * their places, with their ranks up to date, and `waiting` counts those that have ended since.
 *
 * @param {Sweep} sweep
 * @param {boolean} onScreen false for a view that is yet to be shown and scrolled
 * @param {AbortSignal} stale
 * @returns {Promise<{ listing: Listing, waiting: number }>}
 */
export async function steadyListing(sweep, onScreen, stale) {
  const query = listQuery("page");
  const listing = await readListing(query, stale);
  const ended = endedTrials(sweep);
  const isAtTop = listing.page === 1 && (onScreen ? scrollY : rememberedScroll()) <= TOP_PIXELS;
  const held = shown;
  if (held?.query !== String(query) || ended <= held.ended || isAtTop || held.listing.total === 0) {
    shown = { query: String(query), listing, ended };
    return { listing, waiting: 0 };
  }
  const ids = held.listing.groups.flatMap(({ trials }) => trials.map(({ id }) => id));
  const fresh = await readTrials(ids, stale);
  const groups = held.listing.groups.map((group) => ({
    ...group,
    trials: group.trials.map((trial) => ({
      ...(fresh.get(trial.id) ?? trial),
      listedRank: trial.rank,
    })),
  }));
  return { listing: { ...listing, groups }, waiting: ended - held.ended };
}
