/** @import { Detail, Folder, Grid, Insights, Job, Listing, RenderRequest, Sweep, Trial } from "./types.js" */

/** The server has another sweep than the one that a request was meant for. */
export class OtherSweepError extends Error {}

const GONE = 410;

/** Browsers refuse to keep alive a request of more than 64 KB. */
const MAX_KEEPALIVE_LENGTH = 16000;

/** Of the sweep that the page shows. */
let fingerprint = "";
let writes = 0;

/**
 * Throws the server's own words where it refuses.
 *
 * @param {string} path
 * @param {RequestInit} [options]
 * @param {string} sweep the fingerprint of the sweep that it is meant for
 */
export async function request(path, options, sweep = fingerprint) {
  const headers = new Headers(options?.headers);
  if (sweep) headers.set("Sweep-Fingerprint", sweep);
  const response = await fetch(`/api/${path}`, { ...options, headers }).catch((error) => {
    if (options?.signal?.aborted) throw error;
    throw new Error("The server does not answer. Is flamesweep serve still running?");
  });
  if (response.status === GONE) throw new OtherSweepError(await response.text());
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/**
 * @param {string} path
 * @param {AbortSignal} [signal]
 */
async function read(path, signal) {
  const answer = await (await request(path, { signal })).json();
  signal?.throwIfAborted();
  return answer;
}

/**
 * @param {string} method
 * @param {string} path
 * @param {object} [fields]
 * @param {string} [sweep]
 */
async function write(method, path, fields = {}, sweep) {
  const headers = { "Content-Type": "application/json" };
  const body = JSON.stringify(fields);
  // Kept alive, so that a note typed just before the tab is closed still arrives.
  const keepalive = body.length < MAX_KEEPALIVE_LENGTH;
  const text = await (await request(path, { method, headers, body, keepalive }, sweep)).text();
  writes++;
  dispatchEvent(new Event("written"));
  return text ? JSON.parse(text) : undefined;
}

/** @returns {Promise<Sweep>} */
export async function readSweep() {
  const sweep = await read("sweep");
  fingerprint = sweep.fingerprint;
  return sweep;
}

/**
 * The trials with these ids, as far as the sweep has them.
 *
 * @param {number[]} ids
 * @param {AbortSignal} signal
 */
export async function readTrials(ids, signal) {
  const query = new URLSearchParams(ids.map((id) => ["is.trial", String(id)]));
  /** @type {Map<number, Trial>} */
  const found = new Map();
  for (let page = 1, pages = Math.min(1, ids.length); page <= pages; page++) {
    query.set("page", String(page));
    const listing = await readListing(query, signal);
    listing.groups.flatMap(({ trials }) => trials).forEach((trial) => found.set(trial.id, trial));
    pages = listing.pages;
  }
  return found;
}

/** @type {(query: URLSearchParams, signal: AbortSignal) => Promise<Listing>} */
export const readListing = (query, signal) => read(`trials?${query}`, signal);

/** @type {(id: number, query: URLSearchParams, signal: AbortSignal) => Promise<Detail>} */
export async function readDetail(id, query, signal) {
  for (;;) {
    const before = writes;
    const detail = await read(`trials/${id}?${query}`, signal);
    // An answer that crossed a write would bring back the note as it was before.
    if (writes === before) return detail;
  }
}

/** @type {(query: URLSearchParams, signal: AbortSignal) => Promise<Insights>} */
export const readInsights = (query, signal) => read(`insights?${query}`, signal);

/** @type {(query: URLSearchParams, signal: AbortSignal) => Promise<Grid>} */
export const readGrid = (query, signal) => read(`grid?${query}`, signal);

/** @type {(signal: AbortSignal) => Promise<Job[]>} */
export const readJobs = (signal) => read("renders", signal);

/** @type {(id: number, starred: boolean) => Promise<void>} */
export const writeStar = (id, starred) => write("PUT", `trials/${id}/star`, { starred });

/**
 * Writes a note unless it no longer reads `base`, and returns it as the server has it now.
 *
 * @type {(id: number, note: string, base: string, sweep: string) => Promise<{ note: string }>}
 */
export const writeNote = (id, note, base, sweep) =>
  write("PUT", `trials/${id}/note`, { note, base }, sweep);

/** @type {(signal: AbortSignal) => Promise<Folder>} */
export const readRendersFolder = (signal) => read("renders/folder", signal);

/** @type {(id: number) => Promise<void>} */
export const retryJob = (id) => write("POST", `renders/${id}/retry`);

/** @type {(job: RenderRequest) => Promise<void>} */
export const startJob = (job) => write("POST", "renders", job);

/** @type {(id: number) => Promise<void>} */
export const cancelJob = (id) => write("POST", `renders/${id}/cancel`);

/** @type {(id: number) => Promise<void>} */
export const removeJob = (id) => write("DELETE", `renders/${id}`);

/** @type {(id: number, file: string) => string} */
export const trialUrl = (id, file) => `/api/trials/${id}/${file}`;

export const TARGET_URL = "/api/target";
