package flamesweep.internal.render;

import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.render.paint.Band;
import flamesweep.internal.render.scene.SampledScene;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows being worked on. Layers are known by their position among the job's: those below {@code
 * firstLayer} are on the canvas, the next few are being counted, and the rest wait.
 */
final class Strip {
  final int firstBand;
  final int bands;
  final Viewport bins;
  final List<Histogram> histograms;

  /** How many batches each histogram holds. */
  final int[] batches;

  /** The finished layers; empty until there is one. */
  final @Nullable Band[] canvas;

  int firstLayer;

  Strip(Job job, int firstBand, int mostBands, int layersAtOnce) {
    this.firstBand = firstBand;
    bands = Math.min(mostBands, job.bands() - firstBand);
    bins = job.raster().strip(firstBand, bands);
    int counted = job.scene() instanceof SampledScene ? layersAtOnce : 0;
    histograms =
        Stream.generate(() -> new Histogram(bins.width(), bins.rows())).limit(counted).toList();
    batches = new int[counted];
    canvas = new Band[bands];
  }

  int untilBand() {
    return firstBand + bands;
  }

  boolean isCounted(Batches wanted) {
    return Arrays.stream(batches).allMatch(done -> done == wanted.count());
  }

  void startNextLayers() {
    firstLayer += histograms.size();
    histograms.forEach(Histogram::clear);
    Arrays.fill(batches, 0);
  }
}
