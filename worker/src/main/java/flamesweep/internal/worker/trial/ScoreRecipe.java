package flamesweep.internal.worker.trial;

import java.io.Serializable;

/**
 * How every trial of a sweep is measured: drawn plain at {@code supersample} times the size,
 * shrunk, and compared with the target.
 *
 * @param size the longer side at which pictures are compared
 * @param samples per layer
 */
public record ScoreRecipe(int size, long samples, int supersample, long seed, Measure measure)
    implements Serializable {
  /** What the score's {@code loss} is. */
  public enum Measure {
    /** The mean squared error. */
    ERROR,
    /** 1 less the correlation of the two pictures, once both are too small to show texture. */
    LIKENESS
  }

  public static final int DEFAULT_SIZE = 200;
  public static final int MAX_SIZE = 1024;
  private static final int DEFAULT_SAMPLES_PER_PIXEL = 100;

  public static ScoreRecipe of(int size, long samples) {
    return new ScoreRecipe(size, samples, 2, 0x5c0e, Measure.ERROR);
  }

  /** The cheaper recipe that compares trials at a rung. */
  public ScoreRecipe forRung() {
    return new ScoreRecipe(size, Math.ceilDiv(samples, 4), supersample, seed, measure);
  }

  public ScoreRecipe withMeasure(Measure other) {
    return new ScoreRecipe(size, samples, supersample, seed, other);
  }

  /** With as many samples as keep noise from reordering trials. */
  public static ScoreRecipe of(int size) {
    return of(size, (long) DEFAULT_SAMPLES_PER_PIXEL * size * size);
  }
}
