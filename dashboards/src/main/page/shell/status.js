import { freshHref } from "../core/address.js";
import { h } from "../core/dom.js";
import { counted, endedTrials, formatCount, formatSeconds } from "../core/format.js";

/** @import { Part, Sweep } from "../core/types.js" */

/** @typedef {{ sweep: Sweep, connected: boolean }} Status the sweep as it was last read */

/**
 * How far the sweep is, and a link to its failures.
 *
 * @returns {Part<Status>}
 */
export function status() {
  const words = h("span");
  const bar = h("progress", { ariaLabel: "The sweep's progress", hidden: true });
  const failures = h("a", "failures");
  return {
    element: h("div", "status", bar, words, failures),
    update({ sweep, connected }) {
      const { counts, progress } = sweep;
      const failed = counts.failed + counts.diverged;
      const parts = connected
        ? describe(sweep)
        : ["No connection", `${trials(sweep)} when last seen`];
      words.textContent = parts.filter(Boolean).join(" · ");
      bar.hidden = !(connected && progress.running);
      if (progress.fraction === null) bar.removeAttribute("value");
      else bar.value = progress.fraction;
      failures.hidden = failed === 0;
      failures.textContent = counted(failed, "failure");
      failures.href = freshHref({ view: "table", "is.state": ["failed", "diverged"] });
    },
  };
}

/** @param {Sweep} sweep */
function trials(sweep) {
  const [ended, { planned, budget }] = [endedTrials(sweep), sweep.progress];
  return budget === null && planned !== null && planned > ended
    ? `${formatCount(ended)} of ${counted(planned, "trial")}`
    : counted(ended, "trial");
}

/** @param {Sweep} sweep */
function describe(sweep) {
  const { running, stopped, budget, secondsSpent, secondsLeft } = sweep.progress;
  // The words give the two numbers whose share the bar shows.
  const time =
    budget === null
      ? secondsLeft && `${formatSeconds(Math.ceil(secondsLeft))} left`
      : `${formatSeconds(Math.floor(secondsSpent))} of ${formatSeconds(budget)}`;
  return [
    running && "Running",
    stopped && "Stopped",
    trials(sweep),
    (running || stopped) && time,
    !sweep.writable && "read-only",
  ];
}
