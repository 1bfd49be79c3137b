package flamesweep.internal.kernels.device;

import flamesweep.internal.kernels.device.code.CopyKernels;
import flamesweep.internal.kernels.device.code.Plotter;
import flamesweep.internal.kernels.layout.CopyLayout;

/**
 * The arrays and the kernels that train a motif's copies. Of their {@link Capacity}, the numbers
 * are the copies', the table holds the jobs, the cells are the motif's numbers, and the pixels are
 * the grid's.
 */
public final class CopyBuffers extends Buffers {
  public static final int CLEAR = PlotBuffers.CLEAR;
  public static final int SPLAT = 1;
  public static final int GATHER = 2;

  /** Sent by {@link Program#load}. */
  public final float[] points;

  public final float[] copies;
  public final float[] dCells;
  public final float[] rows;

  CopyBuffers(Capacity capacity) {
    super(capacity, capacity.pixels());
    points = floats(capacity.cells());
    copies = floats(capacity.numbers());
    dCells = floats(capacity.pixels());
    rows = floats(rowFloats(capacity));
  }

  private static long rowFloats(Capacity capacity) {
    return capacity.table() / CopyKernels.JOB * CopyLayout.LENGTH;
  }

  static Footprint footprint(Capacity capacity) {
    long floats =
        capacity.cells()
            + capacity.numbers()
            + 3 * capacity.pixels()
            + 2 * capacity.table()
            + rowFloats(capacity);
    return new Footprint(Float.BYTES * floats, Float.BYTES * floats);
  }

  @Override
  public int kernels() {
    return GATHER + 1;
  }

  @Override
  Program compileOn(Device device) {
    return device.compile(this);
  }

  @Override
  void runThread(int kernel, int thread) {
    switch (kernel) {
      case CLEAR -> Plotter.clear(thread, sums);
      case SPLAT -> CopyKernels.splat(thread, params, table, copies, points, sums);
      case GATHER -> CopyKernels.gather(thread, params, table, copies, points, dCells, rows);
      default -> throw new IllegalArgumentException("Copies have no kernel " + kernel);
    }
  }
}
