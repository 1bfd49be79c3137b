package flamesweep.internal.kernels.cpu;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.training.DifferentiableRenderer;
import flamesweep.internal.kernels.training.PassOptions;
import flamesweep.internal.kernels.training.Planes;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A training step's two passes. Everything that they need is allocated when the size is set. */
final class VectorRenderer implements DifferentiableRenderer {
  /** A trunk of this many points keeps its colours, and their gradients, in the nearest cache. */
  static final int USUAL_RUN = 256;

  private static final float NO_LIMIT = 1e18f;

  /**
   * All that depends on the size.
   *
   * @param compositors of each group of layers
   * @param toned the picture at the canvas's size, and then its gradient
   * @param picture the same planes, where there is no supersampling
   */
  private record Buffers(
      Canvas canvas, Splatter splatter, Compositor[] compositors, Planes toned, Planes picture) {}

  private final FlameLayout layout;
  private final PassOptions options;
  private final Sampler[] samplers;

  /** The first layer of each group that is toned together. */
  private final int[] groups;

  private final float[] laneGradient;
  private @Nullable Buffers buffers;

  // Of the last forward pass.
  private float[] values = {};
  private long seed;
  private int samples;

  VectorRenderer(FlameLayout layout, PassOptions options, Function<LayerLayout, Forest> forests) {
    this.layout = layout;
    this.options = options;
    samplers =
        layout.layers().stream()
            .map(layer -> new Sampler(layer, forests.apply(layer)))
            .toArray(Sampler[]::new);
    groups =
        IntStream.range(0, samplers.length).filter(i -> !samplers[i].layout.isSummed()).toArray();
    laneGradient = new float[layout.size() * Lanes.COUNT];
  }

  @Override
  public void resize(Size size, int supersample) {
    close();
    Planes toned = new Planes(size.times(supersample));
    Compositor[] compositors =
        IntStream.of(groups)
            .mapToObj(first -> Compositor.of(samplers[first].layout, toned.pixels(), options))
            .toArray(Compositor[]::new);
    Planes picture = supersample == 1 ? toned : new Planes(size);
    Canvas canvas = new Canvas(toned.size());
    buffers = new Buffers(canvas, new Splatter(canvas), compositors, toned, picture);
  }

  @Override
  public Planes forward(float[] flame, long passSeed, int passSamples) {
    values = flame;
    seed = passSeed;
    samples = passSamples;
    Buffers at = Objects.requireNonNull(buffers);
    for (int c = 0; c < Planes.CHANNELS; c++) {
      at.toned.fill(c, c == Planes.ALPHA ? 0 : values[FlameLayout.BACKGROUND + c]);
    }
    for (int group = 0; group < groups.length; group++) {
      int first = groups[group];
      int drawn = 0;
      for (int layer = first; layer < layout.groupEnd(first); layer++) {
        start(layer, first, at.splatter);
        drawn = samplers[layer].forward(values, at.splatter);
      }
      double exposure = values[samplers[first].layout.at() + LayerLayout.EXPOSURE];
      at.compositors[group].paintOver(
          at.canvas,
          (float) (exposure * at.toned.pixels() / (drawn * Sampling.SPLAT_INTEGRAL)),
          values,
          at.toned.values());
    }
    if (at.picture.pixels() < at.toned.pixels()) {
      at.picture.shrinkFrom(at.toned);
    }
    return at.picture;
  }

  @Override
  public void backward(Planes dPicture, float[] gradient) {
    Buffers at = Objects.requireNonNull(buffers);
    Arrays.fill(gradient, 0);
    dPicture.spreadTo(at.toned);
    float[] d = at.toned.values();
    for (int group = groups.length - 1; group >= 0; group--) {
      float usual = at.compositors[group].backward(d, at.canvas, values, gradient);
      float limit = options.clip() == 0 ? NO_LIMIT : options.clip() * at.splatter.scale() * usual;
      for (int layer = groups[group]; layer < layout.groupEnd(groups[group]); layer++) {
        start(layer, groups[group], at.splatter);
        samplers[layer].backward(values, at.splatter, limit, gradient, laneGradient);
      }
    }
    for (int c = 0; c < 3; c++) {
      gradient[FlameLayout.BACKGROUND + c] = sum(d, at.toned.start(c), at.toned.pixels());
    }
  }

  /** Layers that share a canvas must draw equally many samples. */
  private void start(int layer, int firstOfGroup, Splatter splatter) {
    int slack = layout.groupEnd(firstOfGroup) - firstOfGroup > 1 ? 0 : samples / 32;
    samplers[layer].start(values, Seeds.derive(seed, layer), samples, slack);
    splatter.frame(values, samplers[layer].layout.at() + LayerLayout.CAMERA);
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
    if (buffers != null) {
      buffers.canvas.close();
      buffers = null;
    }
  }
}
