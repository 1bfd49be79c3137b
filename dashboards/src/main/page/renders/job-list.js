import { lazyPicture } from "../browse/thumbnail.js";
import { href } from "../core/address.js";
import { cancelJob, readJobs, removeJob, retryJob } from "../core/api.js";
import { button, downloadLink, iconButton } from "../core/controls.js";
import { h, keyedList } from "../core/dom.js";
import { formatSamples, formatSeconds, formatValue } from "../core/format.js";
import { poll } from "../core/poll.js";
import { toast } from "../core/toast.js";

/** @import { Job, JobView, Part } from "../core/types.js" */

/** @typedef {{ job: Job, connected: boolean }} Row the job as it was last read */

const BUSY_POLL_MS = 700;

/**
 * The sweep's renders, newest first, kept up to date.
 *
 * @param {(job: Job) => boolean} wanted
 * @param {HTMLElement | null} empty shown while there are none
 * @param {AbortSignal} closed
 */
export function jobList(wanted, empty, closed) {
  const list = h("ul", "jobs");
  const show = keyedList(list, (/** @type {Row} */ { job }) => `${job.id} ${job.created}`, jobRow);
  /** @type {Job[]} */
  let jobs = [];
  async function refresh() {
    // The banner says why it failed.
    const read = await readJobs(closed).catch(() => null);
    jobs = read?.filter(wanted).toReversed() ?? jobs;
    show(jobs.map((job) => ({ job, connected: read !== null })));
    if (empty && read) empty.hidden = jobs.length > 0;
  }
  poll(refresh, BUSY_POLL_MS, closed);
  return list;
}

/**
 * @param {Row} row
 * @returns {Part<Row>}
 */
function jobRow({ job: { id, created, trial, width, height, samples, sampled, view, file } }) {
  const label = `Open this view of trial ${trial}`;
  const picture = h(
    "a",
    { ariaLabel: label, title: label },
    lazyPicture(`/api/renders/${id}/thumbnail?created=${created}`),
  );
  const bar = h("progress", { ariaLabel: "The render's progress" });
  const words = h("span", "muted job-state");
  const cancel = button("Cancel", () => cancelJob(id).catch(toast));
  const retry = button("Try again", () => retryJob(id).catch(toast), "button retry");
  const download = downloadLink("Download", `/api/renders/${id}/file`);
  const remove = iconButton("close", "Remove this render", () => {
    if (download.hidden || confirm(`Delete ${file}?`)) removeJob(id).catch(toast);
  });
  const title = h(
    "span",
    "job-title",
    `${width} × ${height}${sampled ? `, ${formatSamples(samples)} samples` : ""}`,
  );
  const shows = h("span", "muted job-view", [`Trial ${trial}`, ...describeView(view)].join(", "));
  const element = h(
    "li",
    "job",
    picture,
    h("div", "job-text", title, shows, bar, words),
    h("div", "row tight", cancel, retry, download, remove),
  );
  return {
    element,
    update({ job, connected }) {
      const busy = job.state === "waiting" || job.state === "running";
      element.dataset.state = job.state;
      picture.href = href({ view: "trial", trial: String(trial), ...viewKeys(view) });
      bar.value = job.fraction;
      bar.hidden = cancel.hidden = !(busy && connected);
      remove.hidden = busy;
      retry.hidden = busy || job.state === "done";
      download.hidden = job.state !== "done";
      words.textContent = busy && !connected ? "No connection" : describeState(job);
    },
  };
}

/** @param {JobView} view */
function viewKeys({ zoom, x, y, exposure, background, layer }) {
  /** @type {(value: number | null, usual: number | null) => string | null} */
  const text = (value, usual) => (value === usual ? null : String(value));
  return {
    zoom: text(zoom, 1),
    x: text(x, 0),
    y: text(y, 0),
    exposure: text(exposure, 1),
    layer: text(layer, null),
    background,
    show: null,
  };
}

/** @param {JobView} view */
function describeView({ zoom, x, y, exposure, background, layer }) {
  return [
    layer !== null && `layer ${layer}`,
    zoom !== 1 && `zoom ${formatValue(zoom)}×`,
    (x !== 0 || y !== 0) && `at (${x.toFixed(2)}, ${y.toFixed(2)})`,
    exposure !== 1 && `exposure ${Number(exposure.toPrecision(2))}×`,
    background !== null && `on ${background}`,
  ].filter((part) => part !== false);
}

/** @param {Job} job */
function describeState({ state, fraction, secondsLeft, error, file }) {
  const left = secondsLeft === null ? "" : `, about ${formatSeconds(Math.ceil(secondsLeft))} left`;
  return {
    waiting: "Waiting its turn",
    running: `${Math.floor(fraction * 100)}%${left}`,
    done: file,
    cancelled: "Cancelled",
    failed: `Failed. ${error}`,
  }[state];
}
