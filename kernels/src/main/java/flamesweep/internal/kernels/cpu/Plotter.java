package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.cpu.Lanes.FLOATS;
import static flamesweep.internal.kernels.math.FloatMath.ROUNDER;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Affine;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import java.util.ArrayList;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** Bins samples into a histogram. A sample's packed colour is its trunk point's plus its run's. */
final class Plotter {
  private final Viewport viewport;
  private final Histogram histogram;
  private final float[] toPixels = new float[6];
  private final int[] pixels = new int[Rows.STRIDE];

  /** For each level, the two words of each trunk point's faded colour, once they are needed. */
  private final List<long[]> words = new ArrayList<>();

  private int packedLevels;
  private float[] colors = {};
  private int points;
  private long ditherState;

  Plotter(Affine finalTransform, Viewport viewport, Histogram histogram) {
    this.viewport = viewport;
    this.histogram = histogram;
    // Half a pixel less, so that rounding finds the pixel.
    double[] map =
        new Affine(1, 0, -0.5, 0, 1, -0.5)
            .after(viewport.toPixels())
            .after(finalTransform)
            .toArray();
    for (int i = 0; i < 6; i++) {
      toPixels[i] = (float) map[i];
    }
  }

  /** Comes before any of a tree's runs, with four numbers for each trunk point's colour. */
  void startTree(float[] trunkColors, int trunkPoints, long seed) {
    colors = trunkColors;
    points = trunkPoints;
    ditherState = seed;
    packedLevels = 0;
  }

  void plot(Branch branch, int level) {
    // Dithering goes on whether or not the run is seen, so that strips agree.
    if ((packedLevels & 1 << level) == 0) {
      while (words.size() <= level) {
        words.add(new long[Rows.MAX_POINTS]);
      }
      pack(words.get(level), branch.fade);
      packedLevels |= 1 << level;
    }
    float dither = dither();
    if (findPixels(branch.rows, branch.count)) {
      histogram.addSamples(
          pixels,
          branch.count,
          words.get(level),
          branch.firstTrunkPoint,
          pack(branch.tint, 0, 1, dither));
    }
  }

  private void pack(long[] to, float fade) {
    for (int point = 0; point < points; point++) {
      to[point] = pack(colors, 4 * point, fade, dither());
    }
  }

  private static long pack(float[] rgba, int at, float fade, float dither) {
    return Histogram.color(
        units(fade * rgba[at], dither),
        units(fade * rgba[at + 1], dither),
        units(fade * rgba[at + 2], dither),
        units(fade * rgba[at + 3], dither));
  }

  private static int units(float color, float dither) {
    return (int) (color * Histogram.COLOR_UNIT + dither);
  }

  private float dither() {
    return (Seeds.mix(ditherState++) >>> 40) * 0x1p-24f;
  }

  /** Sets each sample's pixel, or -1, and tells whether any is in the viewport. */
  private boolean findPixels(float[] rows, int count) {
    FloatVector a = FloatVector.broadcast(FLOATS, toPixels[0]);
    FloatVector b = FloatVector.broadcast(FLOATS, toPixels[1]);
    FloatVector c = FloatVector.broadcast(FLOATS, toPixels[2]);
    FloatVector d = FloatVector.broadcast(FLOATS, toPixels[3]);
    FloatVector e = FloatVector.broadcast(FLOATS, toPixels[4]);
    FloatVector f = FloatVector.broadcast(FLOATS, toPixels[5]);
    int width = viewport.width();
    int lastRow = viewport.rows() - 1;
    int left = Float.floatToRawIntBits(ROUNDER);
    int top = left + viewport.firstRow();
    IntVector allOff = IntVector.broadcast(Lanes.INTS, -1);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      FloatVector x = FloatVector.fromArray(FLOATS, rows, Rows.X + i);
      FloatVector y = FloatVector.fromArray(FLOATS, rows, Rows.Y + i);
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
