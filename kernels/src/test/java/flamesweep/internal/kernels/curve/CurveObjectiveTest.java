package flamesweep.internal.kernels.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.curve.BaseShape;
import flamesweep.internal.flame.curve.Curve;
import flamesweep.internal.flame.curve.Expansion;
import flamesweep.internal.flame.curve.Point;
import flamesweep.internal.kernels.curve.CurveObjective.Penalties;
import flamesweep.internal.kernels.pixels.Viewport;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CurveObjectiveTest {
  private static final Size SIZE = new Size(60, 24);

  private static float[] noise(Size size, long seed) {
    Random random = new Random(seed);
    float[] values = new float[(int) size.pixels()];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextFloat();
    }
    return values;
  }

  @Property(tries = 10, seed = "1")
  void theLossIsThatOfEveryPixelAgainstEverySegment(@ForAll long seed) {
    double sigma = 2;
    Curve curve = Curves.of(Curves.random(seed), 1 + Math.floorMod(seed, 3), sigma / 30);
    float[] target = noise(SIZE, 1);
    float[] weights = noise(SIZE, 2);
    double[] vertices =
        new Expansion(
                curve.base(),
                curve.depth(),
                Viewport.whole(SIZE).toPixels().after(curve.placement()))
            .vertices();
    double error = 0;
    double overlap = 0;
    for (int pixel = 0; pixel < target.length; pixel++) {
      int row = pixel / SIZE.width();
      double[] d = Curves.distances(vertices, pixel % SIZE.width() + 0.5, row + 0.5);
      int nearest =
          IntStream.range(0, d.length)
              .boxed()
              .min(Comparator.comparingDouble(i -> d[i]))
              .orElseThrow();
      double second =
          IntStream.range(0, d.length)
              .filter(i -> Math.abs(i - nearest) > 1)
              .mapToDouble(i -> d[i])
              .min()
              .orElse(1e9);
      error +=
          weights[pixel]
              * Math.pow(Math.exp(-d[nearest] * d[nearest] / (sigma * sigma)) - target[pixel], 2)
              / target.length;
      overlap += 4 * Math.exp(-d[nearest] * d[nearest] - second * second) / target.length;
    }
    double plain =
        new CurveObjective(curve, SIZE, target, weights, new Penalties(0, 0))
            .at(curve.base(), 0)
            .loss();
    double penalized =
        new CurveObjective(curve, SIZE, target, weights, new Penalties(1, 0))
            .at(curve.base(), 0)
            .loss();
    assertThat(plain).isCloseTo(error, within(1e-6));
    // Beside a corner two segments tie, and either may be taken as the nearest.
    assertThat(penalized - plain).isCloseTo(overlap, within(1e-6 + 0.1 * overlap));
  }

  @Test
  void theGradientIsThatOfFiniteDifferences() {
    for (Penalties penalties : new Penalties[] {new Penalties(0, 0), new Penalties(0, 50)}) {
      for (int seed = 0; seed < 6; seed++) {
        assertThat(gradientError(seed, penalties, 1e-4))
            .as("seed %d, %s", seed, penalties)
            .isLessThan(0.01);
      }
    }
  }

  /** The penalty jumps where a pixel's nearest segment changes, which spoils some differences. */
  @Test
  void soIsThatOfTheCrossingPenalty() {
    double[] errors =
        IntStream.range(0, 9)
            .mapToDouble(seed -> gradientError(seed, new Penalties(20, 0), 1e-6))
            .sorted()
            .toArray();
    assertThat(errors[errors.length / 2]).isLessThan(0.01);
  }

  private static double gradientError(long seed, Penalties penalties, double step) {
    Curve curve = Curves.of(Curves.random(seed), 3, 0.07);
    CurveObjective objective =
        new CurveObjective(curve, SIZE, noise(SIZE, 1), noise(SIZE, 2), penalties);
    double[] gradient = objective.at(curve.base(), 1.7).gradient();
    double wrong = 0;
    double whole = 0;
    for (int i = 0; i < gradient.length; i++) {
      double slope = 0;
      for (int sign : new int[] {-1, 1}) {
        double[] offsets = curve.base().offsets();
        offsets[i] += sign * step;
        slope +=
            sign
                * objective.at(BaseShape.ofOffsets(offsets, curve.base().flips()), 1.7).loss()
                / (2 * step);
      }
      wrong += Math.pow(slope - gradient[i], 2);
      whole += slope * slope;
    }
    return Math.sqrt(wrong / whole);
  }

  @Test
  void theBlurHasTheDeviationAskedFor() {
    Size size = new Size(81, 61);
    for (double deviation : new double[] {0.3, 1, 2.5, 8}) {
      double[] values = new double[(int) size.pixels()];
      values[values.length / 2] = 1;
      new Blur(size).apply(values, deviation);
      assertThat(Arrays.stream(values).sum()).isCloseTo(1, within(1e-9));
      assertThat(
              IntStream.range(0, values.length)
                  .mapToDouble(i -> values[i] * Math.pow(i % 81 - 40, 2))
                  .sum())
          .isCloseTo(deviation * deviation, withinPercentage(1e-6));
    }
  }

  @Test
  void aStepsWorkGrowsWithSegmentsPlusPixels() {
    long small = distances(4, 64);
    // 16 times the segments and 16 times the pixels are 256 times the pairs.
    assertThat(distances(6, 256)).isBetween(small, 20 * small);
    assertThat(distances(6, 64)).isLessThan(16 * small);
    assertThat(distances(4, 256)).isLessThan(4 * small);
  }

  /** For a curve that fills an area, which is as long as one can be without overlapping. */
  private static long distances(int depth, int side) {
    BaseShape filling =
        new BaseShape(
            List.of(new Point(0.5, 0), new Point(0.5, -0.5), new Point(0.5, 0)),
            BaseShape.KOCH.flips());
    Size size = new Size(side, side);
    Curve curve = Curves.of(filling, depth, 4.0 / side);
    return new CurveObjective(curve, size, noise(size, 1), noise(size, 2), new Penalties(1, 1))
        .at(filling, 2)
        .distances();
  }
}
