package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.cpu.Lanes.FLOATS;
import static flamesweep.internal.kernels.math.FloatMath.ROUNDER;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** Sends runs of samples through a layer's final generators and camera, and bins them. */
final class Plotter {
  private final Viewport viewport;
  private final Histogram histogram;
  private final float[] values;
  private final Finals finals;
  private final ColorPacker packer;
  private final float[] toPixels = new float[6];
  private final int[] pixels = new int[Rows.STRIDE];

  Plotter(
      LayerLayout layout, float[] values, LinearMaps maps, Viewport viewport, Histogram histogram) {
    this.viewport = viewport;
    this.histogram = histogram;
    this.values = values;
    finals = new Finals(layout, maps);
    packer =
        layout.layer().coloring() instanceof Palette palette
            ? new PalettePacker(palette)
            : new BlendPacker();
    // Half a pixel less, so that rounding finds the pixel.
    double[] map =
        Affine.translation(-0.5, -0.5)
            .after(viewport.toPixels())
            .after(layout.layer().camera())
            .toArray();
    for (int i = 0; i < 6; i++) {
      toPixels[i] = (float) map[i];
    }
  }

  /**
   * Comes before any of a tree's runs, with a row for each channel of its trunk points' colours.
   */
  void startTree(float[] trunkColors, int trunkPoints, long seed) {
    packer.startTree(trunkColors, trunkPoints, seed);
  }

  /** All the runs of one level of a tree must have the same visibility. */
  void plot(Branch run, int level, float visibility) {
    Branch shown = finals.forward(run, values);
    // Dithering goes on whether or not the run is seen, so that strips agree.
    packer.dither(shown, level, visibility);
    if (findPixels(shown.rows, shown.count)) {
      for (int i = 0; i < run.restarts; i++) {
        pixels[run.restarted[i]] = -1;
      }
      packer.add(shown, pixels, histogram);
    }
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
    int left = Float.floatToRawIntBits(ROUNDER) + viewport.firstColumn();
    int top = Float.floatToRawIntBits(ROUNDER) + viewport.firstRow();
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
