package flamesweep.internal.kernels.training;

/** One flame being trained on a backend, by the thread that opened it. */
public interface Descent extends AutoCloseable {
  /**
   * Sets what the next steps lower. Comes before the first.
   *
   * @param supersample the picture is toned at this many times the loss's size, and then shrunk
   * @param rates of each of the flame's numbers; one whose rate is 0 stays as it is
   */
  void setTarget(Loss loss, int supersample, float[] rates);

  /**
   * Takes one step, and allocates nothing.
   *
   * @param seed decides the samples
   * @param samples about how many each layer draws
   * @param learningRateScale multiplies the rates
   * @param noise the size of a random push, relative to a full step
   * @return the loss before the step
   */
  double step(long seed, int samples, float learningRateScale, float noise);

  /**
   * A copy of the {@link Optimizer}'s state, from which a new descent goes on with the same bits.
   */
  float[] state();

  @Override
  void close();
}
