package flamesweep.internal.kernels.cpu;

import jdk.incubator.vector.FloatVector;

/**
 * Where each row starts in the array that holds a run of points on its way through a generator.
 * Loops run on to the end of the last vector, so every row has room to spare.
 */
final class Rows {
  static final int MAX_POINTS = 1024;
  static final int STRIDE = MAX_POINTS + 3 * Lanes.MOST;

  /** The points, after the whole generator. */
  static final int X = 0;

  static final int Y = STRIDE;
  static final int DX = 2 * STRIDE;
  static final int DY = 3 * STRIDE;

  /** After the affine, before the variations. */
  static final int INNER_X = 4 * STRIDE;

  static final int INNER_Y = 5 * STRIDE;
  static final int INNER_DX = 6 * STRIDE;
  static final int INNER_DY = 7 * STRIDE;

  /** After the variations, before the post transform. */
  static final int SUM_X = 8 * STRIDE;

  static final int SUM_Y = 9 * STRIDE;
  static final int SUM_DX = 10 * STRIDE;
  static final int SUM_DY = 11 * STRIDE;

  /** What the variations keep for their backward pass. */
  static final int TAPE = 12 * STRIDE;

  private Rows() {}

  /** Zeroes the row that starts at {@code first}, and the one after it. */
  static void clearPair(float[] rows, int first, int count) {
    FloatVector zero = FloatVector.zero(Lanes.FLOATS);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      zero.intoArray(rows, first + i);
      zero.intoArray(rows, first + STRIDE + i);
    }
  }
}
