package flamesweep.internal.kernels.training;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A descent whose loss and optimizer run on the JVM, around any backend's two passes. */
public final class HostDescent implements Descent {
  private record Stage(Loss loss, Planes dPicture, float[] rates) {}

  private final DifferentiableRenderer renderer;
  private final OptimizerConfig optimizer;
  private final float[] state;
  private final float[] gradient;
  private @Nullable Stage stage;

  public HostDescent(DifferentiableRenderer renderer, OptimizerConfig optimizer, float[] state) {
    this.renderer = renderer;
    this.optimizer = optimizer;
    this.state = state.clone();
    this.gradient = new float[state.length / Optimizer.PARTS];
  }

  @Override
  public void setTarget(Loss loss, int supersample, float[] rates) {
    renderer.resize(loss.size(), supersample);
    stage = new Stage(loss, new Planes(loss.size()), rates.clone());
  }

  @Override
  public double step(long seed, int samples, float learningRateScale, float noise) {
    Stage now = Objects.requireNonNull(stage, "The descent has no target");
    double loss = now.loss.evaluate(renderer.forward(state, seed, samples), now.dPicture);
    renderer.backward(now.dPicture, gradient);
    for (int i = 0; i < gradient.length; i++) {
      if (now.rates[i] > 0) {
        Optimizer.update(
            state,
            i,
            gradient.length,
            gradient[i],
            learningRateScale * now.rates[i],
            noise * Optimizer.noise((int) seed, i),
            optimizer.lower()[i],
            optimizer.upper()[i],
            optimizer.beta1(),
            optimizer.beta2());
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
    renderer.close();
  }
}
