package flamesweep.internal.kernels.cpu;

import flamesweep.internal.kernels.pixels.Histogram;

/** Packs the colours of runs of samples for a histogram, rounding them at random. */
sealed interface ColorPacker permits BlendPacker, PalettePacker {
  /** As {@link Plotter#startTree}. */
  void startTree(float[] trunkColors, int trunkPoints, long seed);

  /** Decides how the next run is rounded. */
  void dither(Branch run, int level, float visibility);

  /** Adds that run's samples. */
  void add(Branch run, int[] pixels, Histogram histogram);

  /** Packs four channels that are this far apart. */
  static long pack(float[] rgba, int at, int apart, float scale, float dither) {
    float unit = scale * Histogram.COLOR_UNIT;
    return Histogram.color(
        (int) (unit * rgba[at] + dither),
        (int) (unit * rgba[at + apart] + dither),
        (int) (unit * rgba[at + 2 * apart] + dither),
        (int) (unit * rgba[at + 3 * apart] + dither));
  }
}
