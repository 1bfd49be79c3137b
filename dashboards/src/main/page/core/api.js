/** @import { Detail, Grid, Insights, Job, Listing, RenderRequest, Sweep } from "./types.js" */

/**
 * Throws the server's own words where it refuses.
 *
 * @param {string} path
 * @param {RequestInit} [options]
 */
export async function request(path, options) {
  const response = await fetch(`/api/${path}`, options).catch((error) => {
    if (options?.signal?.aborted) throw error;
    throw new Error("The server does not answer. Is flamesweep serve still running?");
  });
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
 * @param {object} [body]
 */
async function write(method, path, body = {}) {
  const headers = { "Content-Type": "application/json" };
  // Kept alive, so that a note typed just before the tab is closed still arrives.
  await request(path, { method, headers, body: JSON.stringify(body), keepalive: true });
  dispatchEvent(new Event("written"));
}

/** @type {() => Promise<Sweep>} */
export const readSweep = () => read("sweep");

/** @type {(query: URLSearchParams, signal: AbortSignal) => Promise<Listing>} */
export const readListing = (query, signal) => read(`trials?${query}`, signal);

/** @type {(id: number, query: URLSearchParams, signal: AbortSignal) => Promise<Detail>} */
export const readDetail = (id, query, signal) => read(`trials/${id}?${query}`, signal);

/** @type {(query: URLSearchParams, signal: AbortSignal) => Promise<Insights>} */
export const readInsights = (query, signal) => read(`insights?${query}`, signal);

/** @type {(query: URLSearchParams, signal: AbortSignal) => Promise<Grid>} */
export const readGrid = (query, signal) => read(`grid?${query}`, signal);

/** @type {(signal: AbortSignal) => Promise<Job[]>} */
export const readJobs = (signal) => read("renders", signal);

/** @type {(id: number, starred: boolean) => Promise<void>} */
export const writeStar = (id, starred) => write("PUT", `trials/${id}/star`, { starred });

/** @type {(id: number, note: string) => Promise<void>} */
export const writeNote = (id, note) => write("PUT", `trials/${id}/note`, { note });

/** @type {(order: RenderRequest) => Promise<void>} */
export const startJob = (order) => write("POST", "renders", order);

/** @type {(id: number) => Promise<void>} */
export const cancelJob = (id) => write("POST", `renders/${id}/cancel`);

/** @type {(id: number) => Promise<void>} */
export const removeJob = (id) => write("DELETE", `renders/${id}`);

/** @type {(id: number, file: string) => string} */
export const trialUrl = (id, file) => `/api/trials/${id}/${file}`;

export const TARGET_URL = "/api/target";
