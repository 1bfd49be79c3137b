package flamesweep.internal.kernels.reference;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All the chance in one chain.
 *
 * @param order the generator of each step, the unplotted first ones included
 * @param seed step t takes its variations' draws, and any new start, from {@code seed + t}
 */
public record Chain(double startX, double startY, int[] order, int seed) {
  private static final int LENGTH = 1000;

  /** Chains that plot exactly this many samples, made as they are needed. */
  public static Stream<Chain> draw(LayerLayout layout, double[] values, int samples, long seed) {
    double[] sums = new double[layout.generators()];
    Arrays.setAll(sums, g -> values[layout.generatorAt()[g] + LayerLayout.WEIGHT]);
    Arrays.parallelPrefix(sums, Double::sum);
    return IntStream.range(0, Math.ceilDiv(samples, LENGTH))
        .mapToObj(
            chain -> {
              SplittableRandom random = new SplittableRandom(Seeds.derive(seed, chain));
              int[] order = new int[Sampling.BURN_IN + Math.min(LENGTH, samples - chain * LENGTH)];
              Arrays.setAll(order, _ -> pick(sums, random.nextDouble() * sums[sums.length - 1]));
              return new Chain(
                  random.nextDouble(-1, 1), random.nextDouble(-1, 1), order, random.nextInt());
            });
  }

  private static int pick(double[] sums, double chance) {
    int generator = 0;
    while (generator < sums.length - 1 && chance >= sums[generator]) {
      generator++;
    }
    return generator;
  }

  int samples() {
    return order.length - Sampling.BURN_IN;
  }
}
