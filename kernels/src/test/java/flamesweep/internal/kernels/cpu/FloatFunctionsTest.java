package flamesweep.internal.kernels.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.kernels.math.Draws;
import flamesweep.internal.kernels.math.FloatMath;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** The accuracy of {@link FloatMath} and {@link VectorMath}, against doubles. */
class FloatFunctionsTest {
  private static final int COUNT = 1 << 16;
  private static final int FIRST = 0;
  private static final int SECOND = COUNT;
  private static final int RESULT = 2 * COUNT;
  private static final int SPARE = 3 * COUNT;

  private final float[] rows = new float[4 * COUNT];

  @Test
  void sineAndCosine() {
    fill(u -> Math.signum(u) * Math.pow(10, 8 * Math.abs(u) - 5));
    assertWithin(
        4e-7,
        (x, _) -> Math.sin(x),
        (x, _) -> FloatMath.sin((float) x),
        r -> VectorMath.sinCos(r, FIRST, RESULT, SPARE, COUNT));
    assertWithin(
        4e-7,
        (x, _) -> Math.cos(x),
        (x, _) -> FloatMath.cos((float) x),
        r -> VectorMath.sinCos(r, FIRST, SPARE, RESULT, COUNT));
  }

  @Test
  void anAngleTooLargeToMeanAnythingStillGivesAPointOnTheCircle() {
    fill(u -> Math.signum(u) * Math.pow(10, 4 + 34 * Math.abs(u)));
    VectorMath.sinCos(rows, FIRST, RESULT, SPARE, COUNT);
    double worst = 0;
    for (int i = 0; i < COUNT; i++) {
      worst = Math.max(worst, Math.abs(Math.hypot(rows[RESULT + i], rows[SPARE + i]) - 1));
      worst =
          Math.max(worst, Math.abs(Math.hypot(FloatMath.sin(rows[i]), FloatMath.cos(rows[i])) - 1));
    }
    assertThat(worst).isLessThan(1e-6);
  }

  @Test
  void exponential() {
    fill(u -> 87 * u);
    VectorMath.exp(rows, FIRST, RESULT, COUNT);
    double worst = 0;
    for (int i = 0; i < COUNT; i++) {
      worst = Math.max(worst, Math.abs(rows[RESULT + i] / Math.exp(rows[i]) - 1));
      worst = Math.max(worst, Math.abs(FloatMath.exp(rows[i]) / Math.exp(rows[i]) - 1));
    }
    assertThat(worst).isLessThan(4e-7);
    assertThat(FloatMath.exp(1e30f)).isFinite().isGreaterThan(1e37f);
    assertThat(FloatMath.exp(-1e30f)).isPositive().isLessThan(1e-37f);
  }

  @Test
  void logarithm() {
    fill(u -> Math.pow(10, 37 * u * u * u));
    assertWithin(
        3e-7,
        (x, _) -> Math.log(x),
        (x, _) -> FloatMath.log((float) x),
        r -> VectorMath.log(r, FIRST, RESULT, COUNT));
  }

  @Test
  void arcTangent() {
    fill(u -> Math.abs(u) < 0.01 ? 0 : Math.signum(u) * Math.pow(10, 8 * Math.abs(u) - 4));
    assertWithin(
        4e-7,
        Math::atan2,
        (y, x) -> FloatMath.atan2((float) y, (float) x),
        r -> VectorMath.atan2(r, FIRST, SECOND, RESULT, COUNT));
  }

  @Test
  void floorIsExactWhereAFloatStillHasQuarters() {
    fill(u -> Math.rint(4 * Math.signum(u) * Math.pow(10, 7.5 * Math.abs(u) - 1)) / 4);
    assertWithin(
        0,
        (x, _) -> Math.floor(x),
        (x, _) -> FloatMath.floor((float) x),
        r -> VectorMath.floor(r, FIRST, RESULT, COUNT));
  }

  @Test
  void drawsAreTheScalarOnesAndEvenAndIndependent() {
    VectorMath.draw(rows, 99, 17, 0, FIRST, COUNT);
    VectorMath.draw(rows, 99, 17, 1, SECOND, COUNT);
    float[] scalar = new float[COUNT];
    int[] cells = new int[64];
    for (int i = 0; i < COUNT; i++) {
      scalar[i] = Draws.uniform(99 + i, 17, 0);
      cells[8 * (int) (8 * rows[FIRST + i]) + (int) (8 * rows[SECOND + i])]++;
    }
    assertThat(Arrays.copyOf(rows, COUNT)).isEqualTo(scalar);
    // Four standard deviations round 1024.
    assertThat(Arrays.stream(cells)).allMatch(count -> Math.abs(count - 1024) < 128);
  }

  /** Fills both rows of arguments with a function of a random number in [-1, 1). */
  private void fill(DoubleUnaryOperator argument) {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < RESULT; i++) {
      rows[i] = (float) argument.applyAsDouble(random.nextDouble(-1, 1));
    }
  }

  /** The error is absolute for a result below 1, and relative above. */
  private void assertWithin(
      double error,
      DoubleBinaryOperator exact,
      DoubleBinaryOperator scalar,
      Consumer<float[]> vector) {
    vector.accept(rows);
    double worstScalar = 0;
    double worstVector = 0;
    for (int i = 0; i < COUNT; i++) {
      double expected = exact.applyAsDouble(rows[FIRST + i], rows[SECOND + i]);
      double scale = Math.max(1, Math.abs(expected));
      worstScalar =
          Math.max(
              worstScalar,
              Math.abs(scalar.applyAsDouble(rows[FIRST + i], rows[SECOND + i]) - expected) / scale);
      worstVector = Math.max(worstVector, Math.abs(rows[RESULT + i] - expected) / scale);
    }
    assertThat(worstScalar).as("scalar").isLessThanOrEqualTo(error);
    assertThat(worstVector).as("vector").isLessThanOrEqualTo(error);
  }
}
