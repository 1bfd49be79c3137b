// What the server sends. Its side of each is a record of the same name.

/** Whole numbers beyond 2^53 arrive as text. */
export type Value = number | string | boolean | null;

export type State = "complete" | "pruned" | "diverged" | "failed";

export interface Column {
  name: string;
  description: string;
  parameter: boolean;
  /** Whether any two trials differ in it. */
  varies: boolean;
  /** Whether the spec varies it. Other parameters may differ too, by following from those. */
  swept: boolean;
  /** Whether it is a parameter that can explain a loss, and so has an axis. */
  charted: boolean;
  /** Present where it holds text, or only a few numbers. */
  choices: string[] | null;
  /** Present for numbers. */
  range: { min: number; max: number; log: boolean } | null;
}

export interface RunProgress {
  running: boolean;
  /** Whether it was interrupted or killed before its end. */
  stopped: boolean;
  /** Of the planned trials, or of the budget. */
  fraction: number | null;
  secondsSpent: number;
  /** In seconds; present only where `fraction` measures time. */
  budget: number | null;
  planned: number | null;
  secondsLeft: number | null;
}

export interface Sweep {
  name: string;

  /** Changes whenever rows, stars or notes do. */
  revision: string;
  /** Sent back with each request. Its first part, up to a dash, never changes for a sweep. */
  fingerprint: string;
  hasTarget: boolean;
  aspect: number;
  writable: boolean;
  progress: RunProgress;
  resumeCommand: string;
  counts: Record<State, number>;
  warnings: string[];
  columns: Column[];
  /** Whether its trials are of more than one kind. */
  hasKinds: boolean;
}

export interface Trial {
  id: number;
  rank: number | null;
  /** Set by the page, in a list that it keeps as it was: the rank that gave it its place. */
  listedRank?: number | null;
  state: State;
  loss: number | null;
  error: string | null;
  values: Record<string, Value>;
  starred: boolean;
  note: string;
}

/** Some of a column's values, and the filter that keeps them. */
export interface Bin {
  label: string;
  filter: Record<string, string>;
}

export interface Group {
  bin: Bin | null;
  count: number;
  trials: Trial[];
}

export interface Listing {
  total: number;
  /** Whether near-duplicates are hidden and only the best of the rest are listed. */
  cut: boolean;
  page: number;
  pages: number;
  groups: Group[];
}

export interface Curve {
  steps: number[];
  losses: number[];
}

export interface Drawing {
  /** Whether more samples make it smoother. */
  sampled: boolean;
  kind: "flame" | "curve";
  aspect: number;
  layers: number;
  background: string;
}

export interface Detail {
  trial: Trial;
  curve: Curve;
  parents: number[];
  previous: number | null;
  next: number | null;
  /** Absent where the trial left no flame. */
  drawing: Drawing | null;
  commands: { purpose: string; text: string }[];
  downloads: { label: string; hint: string; file: string }[];
}

export interface Point {
  id: number;
  state: State;
  loss: number;
  /** The sweep's seconds when it ended. */
  elapsed: number;
  /** Whether the filters keep it. */
  kept: boolean;
  /** On each axis, its number or the place of its choice. */
  at: (number | null)[];
}

export interface Insights {
  axes: Column[];
  /** How many scored trials the filters keep; `points` may be a sample of them. */
  kept: number;
  points: Point[];
  records: Point[];
  elapsed: number;
  importance: { name: string; share: number }[];
}

export interface Grid {
  across: Bin[];
  down: Bin[];
  cells: { count: number; best: Trial | null }[][];
}

export interface Region {
  zoom: number;
  x: number;
  y: number;
}

/** What the user changes about a picture. Exposure is a factor. */
export interface Adjustments {
  exposure: number;
  background: string;
  layer: number | null;
}

export interface RenderRequest extends Region, Adjustments {
  trial: number;
  size: number;
  samples: number;
  format: string;
}

/** What a render shows. The background is absent where it is the trial's own. */
export interface JobView extends Region {
  exposure: number;
  background: string | null;
  layer: number | null;
}

export interface Folder {
  path: string;
  /** Whether its renders are deleted when the server stops. */
  temporary: boolean;
}

export interface Job {
  id: number;
  /** Tells it from an earlier render of the same id. */
  created: string;
  sampled: boolean;
  view: JobView;
  trial: number;
  width: number;
  height: number;
  samples: number;
  file: string;
  state: "waiting" | "running" | "done" | "cancelled" | "failed";
  fraction: number;
  secondsLeft: number | null;
  error: string | null;
}

export interface Report {
  sweep: Sweep;
  starredOnly: boolean;
  target: string | null;
  best: { trial: Trial; picture: string }[];
  /** The winner's. */
  curve: Curve;
  insights: Insights;
}

/** One of the page's views. It lives until `closed`, given when it is made, is aborted. */
export interface View {
  element: HTMLElement;
  /** Called whenever the address or the sweep changes; `stale` is aborted by the next call. */
  update(sweep: Sweep, stale: AbortSignal): Promise<void>;
}

export interface Part<T> {
  element: HTMLElement;
  update(item: T): void;
}
