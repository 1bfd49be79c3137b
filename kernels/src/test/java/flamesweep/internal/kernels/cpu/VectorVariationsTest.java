package flamesweep.internal.kernels.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.math.ScalarVariations;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The generated vector code, point by point and in every quadrant. */
class VectorVariationsTest {
  private static final int COUNT = 256;
  private static final int TERM = 6;
  private static final int SEED = 5;

  private final float[] values = {0.5f, 0.3f, 0.6f, -0.2f, 0.4f, -0.7f, 0.8f, 0, 0, 0, 0};
  private final float[] rows =
      new float
          [Rows.TAPE + Arrays.stream(VectorVariations.TAPE_ROWS).max().orElseThrow() * Rows.STRIDE];
  private final float[] gradient = new float[values.length * Lanes.COUNT];

  private void prepare(Variation variation) {
    for (int i = 0; i < variation.starts().size(); i++) {
      values[TERM + 1 + i] = variation.starts().get(i).floatValue();
    }
    SplittableRandom random = new SplittableRandom(1);
    for (int row : new int[] {Rows.INNER_X, Rows.INNER_Y, Rows.SUM_DX, Rows.SUM_DY}) {
      for (int i = 0; i < COUNT; i++) {
        rows[row + i] = random.nextFloat(-2, 2);
      }
    }
  }

  private void run(Variation variation, int count) {
    VectorVariations.forward(variation.ordinal(), rows, Rows.TAPE, count, values, 0, TERM, SEED);
    VectorVariations.backward(
        variation.ordinal(), rows, Rows.TAPE, count, values, 0, TERM, SEED, gradient);
  }

  @ParameterizedTest
  @EnumSource(Variation.class)
  void agreesWithTheScalarCode(Variation variation) {
    prepare(variation);
    run(variation, COUNT);
    int[] results = {Rows.SUM_X, Rows.SUM_Y, Rows.INNER_DX, Rows.INNER_DY};
    int close = 0;
    for (int i = 0; i < COUNT; i++) {
      float x = rows[Rows.INNER_X + i];
      float y = rows[Rows.INNER_Y + i];
      float[] point = new float[2];
      float[] slope = new float[2];
      ScalarVariations.forward(variation.ordinal(), x, y, values, 0, TERM, SEED + i, point);
      ScalarVariations.backward(
          variation.ordinal(),
          x,
          y,
          values,
          0,
          TERM,
          SEED + i,
          slope,
          rows[Rows.SUM_DX + i],
          rows[Rows.SUM_DY + i],
          new float[values.length],
          0);
      for (int k = 0; k < results.length; k++) {
        float expected = k < 2 ? point[k] : slope[k - 2];
        close +=
            Math.abs(rows[results[k] + i] - expected) <= 1e-3 * (1 + Math.abs(expected)) ? 1 : 0;
      }
    }
    // A few points lie by a pole, where rounding decides.
    assertThat(close).isGreaterThan(results.length * COUNT * 98 / 100);
  }

  /**
   * A loop too large for the JIT to keep in registers boxes its vectors, and is 20 times slower.
   */
  @ParameterizedTest
  @EnumSource(Variation.class)
  void allocatesNothingOnceCompiled(Variation variation) {
    prepare(variation);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Instant patience = Instant.now().plus(Duration.ofMinutes(1));
    long allocated;
    do {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 20; i++) {
        run(variation, 4 * Lanes.COUNT);
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    } while (allocated > 0 && Instant.now().isBefore(patience));
    assertThat(allocated).isZero();
  }
}
