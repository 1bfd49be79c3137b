package flamesweep.internal.render.paint;

/** Rows of bins, from the top down. Each is indexed [channel][column]. */
interface Rows {
  /** Overwrites {@code row} with the next one. */
  void next(float[][] row);
}
