package flamesweep.internal.kernels.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeSamplerTest {
  private static final int SAMPLES = 6_000_001;

  /**
   * Two generators that halve the line: a point is in the right half, or the right half of a half,
   * as often as the second is picked. With the lightest weight, the trunks fill several pools.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.3, 0.02})
  void dealingTrunksByPlaceLeavesTheSamplesSpreadByWeight(double right) {
    Layer layer =
        Layer.painted(
            2,
            80,
            400,
            new Affine(1, 0, 0, 0, 1, 0),
            List.of(half(1 - right, -0.5), half(right, 0.5)));
    Histogram quarters = new Histogram(4, 1);
    new VectorBackend().plot(layer, new Viewport(4, 0, 1, 2, 2, 0.5), SAMPLES, 1, quarters);
    long[] sums = new long[4 * Histogram.CHANNELS];
    quarters.readRow(0, sums);
    long total = 0;
    for (int quarter = 0; quarter < 4; quarter++) {
      long count = sums[Histogram.CHANNELS * quarter + 4];
      double share =
          (quarter / 2 == 1 ? right : 1 - right) * (quarter % 2 == 1 ? right : 1 - right);
      assertThat((double) count)
          .isCloseTo(share * SAMPLES, withinPercentage(share < 0.001 ? 15 : 2));
      total += count;
    }
    assertThat(total).isEqualTo(SAMPLES);
  }

  private static Generator half(double weight, double shift) {
    return new Generator(
        weight,
        new Affine(0.499, 0, shift, 0, 0, 0),
        List.of(Term.of(Variation.LINEAR, 1)),
        null,
        Rgba.WHITE);
  }
}
