package flamesweep.internal.kernels.device;

import flamesweep.internal.flame.Layer;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import java.util.ArrayList;
import java.util.List;

/**
 * Plots of one layer into one histogram, whose sums stay on the device until all are drawn. Rows
 * that the device has no room for are binned afterwards, from the same samples.
 */
final class HeldPlots implements AutoCloseable {
  private record Batch(int samples, long seed) {}

  private final Pool<PlotBuffers> pool;
  private final Layer layer;
  private final Viewport viewport;
  private final Histogram histogram;
  private final Plot plot;
  private final int rowsAtOnce;
  private final Workspace<PlotBuffers> workspace;
  private final List<Batch> batches = new ArrayList<>();

  HeldPlots(Pool<PlotBuffers> pool, Layer layer, Viewport viewport, Histogram histogram) {
    this.pool = pool;
    this.layer = layer;
    this.viewport = viewport;
    this.histogram = histogram;
    plot = new Plot(layer, viewport);
    long room =
        Math.min(
            pool.limit().largest(),
            pool.limit().total() - PlotBuffers.footprint(plot.needs(0, 1)).total());
    rowsAtOnce =
        Math.clamp(room / PlotBuffers.BYTES_PER_CELL / viewport.width(), 1, viewport.rows());
    workspace = pool.borrow(plot.needs(rowsAtOnce, 1));
    plot.begin(workspace.buffers, viewport.firstRow(), rowsAtOnce);
  }

  boolean isOf(Layer other, Viewport otherViewport, Histogram otherHistogram) {
    return histogram.equals(otherHistogram)
        && viewport.equals(otherViewport)
        && layer.equals(other);
  }

  void add(int samples, long seed) {
    batches.add(new Batch(samples, seed));
    plot.sample(workspace, samples, seed);
  }

  /** Brings all the samples into the histogram. Once, after at least one plot. */
  void deliver() {
    plot.addTo(histogram, 0, workspace);
    for (int row = rowsAtOnce; row < viewport.rows(); row += rowsAtOnce) {
      plot.begin(
          workspace.buffers,
          viewport.firstRow() + row,
          Math.min(rowsAtOnce, viewport.rows() - row));
      batches.forEach(batch -> plot.sample(workspace, batch.samples, batch.seed));
      plot.addTo(histogram, row, workspace);
    }
  }

  @Override
  public void close() {
    pool.giveBack(workspace);
  }
}
