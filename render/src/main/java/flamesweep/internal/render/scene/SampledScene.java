package flamesweep.internal.render.scene;

import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.points.PointBatch;
import flamesweep.internal.kernels.tone.Painter;
import java.util.List;
import java.util.OptionalInt;

/** A scene whose samples are counted in a histogram and then toned. */
public non-sealed interface SampledScene extends Scene {
  /** As {@link Backend#plot}: the samples depend on the layer, the count and the seed alone. */
  void plot(
      Backend backend, int layer, Viewport viewport, int samples, long seed, Histogram histogram);

  /**
   * The layer's tone curve.
   *
   * @param binsPerSample the frame's area in bins, over all samples drawn, times the user's
   *     exposure: a count times this is a density, 1 where samples cover the frame evenly
   */
  Painter painter(int layer, double binsPerSample, Light light);

  /** The longer side of the plain picture whose look a print keeps; absent if there is none. */
  OptionalInt toneSize();

  /** For each of its attractors, this many points that move a step at a time. */
  List<PointBatch> points(int count, long seed);
}
