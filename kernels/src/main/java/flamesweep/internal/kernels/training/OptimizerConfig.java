package flamesweep.internal.kernels.training;

/**
 * How a flame's numbers follow their gradient.
 *
 * @param beta1 and {@code beta2} are Adam's two decays; a {@code beta2} of 0 means plain descent
 * @param lower and {@code upper} bound each of the flame's numbers, which then moves as a logit;
 *     where they are equal it is free
 */
public record OptimizerConfig(float beta1, float beta2, float[] lower, float[] upper) {
  public static OptimizerConfig unbounded(float beta1, float beta2, int numbers) {
    return new OptimizerConfig(beta1, beta2, new float[numbers], new float[numbers]);
  }
}
