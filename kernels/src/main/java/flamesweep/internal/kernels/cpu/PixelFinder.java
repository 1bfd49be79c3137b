package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.cpu.Lanes.FLOATS;
import static flamesweep.internal.kernels.math.FloatMath.ROUNDER;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.kernels.pixels.Viewport;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** Finds the pixels of a run of points. */
final class PixelFinder {
  /** Each point's, or -1. */
  final int[] pixels = new int[Rows.STRIDE];

  private final Viewport viewport;

  PixelFinder(Viewport viewport) {
    this.viewport = viewport;
  }

  /**
   * From the frame to what {@link #find} takes: half a pixel less, so that rounding finds the
   * pixel.
   */
  Affine fromFrame() {
    return Affine.translation(-0.5, -0.5).after(viewport.toPixels());
  }

  /**
   * Tells whether any of the points is in the viewport, once the affine at {@code at} has mapped
   * it.
   */
  boolean find(float[] toPixels, int at, float[] points, int xs, int ys, int count) {
    FloatVector a = FloatVector.broadcast(FLOATS, toPixels[at]);
    FloatVector b = FloatVector.broadcast(FLOATS, toPixels[at + 1]);
    FloatVector c = FloatVector.broadcast(FLOATS, toPixels[at + 2]);
    FloatVector d = FloatVector.broadcast(FLOATS, toPixels[at + 3]);
    FloatVector e = FloatVector.broadcast(FLOATS, toPixels[at + 4]);
    FloatVector f = FloatVector.broadcast(FLOATS, toPixels[at + 5]);
    int width = viewport.width();
    int lastRow = viewport.rows() - 1;
    int left = Float.floatToRawIntBits(ROUNDER) + viewport.firstColumn();
    int top = Float.floatToRawIntBits(ROUNDER) + viewport.firstRow();
    IntVector allOff = IntVector.broadcast(Lanes.INTS, -1);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector x = FloatVector.fromArray(FLOATS, points, xs + i);
      FloatVector y = FloatVector.fromArray(FLOATS, points, ys + i);
      IntVector column = x.fma(a, y.fma(b, c)).add(ROUNDER).reinterpretAsInts().sub(left);
      IntVector row = x.fma(d, y.fma(e, f)).add(ROUNDER).reinterpretAsInts().sub(top);
      // Any other bits, a huge number's or a NaN's, make one of these four negative.
      IntVector off =
          column
              .or(column.neg().add(width - 1))
              .or(row)
              .or(row.neg().add(lastRow))
              .lanewise(VectorOperators.ASHR, 31);
      row.mul(width).add(column).or(off).intoArray(pixels, i);
      allOff = allOff.and(off);
    }
    return allOff.eq(0).anyTrue();
  }
}
