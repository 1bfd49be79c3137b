package flamesweep.internal.render;

import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.render.scene.SampledScene;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/** Draws shares of a render: on this machine's threads, or on a cluster. */
public interface Plotter {
  /**
   * Adds a share's samples to the histogram.
   *
   * @param drawn is told of samples as they are drawn, from any thread
   * @return how many of its batches, from the first on, were added: all, unless it was cancelled
   */
  int plot(
      SampledScene scene,
      Share share,
      Histogram histogram,
      LongConsumer drawn,
      BooleanSupplier cancelled);

  /** The backend that draws, as {@link Backend#name} has it. */
  String backendName();

  /** How many batches it draws at once. */
  int parallelism();

  /** The fewest samples that are worth a call of {@link #plot}. */
  default long worthwhileSamples(Viewport strip) {
    return 0;
  }

  /** The most bins that it can hold of a strip. */
  default long maxBins() {
    return Histogram.MAX_PIXELS;
  }
}
