package flamesweep.internal.kernels.reference;

import java.util.Arrays;

/** The painted tone. */
record PaintedCompositor(double exposure, double white) implements Compositor {
  @Override
  public double[] over(double[] sums, double[] below) {
    double gain = gain(sums);
    double[] color = new double[4];
    Arrays.setAll(
        color, c -> below[c] + gain * sums[3] * ((c < 3 ? gain * sums[c] : 1) - below[c]));
    return color;
  }

  @Override
  public double[] backward(double[] sums, double[] below, double[] d, double[] gradient) {
    double gain = gain(sums);
    double opacity = gain * sums[3];
    double[] dRgba = {0, 0, 0, d[3] * (1 - below[3])};
    d[3] *= 1 - opacity;
    for (int c = 0; c < 3; c++) {
      dRgba[c] = d[c] * opacity;
      dRgba[3] += d[c] * (gain * sums[c] - below[c]);
      d[c] *= 1 - opacity;
    }
    double w = exposure * sums[4];
    double alphaSlope = alpha(w) < 1 ? 1 / ((1 + w) * StrictMath.log1p(white)) : 0;
    double gainSlope = exposure * (exposure * alphaSlope - gain) / (1 + w);
    double[] dSums = new double[5];
    for (int c = 0; c < 4; c++) {
      dSums[c] = dRgba[c] * gain;
      dSums[4] += dRgba[c] * sums[c] * gainSlope;
    }
    return dSums;
  }

  /** What turns a pixel's first four sums into its RGBA. */
  private double gain(double[] sums) {
    double w = exposure * sums[4];
    return exposure * alpha(w) / (1 + w);
  }

  private double alpha(double w) {
    return Math.min(1, StrictMath.log1p(w) / StrictMath.log1p(white));
  }
}
