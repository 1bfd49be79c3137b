package flamesweep.internal.kernels.device;

import flamesweep.internal.kernels.device.code.Plotter;
import flamesweep.internal.kernels.pixels.Histogram;

/** The arrays and the kernels that bin and paint a layer. Every run sends the layer. */
public final class PlotBuffers extends Buffers {
  public static final int CLEAR = 0;
  public static final int PLOT = 1;
  public static final int PAINT = 2;

  static final int BYTES_PER_CELL = Long.BYTES * Histogram.CHANNELS;

  public final float[] values;
  public final float[] picture;

  PlotBuffers(Capacity capacity) {
    super(capacity, Histogram.CHANNELS * capacity.cells());
    values = floats(capacity.numbers());
    picture = floats(3 * capacity.pixels());
  }

  static Footprint footprint(Capacity capacity) {
    long sums = BYTES_PER_CELL * capacity.cells();
    return new Footprint(
        sums + Float.BYTES * (capacity.numbers() + 2 * capacity.table() + 3 * capacity.pixels()),
        sums);
  }

  @Override
  public int kernels() {
    return PAINT + 1;
  }

  @Override
  Program compileOn(Device device) {
    return device.compile(this);
  }

  @Override
  void runThread(int kernel, int thread) {
    switch (kernel) {
      case CLEAR -> Plotter.clear(thread, sums);
      case PLOT -> Plotter.plot(thread, params, floatParams, table, values, cdf, sums);
      case PAINT -> Plotter.paint(thread, params, floatParams, table, values, sums, picture);
      default -> throw new IllegalArgumentException("A plot has no kernel " + kernel);
    }
  }
}
