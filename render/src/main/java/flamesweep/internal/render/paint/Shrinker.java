package flamesweep.internal.render.paint;

/** Filters toned bins down to pixels. */
final class Shrinker {
  private Shrinker() {}

  /** Fills the band from the rows of {@link Raster#filtered}. */
  static void shrink(Raster raster, Rows bins, Band band) {
    float[] weights = raster.taps().weights();
    int step = raster.supersample();
    int firstColumn = raster.margin() - raster.taps().reach();
    float[][][] recent = new float[weights.length][4][raster.kept().width()];
    float[][] merged = new float[4][raster.kept().width()];
    int read = 0;
    for (int y = 0; y < band.rows().length; y++) {
      while (read < y * step + weights.length) {
        bins.next(recent[read++ % weights.length]);
      }
      Lines.setScaled(merged, recent[y * step % weights.length], weights[0]);
      for (int tap = 1; tap < weights.length; tap++) {
        Lines.addScaled(merged, recent[(y * step + tap) % weights.length], weights[tap]);
      }
      for (int channel = 0; channel < 4; channel++) {
        shrinkRow(merged[channel], firstColumn, step, weights, band.rows()[y][channel]);
      }
    }
  }

  private static void shrinkRow(
      float[] bins, int first, int step, float[] weights, float[] pixels) {
    if (weights.length == 1) {
      System.arraycopy(bins, first, pixels, 0, pixels.length);
      return;
    }
    for (int tap = 0; tap < weights.length; tap++) {
      float weight = weights[tap];
      for (int x = 0, at = first + tap; x < pixels.length; x++, at += step) {
        pixels[x] += weight * bins[at];
      }
    }
  }
}
