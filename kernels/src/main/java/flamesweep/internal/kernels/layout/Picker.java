package flamesweep.internal.kernels.layout;

import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import java.util.Arrays;

/** Picks a chain's next generator, by weight and by the last one's chaos. */
public final class Picker {
  /** Stands for the last generator at the start of a chain. */
  public static final int NONE = -1;

  private final LayerLayout layout;

  /**
   * The running shares of the weight, which end at 1: for any chain, and then after each generator.
   */
  private final double[][] cdf;

  /** A generator that nothing may follow is followed as the start of a chain is. */
  public Picker(LayerLayout layout) {
    this.layout = layout;
    Layer layer = layout.layer();
    cdf = new double[1 + layout.generators()][];
    Arrays.fill(cdf, new double[layout.generators()]);
    for (int last = 0; last < layout.generators(); last++) {
      Generator generator = layer.generators().get(last);
      if (generator.hasChaos() && Arrays.stream(layer.weightsAfter(generator)).sum() > 0) {
        cdf[1 + last] = new double[layout.generators()];
      }
    }
  }

  /** Takes the weights from a flame's numbers. Comes before any pick, and allocates nothing. */
  public Picker weigh(float[] values) {
    for (int last = NONE; last < layout.generators(); last++) {
      if (last == NONE || hasChaosAfter(last)) {
        double[] row = cdf[1 + last];
        double sum = 0;
        for (int g = 0; g < row.length; g++) {
          double factor = last == NONE ? 1 : layout.layer().generators().get(last).chaosTo(g);
          sum += factor * Math.max(0, values[layout.generatorAt()[g] + LayerLayout.WEIGHT]);
          row[g] = sum;
        }
        for (int g = 0; g < row.length; g++) {
          row[g] = row[g] < sum ? row[g] / sum : 1;
        }
      }
    }
    return this;
  }

  @SuppressWarnings("ArrayEquals") // Generators with no chaos share one array.
  public boolean hasChaosAfter(int last) {
    return cdf[1 + last] != cdf[0];
  }

  /** Given a random number in [0, 1). */
  public int next(int last, double uniform) {
    double[] row = cdf[1 + last];
    int low = 0;
    for (int size = row.length; size > 1; size -= size / 2) {
      // Arithmetic, since a branch here would be mispredicted half of the time.
      low +=
          (size / 2) & ~(int) (Double.doubleToRawLongBits(uniform - row[low + size / 2 - 1]) >> 63);
    }
    return low;
  }

  /** The chance that the next is this generator or an earlier one. */
  public double chanceUpTo(int last, int next) {
    return next < 0 ? 0 : cdf[1 + last][next];
  }

  public double chance(int last, int next) {
    return chanceUpTo(last, next) - chanceUpTo(last, next - 1);
  }
}
