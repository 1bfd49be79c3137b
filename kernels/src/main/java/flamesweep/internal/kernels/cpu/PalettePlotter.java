package flamesweep.internal.kernels.cpu;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.kernels.flam3.Attractor;
import flamesweep.internal.kernels.flam3.Xform;
import flamesweep.internal.kernels.math.Draws;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;

/** Bins samples that carry a palette index. */
public final class PalettePlotter {
  private final Histogram histogram;
  private final Viewport viewport;
  private final Affine toPixels;
  private final boolean blends;
  private final double[] strength;
  private final int[] pixels = new int[Rows.MAX_POINTS];
  private final long[] colors = new long[Rows.MAX_POINTS];

  /** Four channels a colour, with the last colour twice so that each has one to blend with. */
  private final float[] inks = new float[4 * (Palette.SIZE + 1)];

  /**
   * Makes the plotter of one attractor.
   *
   * @param camera from the attractor's plane to the viewport's
   * @param fullInk the ink that adds {@link Histogram#COLOR_UNIT}; at least the strongest
   */
  public PalettePlotter(
      Attractor attractor, Affine camera, double fullInk, Viewport viewport, Histogram histogram) {
    this.histogram = histogram;
    this.viewport = viewport;
    toPixels = viewport.toPixels().after(camera);
    blends = attractor.palette().blends();
    strength =
        attractor.xforms().stream()
            .mapToDouble(Xform::visibility)
            .map(visibility -> visibility * Histogram.COLOR_UNIT / fullInk)
            .toArray();
    for (int i = 0; i < inks.length; i++) {
      int slot = Math.min(i / 4, Palette.SIZE - 1);
      inks[i] = (float) attractor.palette().colors().get(slot).toArray()[i % 4];
    }
  }

  /** Plots points that one xform made. The arrays hold rows of x and y, and of indices. */
  void plot(int xform, float[] points, float[] indices, int first, int until, int seed) {
    float scale = (float) strength[xform];
    int top = viewport.firstRow();
    int bottom = top + viewport.rows();
    int width = viewport.width();
    int count = 0;
    for (int i = scale > 0 ? first : until; i < until; i++) {
      double column = toPixels.mapX(points[i], points[Rows.Y + i]);
      double row = toPixels.mapY(points[i], points[Rows.Y + i]);
      if (column >= 0 && column < width && row >= top && row < bottom) {
        float place = indices[i] * Palette.SIZE;
        int slot = Math.max(0, Math.min(Palette.SIZE - 1, (int) place));
        float next = blends && place > 0 && place < Palette.SIZE ? (place - slot) * scale : 0;
        float own = scale - next;
        float dither = Draws.uniform(seed + i, 0, 0);
        int at = 4 * slot;
        pixels[count] = ((int) row - top) * width + (int) column;
        colors[count++] =
            Histogram.color(
                units(at, own, next, dither),
                units(at + 1, own, next, dither),
                units(at + 2, own, next, dither),
                units(at + 3, own, next, dither));
      }
    }
    histogram.addSamples(pixels, count, colors, 0, 0);
  }

  private int units(int at, float own, float next, float dither) {
    return (int) (own * inks[at] + next * inks[at + 4] + dither);
  }
}
