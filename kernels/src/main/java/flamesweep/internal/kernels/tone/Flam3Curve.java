package flamesweep.internal.kernels.tone;

import static flamesweep.internal.kernels.layout.LayerLayout.BRIGHTNESS;
import static flamesweep.internal.kernels.layout.LayerLayout.GAMMA;
import static flamesweep.internal.kernels.layout.LayerLayout.HIGHLIGHT_POWER;
import static flamesweep.internal.kernels.layout.LayerLayout.THRESHOLD;
import static flamesweep.internal.kernels.layout.LayerLayout.VIBRANCY;

import flamesweep.internal.kernels.math.Primitives;

/**
 * flam3's tone for one pixel, and its gradient. A pixel is red, green, blue and alpha, and the
 * tone's numbers start at {@code at}. Flat, and with no test for equality, because a GPU compiles
 * it too.
 */
public final class Flam3Curve {
  /** flam3's brightness of 1 is this much. */
  public static final float BRIGHTNESS_UNIT = 268f / 256;

  /** A pixel with less is empty. */
  private static final float LEAST = 1e-12f;

  /** A channel with less of its pixel's alpha has no slope, which would be nearly infinite. */
  private static final float LEAST_SHARE = 1e-6f;

  private Flam3Curve() {}

  /** The first half of the tone: the level of light for an exposed sum of alphas. */
  public static float level(float[] values, int at, float exposed) {
    return values[at + BRIGHTNESS] * BRIGHTNESS_UNIT * log1p(exposed);
  }

  /**
   * The second half, which a render takes after its filter: turns levels into a colour. That may
   * come out above its alpha, which is how highlights glow.
   */
  public static void finish(float[] values, int at, float[] pixel) {
    float level = Math.max(LEAST, pixel[3]);
    float lit = pixel[3] > LEAST ? 1 : 0;
    float exponent = 1 / values[at + GAMMA];
    float vibrancy = values[at + VIBRANCY];
    float alpha = lit * eased(level, power(level, exponent), exponent, values[at + THRESHOLD]);
    float gain = vibrancy * alpha / level;
    float peak = gain * Math.max(pixel[0], Math.max(pixel[1], pixel[2]));
    float fade = fade(peak, values[at + HIGHLIGHT_POWER]);
    for (int c = 0; c < 3; c++) {
      float toned = highlight(gain * pixel[c], peak, fade, values[at + HIGHLIGHT_POWER]);
      if (Math.abs(1 - vibrancy) > 0) {
        toned += (1 - vibrancy) * power(pixel[c], exponent);
      }
      pixel[c] = toned > 0 ? Math.min(1f, toned) : 0;
    }
    pixel[3] = Math.min(1f, alpha);
  }

  /** Tones exposed sums, which are used up, and lays them over a colour. */
  public static void over(float[] values, int at, float[] sums, float[] color) {
    if (sums[3] > LEAST) {
      float gain = level(values, at, sums[3]) / sums[3];
      for (int c = 0; c < 4; c++) {
        sums[c] *= gain;
      }
      finish(values, at, sums);
      for (int c = 0; c < 4; c++) {
        color[c] = Math.min(1f, sums[c] + (1 - sums[3]) * color[c]);
      }
    }
  }

  /**
   * The backward pass of {@link #over}. A vibrancy of exactly 1 gets no gradient, which spares the
   * usual flame three powers a pixel.
   *
   * @param sums become their gradient
   * @param d the gradient of the result, which becomes that of the colour {@code below}
   * @param dTone is added to
   */
  public static void overBackward(
      float[] values, int at, float[] sums, float[] below, float[] d, float[] dTone) {
    float exposed = sums[3];
    float logarithm = log1p(Math.max(0f, exposed));
    float level = values[at + BRIGHTNESS] * BRIGHTNESS_UNIT * logarithm;
    if (Math.min(exposed, level) > LEAST) {
      for (int c = 0; c < 3; c++) {
        sums[c] /= exposed;
      }
      float dLevel = finishBackward(values, at, level, sums, below, d, dTone);
      dTone[BRIGHTNESS] += dLevel * BRIGHTNESS_UNIT * logarithm;
      sums[3] =
          dLevel * values[at + BRIGHTNESS] * BRIGHTNESS_UNIT / (1 + exposed) - sums[3] / exposed;
      for (int c = 0; c < 3; c++) {
        sums[c] /= exposed;
      }
    } else {
      for (int c = 0; c < 4; c++) {
        sums[c] = 0;
      }
    }
  }

