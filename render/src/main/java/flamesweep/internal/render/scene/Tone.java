package flamesweep.internal.render.scene;

import flamesweep.internal.kernels.pixels.Histogram;

/** Turns a layer's samples into colours, a row at a time. Rows are indexed [channel][column]. */
public interface Tone {
  /**
   * Tones a row of bins.
   *
   * @param sums {@link Histogram#CHANNELS} channels, in the histogram's units
   * @param rgba receives red, green and blue, each multiplied by alpha, and alpha
   */
  void paint(float[][] sums, float[][] rgba);

  /** Finishes a row of pixels in place, once it has been filtered and shrunk. */
  default void finish(float[][] rgba) {
    clamp(rgba);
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
