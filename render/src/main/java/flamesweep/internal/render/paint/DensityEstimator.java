package flamesweep.internal.render.paint;

import flamesweep.internal.kernels.pixels.Histogram;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Smooths sparse regions and leaves dense ones sharp: each bin's samples are spread over a disc
 * that narrows as their count grows. Nothing is gained or lost.
 */
final class DensityEstimator implements Rows {
  /** The radius falls as the count to this power. */
  private static final double FALLOFF = 0.4;

  /** Radii are rounded to this share of a bin. */
  private static final int STEPS_PER_BIN = 4;

  private final Rows source;
  private final int reach;
  private final float[][][] discsByCount;
  private final float[][] incoming;
  private final float[][][] pending;
  private int read;

  /** The source starts {@link #reach} rows above the first row wanted. */
  DensityEstimator(Rows source, int width, double radius) {
    this.source = source;
    reach = reach(radius);
    incoming = new float[Histogram.CHANNELS][width];
    pending = new float[2 * reach + 1][Histogram.CHANNELS][width];
    Map<Long, float[][]> discs = new HashMap<>();
    discsByCount = new float[(int) StrictMath.pow(radius, 1 / FALLOFF) + 1][][];
    for (int count = 1; count < discsByCount.length; count++) {
      long steps = Math.round(STEPS_PER_BIN * radius / StrictMath.pow(count, FALLOFF));
      discsByCount[count] =
          discs.computeIfAbsent(steps, _ -> disc(Math.min(radius, (double) steps / STEPS_PER_BIN)));
    }
    for (int row = 0; row < 2 * reach; row++) {
      spreadNextRow();
    }
  }

  /** How many bins away a sample can land. */
  static int reach(double radius) {
    return Math.max(0, (int) Math.ceil(radius) - 1);
  }

  @Override
  public void next(float[][] row) {
    spreadNextRow();
    float[][] complete = pending(read - 1 - reach);
    for (int channel = 0; channel < row.length; channel++) {
      System.arraycopy(complete[channel], 0, row[channel], 0, row[channel].length);
    }
  }

  private float[][] pending(int row) {
    return pending[Math.floorMod(row, pending.length)];
  }

  private void spreadNextRow() {
    source.next(incoming);
    for (float[] channel : pending(read + reach)) {
      Arrays.fill(channel, 0);
    }
    float[] counts = incoming[4];
    float[][] own = pending(read);
    for (int x = 0; x < counts.length; x++) {
      if (counts[x] >= discsByCount.length) {
        for (int channel = 0; channel < own.length; channel++) {
          own[channel][x] += incoming[channel][x];
        }
      } else if (counts[x] > 0) {
        spread(x, discsByCount[(int) counts[x]]);
      }
    }
    read++;
  }

  private void spread(int x, float[][] disc) {
    for (int y = 0; y < disc.length; y++) {
      float[] weights = disc[y];
      int left = x - weights.length / 2;
      int from = Math.max(0, -left);
      int until = Math.min(weights.length, incoming[0].length - left);
      float[][] row = pending(read + y - disc.length / 2);
      for (int channel = 0; channel < row.length; channel++) {
        float[] sums = row[channel];
        float value = incoming[channel][x];
        for (int i = from; i < until; i++) {
          sums[left + i] += value * weights[i];
        }
      }
    }
  }

  /** The weights (1 - d²/r²)², by rows that are as long as the disc is wide there. */
  private static float[][] disc(double radius) {
    int reach = reach(radius);
    float[][] disc = new float[2 * reach + 1][];
    double total = 0;
    for (int y = -reach; y <= reach; y++) {
      int half = reach(Math.sqrt(radius * radius - y * y));
      disc[y + reach] = new float[2 * half + 1];
      for (int x = -half; x <= half; x++) {
        double inside = 1 - (x * x + y * y) / (radius * radius);
        disc[y + reach][x + half] = (float) (inside * inside);
        total += inside * inside;
      }
    }
    for (float[] row : disc) {
      for (int x = 0; x < row.length; x++) {
        row[x] /= (float) total;
      }
    }
    return disc;
  }
}
