package flamesweep.internal.kernels.tone;

import flamesweep.internal.flame.Layer;
import flamesweep.internal.kernels.math.FloatMath;
import flamesweep.internal.kernels.pixels.Histogram;

/** Turns one layer's binned samples into colours: its tone curve, at a sample count and scale. */
public final class Painter {
  private final float exposurePerSample;
  private final float inverseLogWhite;

  /**
   * Makes the painter of one render.
   *
   * @param framePixels the area, in binned pixels, of the frame that the flame was made for
   * @param samples all that were drawn, on the frame or off it
   */
  public Painter(Layer layer, double framePixels, long samples) {
    this.exposurePerSample = (float) (layer.exposure() * framePixels / samples);
    this.inverseLogWhite = (float) (1 / StrictMath.log1p(layer.white()));
  }

  /** What a pixel's colour sums, in {@link Histogram#COLOR_UNIT}s, are multiplied by. */
  public float gain(float count) {
    float exposed = exposurePerSample * count;
    float brightness = Math.min(1, FloatMath.log(1 + exposed) * inverseLogWhite);
    return exposurePerSample * brightness / ((1 + exposed) * Histogram.COLOR_UNIT);
  }

  /** Paints the histogram and lays it over {@code rgb}, a picture of the same size. */
  public void paintOver(Histogram histogram, float[] rgb) {
    long[] sums = new long[Histogram.CHANNELS * histogram.width()];
    for (int row = 0, out = 0; row < histogram.rows(); row++) {
      histogram.readRow(row, sums);
      for (int at = 0; at < sums.length; at += Histogram.CHANNELS, out += 3) {
        if (sums[at + 4] > 0) {
          float gain = gain((float) sums[at + 4]);
          float alpha = gain * (float) sums[at + 3];
          for (int channel = 0; channel < 3; channel++) {
            rgb[out + channel] += alpha * (gain * (float) sums[at + channel] - rgb[out + channel]);
          }
        }
      }
    }
  }
}
