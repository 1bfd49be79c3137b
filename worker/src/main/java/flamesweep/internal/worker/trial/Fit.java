package flamesweep.internal.worker.trial;

import flamesweep.internal.flame.Fractal;

/** One trial being trained. One thread at a time. */
public interface Fit extends AutoCloseable {
  /**
   * Takes the trial's step of this number, counted from 0.
   *
   * @return the training loss before the step; not finite if the fit has diverged
   */
  double step(int step);

  /** All that later steps depend on, such that a fit opened from it goes on with the same bits. */
  byte[] save();

  /** What it has found so far. */
  Fractal result();

  Score score(ScoreRecipe recipe);

  @Override
  void close();
}
