package flamesweep.internal.kernels;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.HistogramFeed;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.tone.Painter;
import flamesweep.internal.kernels.training.CopySplatter;
import flamesweep.internal.kernels.training.Descent;
import flamesweep.internal.kernels.training.DifferentiableRenderer;
import flamesweep.internal.kernels.training.HostDescent;
import flamesweep.internal.kernels.training.MotifPyramid;
import flamesweep.internal.kernels.training.Optimizer;
import flamesweep.internal.kernels.training.OptimizerConfig;
import flamesweep.internal.kernels.training.PassOptions;
import java.util.List;
import java.util.function.Consumer;

/**
 * Does the numeric work. The same call gives the same bits on one backend and kind of processor;
 * backends agree statistically. Any number of threads may share one.
 */
public interface Backend {
  /** The most samples that one call of {@link #plot} takes. Larger calls are more efficient. */
  int MAX_BATCH = 1 << 26;

  /** As the results table has it: {@code cpu} or {@code tornado}. */
  String name();

  /** The hardware that does the work. */
  String device();

  /**
   * Draws {@code samples} of the layer, exactly or, with copies, on average, and bins those inside
   * the viewport. Which samples are drawn depends on the layer, the count and the seed alone.
   */
  void plot(Layer layer, Viewport viewport, int samples, long seed, Histogram histogram);

  /**
   * Runs work on this thread that plots with the backend that it is handed. Those samples may reach
   * their histograms only when this returns, which lets a device keep its sums until then.
   */
  default void plotTogether(Consumer<Backend> work) {
    work.accept(this);
  }

  /** How many threads that plot side by side make full use of it. */
  default int plottingThreads(int cores) {
    return cores;
  }

  /** Draws flames of this layout for training, and takes gradients back through them. */
  DifferentiableRenderer differentiate(FlameLayout layout, PassOptions options);

  /** Draws copies of this motif for training, and takes gradients back through them. */
  CopySplatter splatCopies(MotifPyramid motif);

  /** Trains a flame of this layout, from an {@link Optimizer}'s state. */
  default Descent descend(
      FlameLayout layout, PassOptions options, OptimizerConfig optimizer, float[] state) {
    return new HostDescent(differentiate(layout, options), optimizer, state);
  }

  /** The plain picture: {@code samples} a layer, each binned to its pixel. */
  default Picture draw(Flame flame, Size size, long samples, long seed) {
    Picture picture = Picture.filled(size, flame.background());
    Histogram histogram = new Histogram(size.width(), size.height());
    // Up to this size, the histogram stays in the cache by itself.
    HistogramFeed feed =
        size.pixels() <= 8L * HistogramFeed.TILE_PIXELS
            ? null
            : HistogramFeed.of(
                    histogram,
                    1,
                    Math.min(HistogramFeed.BEST_BYTES_PER_PIXEL * size.pixels(), samples))
                .getFirst();
    long batch = 0;
    for (List<Layer> group : flame.toneGroups()) {
      histogram.clear();
      for (Layer layer : group) {
        for (long left = samples; left > 0; left -= MAX_BATCH) {
          plot(
              layer,
              Viewport.whole(size),
              (int) Math.min(left, MAX_BATCH),
              Seeds.derive(seed, batch++),
              feed == null ? histogram : feed);
        }
      }
      if (feed != null) {
        feed.flush();
      }
      Painter.of((Tone.Curve) group.getFirst().tone(), (double) size.pixels() / samples)
          .paintOver(histogram, picture.rgb());
    }
    return picture;
  }
}
