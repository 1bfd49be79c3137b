package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.cpu.Lanes.FLOATS;
import static flamesweep.internal.kernels.math.FloatMath.ROUNDER;

import flamesweep.internal.flame.Size;
import jdk.incubator.vector.FloatVector;

/**
 * Where a run of samples falls on a {@link Canvas}, and the splatter's kernel there. With f a
 * sample's offset from its pixel's centre, the pixel j away, for j of -1, 0 and 1, gets exp(-2 (j -
 * f)^2) along each axis.
 */
final class Footprints {
  /** Rows of {@link #rows}: the offsets. */
  static final int OFFSET_X = 0;

  static final int OFFSET_Y = Rows.STRIDE;

  /** Across, the kernel is {@code MIDDLE + j * (SLOPE + j * CURVE)}, which suits a vector of j. */
  static final int MIDDLE = 2 * Rows.STRIDE;

  static final int SLOPE = 3 * Rows.STRIDE;
  static final int CURVE = 4 * Rows.STRIDE;

  /** Down, it is given for each of the three rows. */
  static final int LEVEL = 5 * Rows.STRIDE;

  static final int ABOVE = 6 * Rows.STRIDE;
  static final int BELOW = 7 * Rows.STRIDE;

  final float[] rows = new float[8 * Rows.STRIDE];

  /** The place on the canvas of the top left of each sample's nine pixels. */
  final int[] corners = new int[Rows.STRIDE];

  /** Given the map from points to pixels, in which pixels' centres are whole numbers. */
  void find(float[] points, int count, float[] toPixels, Size size) {
    Affines.forward(toPixels, 0, points, Rows.X, rows, OFFSET_X, count);
    round(count, size.width(), size.height());
    weighAcross(count);
    weighDown(count);
  }

  private void round(int count, int width, int height) {
    FloatVector before = FloatVector.broadcast(FLOATS, 1 - Canvas.MARGIN);
    FloatVector right = FloatVector.broadcast(FLOATS, width + Canvas.MARGIN - 2);
    FloatVector bottom = FloatVector.broadcast(FLOATS, height + Canvas.MARGIN - 2);
    int stride = width + 2 * Canvas.MARGIN;
    int origin = (Canvas.MARGIN - 1 - Float.floatToRawIntBits(ROUNDER)) * (stride + 1);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      // Samples off the frame, or not numbers, go to the margin, where they reach no pixel.
      FloatVector x = FloatVector.fromArray(FLOATS, rows, OFFSET_X + i);
      FloatVector y = FloatVector.fromArray(FLOATS, rows, OFFSET_Y + i);
      x = before.blend(x, before.lt(x)).blend(right, right.lt(x));
      y = before.blend(y, before.lt(y)).blend(bottom, bottom.lt(y));
      FloatVector column = x.add(ROUNDER);
      FloatVector row = y.add(ROUNDER);
      row.reinterpretAsInts()
          .mul(stride)
          .add(column.reinterpretAsInts())
          .add(origin)
          .intoArray(corners, i);
      x.sub(column.sub(ROUNDER)).intoArray(rows, OFFSET_X + i);
      y.sub(row.sub(ROUNDER)).intoArray(rows, OFFSET_Y + i);
    }
  }

  private void weighAcross(int count) {
    weigh(OFFSET_X, MIDDLE, count);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector.fromArray(FLOATS, rows, CURVE + i)
          .sub(FloatVector.fromArray(FLOATS, rows, MIDDLE + i))
          .intoArray(rows, CURVE + i);
    }
  }

  private void weighDown(int count) {
    weigh(OFFSET_Y, LEVEL, count);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector odd = FloatVector.fromArray(FLOATS, rows, ABOVE + i);
      FloatVector even = FloatVector.fromArray(FLOATS, rows, BELOW + i);
      even.sub(odd).intoArray(rows, ABOVE + i);
      even.add(odd).intoArray(rows, BELOW + i);
    }
  }

  /**
   * Fills three rows: the kernel at j = 0, and its odd and even parts at j = 1. The polynomials are
   * least-squares fits on Chebyshev nodes.
   */
  private void weigh(int offsets, int to, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector f = FloatVector.fromArray(FLOATS, rows, offsets + i);
      FloatVector s = f.mul(f);
      s.mul(0.52082515f)
          .add(-1.3028762f)
          .fma(s, s.broadcast(1.9973433f))
          .fma(s, s.broadcast(-1.9999181f))
          .fma(s, s.broadcast(0.9999996f))
          .intoArray(rows, to + i);
      s.mul(-0.04731037f)
          .add(0.29776302f)
          .fma(s, s.broadcast(-0.6497931f))
          .fma(s, s.broadcast(0.36089963f))
          .fma(s, s.broadcast(0.5413411f))
          .mul(f)
          .intoArray(rows, to + Rows.STRIDE + i);
      s.mul(0.15772747f)
          .add(-0.12047836f)
          .fma(s, s.broadcast(-0.45215574f))
          .fma(s, s.broadcast(0.8120438f))
          .fma(s, s.broadcast(0.13533512f))
          .intoArray(rows, to + 2 * Rows.STRIDE + i);
    }
  }
}
