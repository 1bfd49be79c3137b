package flamesweep.internal.render.scene;

import flamesweep.internal.kernels.math.FloatMath;
import flamesweep.internal.kernels.pixels.Histogram;

/**
 * flam3's tone: a logarithm of each bin, then the filter, and then gamma. A colour may come out
 * above its alpha, which is how flam3's highlights glow.
 *
 * @param densityPerInk turns a bin's sum of ink into samples per unit area of the plane, over all
 *     samples drawn
 */
record Flam3Tone(Look look, double densityPerInk) implements Tone {
  /** flam3's brightness of 1 is this much. */
  static final double BRIGHTNESS_UNIT = 268.0 / 256;

  /**
   * A file's tone settings.
   *
   * @param threshold below this the gamma curve is eased into a straight line
   * @param vibrancy 1 applies gamma to the density alone, 0 to each channel
   * @param highlightPower how fast overexposed colours fade to white; from 0 down to -1, how far
   *     they are clipped channel by channel instead
   */
  record Look(
      double brightness, double gamma, double threshold, double vibrancy, double highlightPower) {}

  @Override
  public void paint(float[][] sums, float[][] rgba) {
    double perUnit = densityPerInk / Histogram.COLOR_UNIT;
    double brightness = look.brightness * BRIGHTNESS_UNIT;
    for (int x = 0; x < sums[3].length; x++) {
      float ink = sums[3][x];
      float gain = ink > 0 ? (float) (brightness * StrictMath.log1p(ink * perUnit) / ink) : 0;
      for (int channel = 0; channel < 4; channel++) {
        rgba[channel][x] = gain * sums[channel][x];
      }
    }
  }

  @Override
  public void finish(float[][] rgba) {
    float exponent = (float) (1 / look.gamma);
    float threshold = (float) look.threshold;
    float slope = power(threshold, exponent - 1);
    float vibrancy = (float) look.vibrancy;
    for (int x = 0; x < rgba[3].length; x++) {
      float level = rgba[3][x];
      float alpha = power(level, exponent);
      if (level > 0 && level < threshold) {
        alpha += (1 - level / threshold) * (level * slope - alpha);
      }
      float gain = level > 0 ? vibrancy * alpha / level : 0;
      float peak = gain * Math.max(rgba[0][x], Math.max(rgba[1][x], rgba[2][x]));
      for (int channel = 0; channel < 3; channel++) {
        float color = rgba[channel][x];
        float toned = peak > 1 ? highlight(gain * color, peak) : gain * color;
        if (vibrancy != 1) {
          toned += (1 - vibrancy) * power(color, exponent);
        }
        rgba[channel][x] = toned > 0 ? Math.min(1, toned) : 0;
      }
      rgba[3][x] = alpha > 0 ? Math.min(1, alpha) : 0;
    }
  }

  /** One channel of a colour whose largest channel, {@code peak}, is above 1. */
  private float highlight(float channel, float peak) {
    float power = (float) look.highlightPower;
    float sameHue = channel / peak;
    return power >= 0
        ? 1 - (1 - sameHue) * power(peak, -power)
        : sameHue + Math.min(1, -power) * (channel - sameHue);
  }

  private static float power(float base, float exponent) {
    return base > 0 ? FloatMath.exp(exponent * FloatMath.log(base)) : 0;
  }
}
