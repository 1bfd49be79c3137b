package flamesweep.internal.kernels.tone;

import flamesweep.internal.flame.Tone;
import flamesweep.internal.kernels.pixels.Histogram;

/** Turns binned samples into colours, a row at a time. Rows are indexed [channel][column]. */
public sealed interface Painter permits PaintedPainter, Flam3Painter {
  /**
   * The painter of a tone curve.
   *
   * @param binsPerSample the frame's area in bins, over all samples drawn: a count times this is a
   *     density, which is 1 where samples cover the frame evenly
   */
  static Painter of(Tone.Curve tone, double binsPerSample) {
    return switch (tone) {
      case Tone.Painted painted -> new PaintedPainter(painted, binsPerSample);
      case Tone.Flam3 flam3 -> new Flam3Painter(flam3, binsPerSample);
    };
  }

  /**
   * Tones a row of bins.
   *
   * @param sums {@link Histogram#CHANNELS} channels, in the histogram's units
   * @param rgba receives red, green and blue, each multiplied by alpha, and alpha
   */
  void paint(float[][] sums, float[][] rgba);

  /** Finishes a row of pixels in place, once it has been filtered and shrunk. */
  void finish(float[][] rgba);

  /** Paints the histogram and lays it over {@code rgb}, a picture of the same size. */
  default void paintOver(Histogram histogram, float[] rgb) {
    float[][] sums = new float[Histogram.CHANNELS][histogram.width()];
    float[][] rgba = new float[4][histogram.width()];
    for (int row = 0, out = 0; row < histogram.rows(); row++) {
      histogram.readRow(row, sums);
      paint(sums, rgba);
      finish(rgba);
      for (int x = 0; x < histogram.width(); x++) {
        for (int channel = 0; channel < 3; channel++, out++) {
          float over = rgba[channel][x] + (1 - rgba[3][x]) * rgb[out];
          rgb[out] = over < 1 ? over : 1;
        }
      }
    }
  }

  /** Takes back what a filter's negative lobes overshot. */
  static void clamp(float[][] rgba) {
    float[] alpha = rgba[3];
    for (int x = 0; x < alpha.length; x++) {
      alpha[x] = Math.min(1, Math.max(0, alpha[x]));
    }
    for (int channel = 0; channel < 3; channel++) {
      float[] color = rgba[channel];
      for (int x = 0; x < color.length; x++) {
        color[x] = Math.min(alpha[x], Math.max(0, color[x]));
      }
    }
  }
}
