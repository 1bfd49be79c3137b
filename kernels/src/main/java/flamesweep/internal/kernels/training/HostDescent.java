package flamesweep.internal.kernels.training;

/** A descent whose state is on the heap. */
public final class HostDescent implements Descent {
  private final Gradients gradients;
  private final OptimizerConfig method;
  private final float[] state;
  private final float[] gradient;
  private float[] rates;

  public HostDescent(Gradients gradients, OptimizerConfig method, float[] state) {
    this.gradients = gradients;
    this.method = method;
    this.state = state.clone();
    this.gradient = new float[state.length / Optimizer.PARTS];
    this.rates = new float[gradient.length];
  }

  @Override
  public void aim(Goal goal, float[] rates) {
    gradients.aim(goal);
    this.rates = rates.clone();
  }

  @Override
  public double step(long seed, int samples, float pace, float noise) {
    double loss = gradients.evaluate(state, seed, samples, gradient);
    for (int i = 0; i < gradient.length; i++) {
      if (rates[i] > 0) {
        Optimizer.update(
            state,
            i,
            gradient.length,
            gradient[i],
            pace * rates[i],
            noise * Optimizer.noise((int) seed, i),
            method.lower()[i],
            method.upper()[i],
            method.momentum(),
            method.memory());
      }
    }
    return loss;
  }

  @Override
  public float[] state() {
    return state.clone();
  }

  @Override
  public void close() {
    gradients.close();
  }
}
