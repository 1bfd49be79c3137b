package flamesweep.internal.kernels.training;

import flamesweep.internal.kernels.math.Draws;
import flamesweep.internal.kernels.math.PortableMath;
import java.util.Arrays;

/**
 * Moves one of a flame's numbers against its gradient. A GPU compiles this too.
 *
 * <p>The state of a training is one array of {@link #PARTS} equal parts, the first of which is the
 * flame's numbers.
 */
public final class Optimizer {
  public static final int PARTS = 5;
  private static final int UNBOUNDED = 1;
  private static final int MEAN = 2;
  private static final int MEAN_SQUARE = 3;
  private static final int STEPS = 4;

  /** Keeps a start on a bound from being an infinite logit. */
  private static final float MARGIN = 0.01f;

  private static final float MAX_LOGIT = 8;

  /**
   * A gradient is cut to this many times its usual size, so one spike does not stall later steps.
   */
  private static final float MAX_SPIKE = 5;

  private static final float NEGLIGIBLE = 1e-10f;

  private Optimizer() {}

  /** The state before the first step. */
  public static float[] start(float[] values, OptimizerConfig config) {
    float[] state = Arrays.copyOf(values, PARTS * values.length);
    for (int i = 0; i < values.length; i++) {
      float span = config.upper()[i] - config.lower()[i];
      float share =
          span == 0 ? 0 : Math.clamp((values[i] - config.lower()[i]) / span, MARGIN, 1 - MARGIN);
      state[UNBOUNDED * values.length + i] =
          span == 0 ? values[i] : PortableMath.log(share / (1 - share));
    }
    return state;
  }

  /**
   * Updates number {@code i} of {@code size}.
   *
   * @param jolt added to the direction of the step
   */
  public static void update(
      float[] state,
      int i,
      int size,
      float gradient,
      float rate,
      float jolt,
      float lower,
      float upper,
      float beta1,
      float beta2) {
    float span = upper - lower;
    float unbounded = state[UNBOUNDED * size + i];
    float slope = gradient;
    if (span > 0) {
      float share = 1 / (1 + PortableMath.exp(-unbounded));
      slope *= span * share * (1 - share);
    }
    unbounded -= rate * (jolt + (beta2 > 0 ? adam(state, i, size, slope, beta1, beta2) : slope));
    if (span > 0) {
      unbounded = Math.max(-MAX_LOGIT, Math.min(MAX_LOGIT, unbounded));
    }
    state[UNBOUNDED * size + i] = unbounded;
    state[i] = span > 0 ? lower + span / (1 + PortableMath.exp(-unbounded)) : unbounded;
  }

  private static float adam(
      float[] state, int i, int size, float gradient, float beta1, float beta2) {
    float steps = state[STEPS * size + i] + 1;
    float square = state[MEAN_SQUARE * size + i];
    float limit = MAX_SPIKE * PortableMath.sqrt(square);
    float cut = limit > NEGLIGIBLE ? Math.max(-limit, Math.min(limit, gradient)) : gradient;
    // Plain averages at first, which need no correction for their start.
    float mean = state[MEAN * size + i];
    mean += Math.max(1 - beta1, 1 / steps) * (cut - mean);
    square += Math.max(1 - beta2, 1 / steps) * (cut * cut - square);
    state[STEPS * size + i] = steps;
    state[MEAN * size + i] = mean;
    state[MEAN_SQUARE * size + i] = square;
    return mean / (PortableMath.sqrt(square) + NEGLIGIBLE);
  }

  /** A random number of mean 0 and variance 1 for number {@code i}. */
  public static float noise(int seed, int i) {
    return (Draws.uniform(seed + i, 0, 0) - 0.5f) * 3.4641f;
  }
}
