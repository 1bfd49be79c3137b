package flamesweep.internal.kernels.device;

import flamesweep.internal.flame.Copies;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.device.code.KernelParams;
import flamesweep.internal.kernels.device.code.Sampler;
import flamesweep.internal.kernels.device.code.Table;
import flamesweep.internal.kernels.layout.CopyLayout;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.LongChains;
import flamesweep.internal.kernels.math.Primitives;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;

/** One layer as the plotting kernels take it, and the launches that bin and paint it. */
final class Plot {
  private static final int MOST_CHAINS = 1 << 17;
  private static final int LEAST_SAMPLES_PER_CHAIN = 128;

  private final Structure structure;
  private final float[] values;
  private final Layer layer;
  private final float[] copies;
  private final int firstColumn;
  private final int width;
  private final boolean longChains;

  Plot(Layer layer, Viewport viewport) {
    FlameLayout layout = FlameLayout.of(layer);
    structure = new Structure(layout);
    values = layout.floats();
    this.layer = layer;
    copies =
        layer.copies() == null ? new float[0] : CopyLayout.of(layer.copies(), viewport.toPixels());
    firstColumn = viewport.firstColumn();
    width = viewport.width();
    longChains = LongChains.areNeeded(layout.layers().getFirst(), values);
    double[] toPixels = viewport.toPixels().after(layer.camera()).toArray();
    for (int i = 0; copies.length == 0 && i < toPixels.length; i++) {
      values[layout.layers().getFirst().at() + LayerLayout.CAMERA + i] = (float) toPixels[i];
    }
  }

  /** What it takes to bin so many rows and to paint so many pixels. */
  Capacity needs(int rows, long painted) {
    return new Capacity(
        values.length + copies.length, structure.length(), (long) width * rows, painted);
  }

  /** Makes the next launches bin into empty sums for these rows. */
  void begin(PlotBuffers buffers, int firstRow, int rows) {
    structure.writeTo(buffers.table);
    System.arraycopy(values, 0, buffers.values, 0, values.length);
    System.arraycopy(copies, 0, buffers.values, values.length, copies.length);
    Copies given = layer.copies();
    buffers.params[KernelParams.COPIES] = given == null ? 0 : given.list().size();
    buffers.params[KernelParams.COPIES_AT] = values.length;
    buffers.floatParams[KernelParams.FADE_RATE] = given == null ? 0 : CopyLayout.fadeRate(given);
    Table.weigh(0, buffers.table, buffers.values, buffers.cdf);
    buffers.params[KernelParams.WIDTH] = width;
    buffers.params[KernelParams.HEIGHT] = rows;
    buffers.params[KernelParams.FIRST_COLUMN] = firstColumn;
    buffers.params[KernelParams.FIRST_ROW] = firstRow;
    buffers.setThreads(PlotBuffers.CLEAR, Histogram.CHANNELS * width * rows);
    buffers.setThreads(PlotBuffers.PAINT, 0);
  }

  void sample(Workspace<PlotBuffers> workspace, int samples, long seed) {
    PlotBuffers buffers = workspace.buffers;
    if (longChains) {
      Structure.setLongChains(buffers.params, layer, samples);
    } else {
      int chains = Math.clamp(samples / LEAST_SAMPLES_PER_CHAIN, 1, MOST_CHAINS);
      structure.setShortChains(buffers.params, samples, chains, Sampler.MOST_POINTS);
    }
    buffers.setSeed(seed);
    buffers.setThreads(PlotBuffers.PLOT, buffers.params[KernelParams.CHAINS]);
    workspace.run();
    buffers.setThreads(PlotBuffers.CLEAR, 0);
  }

  /** Makes the next launch end by painting the layer, of which it has then drawn all samples. */
  void thenPaint(PlotBuffers buffers, long samples, Rgba background, boolean lowest) {
    int pixels = width * buffers.params[KernelParams.HEIGHT];
    for (int c = 0; c < 3; c++) {
      buffers.values[FlameLayout.BACKGROUND + c] = (float) background.toArray()[c];
    }
    buffers.params[KernelParams.LOWEST] = lowest ? 1 : 0;
    buffers.floatParams[KernelParams.PEAK] = (float) ((double) pixels / samples);
    buffers.setThreads(PlotBuffers.PAINT, pixels);
  }

  /** Adds the sums to the histogram, from one of its rows on. */
  void addTo(Histogram histogram, int firstRow, Workspace<PlotBuffers> workspace) {
    int rows = workspace.buffers.params[KernelParams.HEIGHT];
    long[] row = new long[Histogram.CHANNELS * width];
    workspace.program.fetchSums(rows * row.length);
    for (int y = 0; y < rows; y++) {
      for (int i = 0; i < row.length; i++) {
        row[i] = Primitives.ACTIVE.get(workspace.buffers.sums, y * row.length + i);
      }
      histogram.addRow(firstRow + y, row);
    }
  }
}
