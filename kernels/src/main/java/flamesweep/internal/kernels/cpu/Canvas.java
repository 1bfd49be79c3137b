package flamesweep.internal.kernels.cpu;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import flamesweep.internal.flame.Size;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * What the splatter writes to and reads back from: a grid of places, which is the picture with a
 * margin. Three pixels of five channels fill a cache line, so a sample touches three lines.
 */
final class Canvas implements AutoCloseable {
  static final int MARGIN = 3;
  static final int CHANNELS = 5;
  static final int DENSITY = 4;
  static final int CELL = 16;
  static final int CELL_BYTES = CELL * Float.BYTES;

  final Size size;
  final int stride;

  /**
   * Each place's cell holds sums for its pixel and the next two. Cells do not overlap, so a load
   * never waits for a part of a store, and off the heap they can be aligned.
   */
  final MemorySegment cells;

  /** The gradient of the sums, five numbers a place; zero in the margin. */
  final float[] gradient;

  private final Arena arena = Arena.ofConfined();

  Canvas(Size size) {
    this.size = size;
    stride = size.width() + 2 * MARGIN;
    int places = stride * (size.height() + 2 * MARGIN);
    cells = arena.allocate((long) places * CELL_BYTES, CELL_BYTES);
    gradient = new float[places * CHANNELS + CELL];
  }

  /** Moves the sums, times {@code scale}, to five planes, and leaves the cells empty. */
  void drain(float scale, float[] planes, int plane) {
    int width = size.width();
    for (int y = 0; y < size.height(); y++) {
      drainRow(((y + MARGIN) * stride + MARGIN) * CELL, scale, planes, y * width, plane);
    }
    cells.fill((byte) 0);
  }

  private void drainRow(int first, float scale, float[] planes, int to, int plane) {
    MemorySegment sums = cells;
    for (int c = 0; c < CHANNELS; c++) {
      long from = (long) (first + c) * Float.BYTES;
      int out = to + c * plane;
      for (int x = 0, width = size.width(); x < width; x++) {
        long at = from + (long) x * CELL_BYTES;
        planes[out + x] =
            scale
                * (sums.get(JAVA_FLOAT, at)
                    + sums.get(JAVA_FLOAT, at - (CELL - CHANNELS) * Float.BYTES)
                    + sums.get(JAVA_FLOAT, at - 2 * (CELL - CHANNELS) * Float.BYTES));
      }
    }
  }

  /** Sets the gradient from five planes. */
  void setGradient(float[] planes, int plane) {
    int width = size.width();
    for (int y = 0; y < size.height(); y++) {
      int first = ((y + MARGIN) * stride + MARGIN) * CHANNELS;
      for (int x = 0, in = y * width; x < width; x++) {
        int at = first + x * CHANNELS;
        gradient[at] = planes[in + x];
        gradient[at + 1] = planes[in + x + plane];
        gradient[at + 2] = planes[in + x + 2 * plane];
        gradient[at + 3] = planes[in + x + 3 * plane];
        gradient[at + 4] = planes[in + x + 4 * plane];
      }
    }
  }

  @Override
  public void close() {
    arena.close();
  }
}
