/**
 * Runs a task now, then again after each pause and each write, never two at once. A hidden tab
 * waits until it is shown.
 *
 * @param {() => Promise<void>} task must not throw
 * @param {number} pauseMs
 * @param {AbortSignal} [closed]
 */
export async function poll(task, pauseMs, closed) {
  while (!closed?.aborted) {
    const round = new AbortController();
    const woken = new Promise((wake) => {
      addEventListener("written", wake, { signal: round.signal });
      document.addEventListener("visibilitychange", wake, { signal: round.signal });
    });
    await task();
    const paused = new Promise((wake) => document.hidden || setTimeout(wake, pauseMs));
    await Promise.race([woken, paused]);
    round.abort();
  }
}
