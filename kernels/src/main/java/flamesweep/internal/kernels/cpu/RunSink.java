package flamesweep.internal.kernels.cpu;

/** Takes the runs of points that a render's sampler makes. */
sealed interface RunSink permits Plotter, CopyPlotter {
  /**
   * Comes before any of a tree's runs, with a row for each channel of its trunk points' colours.
   */
  void startTree(float[] trunkColors, int trunkPoints, long seed);

  /** All the runs of one level of a tree must have the same visibility. */
  void plot(Branch run, int level, float visibility);
}
