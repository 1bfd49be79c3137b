package flamesweep.internal.kernels.training;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.Fixtures;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObjectiveTest {
  private static final Size SIZE = new Size(11, 9);

  @ParameterizedTest
  @CsvSource({"1,0,0", "2,0,0", "1,1,0", "1,0,0.5", "3,2,0.1"})
  void theGradientMatchesFiniteDifferences(int supersample, float pyramid, float ssim) {
    SplittableRandom random = new SplittableRandom(1);
    float[] weights = new float[(int) SIZE.pixels()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = random.nextFloat(2);
    }
    Goal goal = new Goal(Fixtures.ramp(SIZE), supersample, weights, pyramid, ssim);
    Objective objective = new Objective(goal);
    int plane = (int) goal.canvas().pixels();
    float[] picture = new float[3 * plane];
    for (int i = 0; i < picture.length; i++) {
      picture[i] = random.nextFloat();
    }
    float[] gradient = picture.clone();
    objective.differentiate(gradient, plane);
    double[] differences = new double[picture.length];
    Arrays.setAll(
        differences,
        i -> {
          float[] above = picture.clone();
          float[] below = picture.clone();
          above[i] += 0.02f;
          below[i] -= 0.02f;
          return (objective.differentiate(above, plane) - objective.differentiate(below, plane))
              / 0.04;
        });
    Fixtures.assertClose(Fixtures.doubles(gradient), differences, 0.01);
  }
}
