package flamesweep.internal.kernels.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class OptimizerTest {
  @Test
  void adamFindsTheBottomOfABowlAtAnyScale() {
    for (float steepness : new float[] {1e-5f, 1, 1e5f}) {
      assertThat(descend(0, 0, 0.99f, 0.05f, x -> steepness * (x - 3))).isCloseTo(3, within(0.02f));
    }
  }

  @Test
  void aBoundedNumberComesCloseToItsBoundAndNeverPassesIt() {
    assertThat(descend(0, 2, 0.99f, 0.1f, x -> x - 3)).isBetween(1.99f, 2f);
  }

  @Test
  void plainDescentStepsByTheGradient() {
    assertThat(descend(0, 0, 0, 0.25f, _ -> 2)).isEqualTo(0.5f - 400 * 0.25f * 2);
  }

  /** Takes 400 steps from 0.5. */
  private static float descend(
      float lower, float upper, float beta2, float rate, DoubleUnaryOperator slope) {
    float[] state =
        Optimizer.start(
            new float[] {0.5f},
            new OptimizerConfig(0.9f, beta2, new float[] {lower}, new float[] {upper}));
    for (int step = 0; step < 400; step++) {
      Optimizer.update(
          state, 0, 1, (float) slope.applyAsDouble(state[0]), rate, 0, lower, upper, 0.9f, beta2);
    }
    return state[0];
  }
}
