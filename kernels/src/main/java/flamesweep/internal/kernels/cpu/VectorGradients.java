package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.layout.LayerLayout.EXPOSURE;
import static flamesweep.internal.kernels.layout.LayerLayout.FINAL;
import static flamesweep.internal.kernels.layout.LayerLayout.WHITE;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.training.Goal;
import flamesweep.internal.kernels.training.Gradients;
import flamesweep.internal.kernels.training.Objective;
import flamesweep.internal.kernels.training.OptimizerConfig;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A training step's two passes. Everything that they need is allocated when the goal is set. */
final class VectorGradients implements Gradients {
  /** A trunk of this many points keeps its colours, and their gradients, in the nearest cache. */
  static final int USUAL_RUN = 256;

  private static final float NO_LIMIT = 1e18f;

  /** All that depends on the goal's size. */
  private record Easel(
      Canvas canvas,
      Splatter splatter,
      Compositor[] compositors,
      float[] picture,
      Objective objective) {}

  private final OptimizerConfig method;
  private final Sampler[] samplers;
  private final float[] laneGradient;
  private @Nullable Easel easel;

  VectorGradients(FlameLayout layout, OptimizerConfig method, Function<LayerLayout, Forest> forests) {
    this.method = method;
    samplers =
        layout.layers().stream()
            .map(layer -> new Sampler(layer, forests.apply(layer)))
            .toArray(Sampler[]::new);
    laneGradient = new float[layout.size() * Lanes.COUNT];
  }

  @Override
  public void aim(Goal goal) {
    close();
    int pixels = Math.toIntExact(goal.canvas().pixels());
    Compositor[] compositors =
        Stream.of(samplers).map(_ -> new Compositor(pixels)).toArray(Compositor[]::new);
    float[] picture = new float[3 * Compositor.planeFor(pixels)];
    Objective objective = new Objective(goal);
    Canvas canvas = new Canvas(goal.canvas());
    easel = new Easel(canvas, new Splatter(canvas), compositors, picture, objective);
  }

  @Override
  public double evaluate(float[] values, long seed, int samples, float[] gradient) {
    Easel at = Objects.requireNonNull(easel);
    float[] picture = draw(values, seed, samples);
    int plane = picture.length / 3;
    double loss = at.objective.differentiate(picture, plane);
    for (int i = samplers.length - 1; i >= 0; i--) {
      float usual = at.compositors[i].backward(picture, at.canvas);
      start(i, at, values, seed, samples);
      samplers[i].backward(
          values,
          at.splatter,
          method.clip() == 0 ? NO_LIMIT : method.clip() * at.splatter.scale() * usual,
          gradient,
          laneGradient);
    }
    for (int c = 0; c < 3; c++) {
      gradient[FlameLayout.BACKGROUND + c] = sum(picture, c * plane, (int) at.canvas.size.pixels());
    }
    return loss;
  }

  /** The training image, as three planes. The next pass overwrites it. */
  float[] draw(float[] values, long seed, int samples) {
    Easel at = Objects.requireNonNull(easel);
    int plane = at.picture.length / 3;
    long pixels = at.canvas.size.pixels();
    for (int c = 0; c < 3; c++) {
      Arrays.fill(
          at.picture, c * plane, c * plane + (int) pixels, values[FlameLayout.BACKGROUND + c]);
    }
    for (int i = 0; i < samplers.length; i++) {
      int layer = samplers[i].layout.at();
      start(i, at, values, seed, samples);
      int drawn = samplers[i].forward(values, at.splatter);
      at.compositors[i].expose(
          at.canvas,
          (float) (values[layer + EXPOSURE] * (double) pixels / (drawn * Sampling.SPLAT_INTEGRAL)));
      if (method.whiteIsMax()) {
        values[layer + WHITE] = at.compositors[i].densest();
      }
      at.compositors[i].paintOver(at.picture, values[layer + WHITE]);
    }
    return at.picture;
  }

  private void start(int layer, Easel at, float[] values, long seed, int samples) {
    samplers[layer].start(values, Seeds.derive(seed, layer), samples, samples / 32);
    at.splatter.frame(values, samplers[layer].layout.at() + FINAL);
  }

  private static float sum(float[] numbers, int from, int count) {
    double sum = 0;
    for (int i = from; i < from + count; i++) {
      sum += numbers[i];
    }
    return (float) sum;
  }

  @Override
  public void close() {
    if (easel != null) {
      easel.canvas.close();
      easel = null;
    }
  }
}
