package flamesweep.internal.render;

import flamesweep.internal.common.Seeds;
import java.io.Serializable;

/**
 * A layer's samples, cut into batches by their number and the seed alone. Whoever draws a batch
 * gets the same samples, and histograms add exactly, so the picture is the same on any number of
 * threads or executors.
 */
public record Batches(long samples, long seed) implements Serializable {
  private static final int MIN_SIZE = 1 << 22;
  private static final int MAX_SIZE = 1 << 25;

  /** Larger batches plot faster, and even the largest is a fraction of a second of work. */
  private static final int WANTED = 16;

  public int count() {
    return Math.toIntExact(Math.ceilDiv(samples, size()));
  }

  /** How many samples the first {@code batches} hold. */
  public long samplesIn(int batches) {
    return Math.min(samples, (long) batches * size());
  }

  int samplesOf(int batch) {
    return (int) (samplesIn(batch + 1) - samplesIn(batch));
  }

  long seedOf(int layer, int batch) {
    return Seeds.derive(Seeds.derive(seed, layer), batch);
  }

  private int size() {
    return Math.clamp(samples / WANTED, MIN_SIZE, MAX_SIZE);
  }
}