  /**
   * Returns the gradient of the level.
   *
   * @param hue the mean colour of the pixel's samples. It becomes its gradient, followed by the sum
   *     of each channel times its gradient.
   */
  private static float finishBackward(
      float[] values, int at, float level, float[] hue, float[] below, float[] d, float[] dTone) {
    float exponent = 1 / values[at + GAMMA];
    float threshold = values[at + THRESHOLD];
    float vibrancy = values[at + VIBRANCY];
    float highlightPower = values[at + HIGHLIGHT_POWER];
    float logLevel = Primitives.ACTIVE.log(level);
    float powered = Primitives.ACTIVE.exp(exponent * logLevel);
    float alpha = eased(level, powered, exponent, threshold);
    float clear = 1 - Math.min(1f, alpha);
    int top = hue[0] < hue[1] ? (hue[1] < hue[2] ? 2 : 1) : (hue[0] < hue[2] ? 2 : 0);
    float topHue = hue[top];
    float peak = vibrancy * alpha * topHue;
    float fade = fade(peak, highlightPower);
    float mixes = Math.abs(1 - vibrancy) > 0 ? 1 : 0;

    float dClear = d[3] * (below[3] - 1);
    d[3] *= clear;
    float dGain = 0;
    float dPeak = 0;
    float dFade = 0;
    float dLogLevel = 0;
    float dExponent = 0;
    float dVibrancy = 0;
    hue[3] = 0;
    for (int c = 0; c < 3; c++) {
      float own = hue[c];
      float vivid = vibrancy * alpha * own;
      float logOwn = 0;
      float plain = 0;
      if (mixes * own > LEAST_SHARE) {
        logOwn = logLevel + Primitives.ACTIVE.log(own);
        plain = Primitives.ACTIVE.exp(exponent * logOwn);
      }
      float toned = highlight(vivid, peak, fade, highlightPower) + (1 - vibrancy) * plain;
      float dSum = Math.max(0f, toned) + clear * below[c] < 1 ? d[c] : 0;
      dClear += dSum * below[c];
      d[c] = dSum * clear;
      float dToned = toned < 0 ? 0 : dSum;
      float dVivid = dToned;
      if (peak > 1) {
        float dShare = dToned * (highlightPower < 0 ? 1 - fade : fade);
        dFade += dToned * (highlightPower < 0 ? vivid - vivid / peak : vivid / peak - 1);
        dVivid = dShare / peak + (highlightPower < 0 ? dToned * fade : 0);
        dPeak -= dShare * vivid / (peak * peak);
      }
      float dLogPlain = dToned * (1 - vibrancy) * plain;
      dVibrancy -= dToned * plain;
      dExponent += dLogPlain * logOwn;
      dLogLevel += dLogPlain * exponent;
      dGain += dVivid * own;
      hue[c] = dVivid * vibrancy * alpha + dLogPlain * exponent / Math.max(LEAST_SHARE, own);
      hue[3] += hue[c] * own;
    }
    if (peak > 1) {
      if (highlightPower < 0) {
        dTone[HIGHLIGHT_POWER] -= highlightPower > -1 ? dFade : 0;
      } else {
        dTone[HIGHLIGHT_POWER] -= dFade * fade * Primitives.ACTIVE.log(peak);
        dPeak -= dFade * fade * highlightPower / peak;
      }
    }
    dGain += dPeak * topHue;
    hue[top] += dPeak * vibrancy * alpha;
    hue[3] += dPeak * peak;
    dTone[VIBRANCY] += mixes * (dVibrancy + dGain * alpha);

    float dAlpha = dGain * vibrancy - (alpha < 1 ? dClear : 0);
    float dPowered = dAlpha;
    if (level < threshold) {
      float share = level / threshold;
      float straight = level * power(threshold, exponent - 1);
      float dLogShare = dAlpha * (powered - straight) * share;
      float dLogStraight = dAlpha * (1 - share) * straight;
      dPowered = dAlpha * share;
      dLogLevel += dLogShare + dLogStraight;
      dExponent += dLogStraight * Primitives.ACTIVE.log(threshold);
      dTone[THRESHOLD] += (dLogStraight * (exponent - 1) - dLogShare) / threshold;
    }
    dTone[GAMMA] -= (dExponent + dPowered * powered * logLevel) * exponent * exponent;
    return (dLogLevel + dPowered * powered * exponent) / level;
  }

  /** Below the threshold, the gamma curve runs into a straight line. */
  private static float eased(float level, float powered, float exponent, float threshold) {
    float alpha = powered;
    if (level < threshold) {
      alpha += (1 - level / threshold) * (level * power(threshold, exponent - 1) - powered);
    }
    return alpha;
  }

  /** What is left of an overexposed colour's saturation or, below 0, how far it is clipped. */
  private static float fade(float peak, float highlightPower) {
    float fade = Math.min(1f, -highlightPower);
    if ((peak > 1 ? highlightPower : -1) > -LEAST) {
      fade = power(peak, -highlightPower);
    }
    return fade;
  }

  /** One channel of a colour whose largest channel is {@code peak}. */
  private static float highlight(float channel, float peak, float fade, float highlightPower) {
    float sameHue = channel / Math.max(1f, peak);
    float overexposed =
        highlightPower < 0 ? sameHue + fade * (channel - sameHue) : 1 - (1 - sameHue) * fade;
    return peak > 1 ? overexposed : channel;
  }

  private static float power(float base, float exponent) {
    return base > 0 ? Primitives.ACTIVE.exp(exponent * Primitives.ACTIVE.log(base)) : 0;
  }

  /** Adding 1 would round a small number away. */
  private static float log1p(float x) {
    return x < 0.03f
        ? x * (1 - x * (0.5f - x * (1f / 3 - 0.25f * x)))
        : Primitives.ACTIVE.log(1 + x);
  }
}
