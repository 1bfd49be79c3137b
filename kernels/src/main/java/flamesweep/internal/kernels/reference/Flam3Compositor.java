package flamesweep.internal.kernels.reference;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.tone.Flam3Curve;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * flam3's tone. Its gradient is taken by central differences, so that it shares no mistake with the
 * derivation that the other backends use.
 *
 * @param at where the tone's numbers are among the flame's
 */
record Flam3Compositor(double exposure, double[] tone, int at) implements Compositor {
  private static final double STEP = 1e-6;

  @Override
  public double[] over(double[] sums, double[] below) {
    if (sums[3] <= 0) {
      return below.clone();
    }
    double exponent = 1 / tone[LayerLayout.GAMMA];
    double threshold = tone[LayerLayout.THRESHOLD];
    double vibrancy = tone[LayerLayout.VIBRANCY];
    double level =
        tone[LayerLayout.BRIGHTNESS]
            * Flam3Curve.BRIGHTNESS_UNIT
            * StrictMath.log1p(exposure * sums[3]);
    double alpha = StrictMath.pow(level, exponent);
    if (level < threshold) {
      alpha += (1 - level / threshold) * (level * StrictMath.pow(threshold, exponent - 1) - alpha);
    }
    double peak = vibrancy * alpha * Math.max(sums[0], Math.max(sums[1], sums[2])) / sums[3];
    double clear = 1 - Math.min(1, alpha);
    double[] color = {0, 0, 0, 1 - clear * (1 - below[3])};
    for (int c = 0; c < 3; c++) {
      double hue = sums[c] / sums[3];
      double toned =
          highlight(vibrancy * alpha * hue, peak)
              + (1 - vibrancy) * StrictMath.pow(level * hue, exponent);
      color[c] = Math.min(1, Math.max(0, toned) + clear * below[c]);
    }
    return color;
  }

  private double highlight(double channel, double peak) {
    double power = tone[LayerLayout.HIGHLIGHT_POWER];
    double sameHue = channel / peak;
    if (peak <= 1) {
      return channel;
    }
    return power >= 0
        ? 1 - (1 - sameHue) * StrictMath.pow(peak, -power)
        : sameHue + Math.min(1, -power) * (channel - sameHue);
  }

  @Override
  public double[] backward(double[] sums, double[] below, double[] d, double[] gradient) {
    double[] under = below.clone();
    double[] weights = d.clone();
    DoubleSupplier measure =
        () -> {
          double[] color = over(sums, under);
          return IntStream.range(0, 4).mapToDouble(c -> weights[c] * color[c]).sum();
        };
    double[] dSums = new double[5];
    for (int c = 0; c < 4; c++) {
      dSums[c] =
          sums[3] > 0
              ? slope(measure, sums, c, STEP * sums[3], Math.min(sums[c], STEP * sums[3]))
              : 0;
      d[c] = slope(measure, under, c, STEP, STEP);
    }
    for (int i = 0; i < tone.length; i++) {
      if (i != LayerLayout.VIBRANCY || tone[i] != 1) {
        gradient[at + i] += slope(measure, tone, i, STEP, STEP);
      }
    }
    return dSums;
  }

  private static double slope(
      DoubleSupplier measure, double[] numbers, int i, double up, double down) {
    double value = numbers[i];
    numbers[i] = value + up;
    double above = measure.getAsDouble();
    numbers[i] = value - down;
    double below = measure.getAsDouble();
    numbers[i] = value;
    return (above - below) / (up + down);
  }
}
