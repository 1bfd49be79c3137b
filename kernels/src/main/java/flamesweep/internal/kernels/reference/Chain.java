package flamesweep.internal.kernels.reference;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Picker;
import flamesweep.internal.kernels.layout.Sampling;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All the chance in one chain.
 *
 * @param order the generator of each step, the unplotted first ones included
 * @param seed step t takes its variations' draws, and any new start, from {@code seed + t * stride}
 */
public record Chain(double startX, double startY, int burnIn, int[] order, int seed, int stride) {
  private static final int LENGTH = 1000;

  public Chain(double startX, double startY, int[] order, int seed) {
    this(startX, startY, Sampling.BURN_IN, order, seed, 1);
  }

  /** Chains that plot exactly this many samples, made as they are needed. */
  public static Stream<Chain> draw(LayerLayout layout, float[] values, int samples, long seed) {
    return draw(new Picker(layout).weigh(values), samples, LENGTH, Sampling.BURN_IN, seed);
  }

  static Stream<Chain> draw(Picker picker, int samples, int length, int burnIn, long seed) {
    return IntStream.range(0, Math.ceilDiv(samples, length))
        .mapToObj(
            chain -> {
              SplittableRandom random = new SplittableRandom(Seeds.derive(seed, chain));
              int[] order = new int[burnIn + Math.min(length, samples - chain * length)];
              Arrays.setAll(
                  order,
                  t -> picker.next(t == 0 ? Picker.NONE : order[t - 1], random.nextDouble()));
              return new Chain(
                  random.nextDouble(-1, 1),
                  random.nextDouble(-1, 1),
                  burnIn,
                  order,
                  random.nextInt(),
                  1);
            });
  }

  int seedOf(int step) {
    return seed + step * stride;
  }

  int samples() {
    return order.length - burnIn;
  }
}
