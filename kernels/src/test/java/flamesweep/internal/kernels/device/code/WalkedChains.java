package flamesweep.internal.kernels.device.code;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.reference.Chain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The chains that a training step's kernels walk, for the reference to walk too. */
public final class WalkedChains {
  private WalkedChains() {}

  /** Given a step's buffers, with too few samples for teams. */
  public static List<Chain> of(
      FlameLayout layout, int layer, int[] params, int[] table, float[] cdf) {
    assertThat(params[KernelParams.POINTS]).isEqualTo(1);
    int[] generatorAt = layout.layers().get(layer).generatorAt();
    List<Chain> chains = new ArrayList<>();
    for (int chain = 0; chain < params[KernelParams.CHAINS]; chain++) {
      int seed = Sampler.firstSeed(params, layer, chain);
      int stride = Sampler.stride(params, layer, chain);
      int teamSeed = Sampler.teamSeed(params, layer, chain);
      int[] order = new int[Sampler.steps(params, chain)];
      for (int step = 0, chaos = 0; step < order.length; step++) {
        int record =
            Sampler.pick(
                params,
                table,
                cdf,
                Table.HEADER * layer,
                chaos,
                step,
                seed + step * stride,
                teamSeed);
        order[step] = Arrays.binarySearch(generatorAt, table[record + Table.NUMBERS_AT]);
        chaos = table[record + Table.CHAOS];
      }
      float[] start = new float[Sampler.POINT];
      Sampler.start(table, Table.HEADER * layer, seed, start);
      chains.add(
          new Chain(start[Sampler.X], start[Sampler.Y], Sampling.BURN_IN, order, seed, stride));
    }
    return chains;
  }
}
