package flamesweep.internal.kernels.curve;

import flamesweep.internal.flame.Size;

/**
 * A nearly Gaussian blur whose cost does not depend on its width: three running means each way,
 * with zeros beyond the edges. It is its own transpose, so it also carries gradients back.
 */
final class Blur {
  private static final int PASSES = 3;

  private final Size size;
  private final double[] other;

  Blur(Size size) {
    this.size = size;
    other = new double[(int) size.pixels()];
  }

  /** Blurs in place, by a standard deviation in pixels. */
  void apply(double[] values, double deviation) {
    if (deviation == 0) {
      return;
    }
    // The widest whole box within the variance, and a weight just past each end for the rest.
    double variance = deviation * deviation / PASSES;
    int radius = (int) ((Math.sqrt(12 * variance + 1) - 1) / 2);
    double fringe =
        (2 * radius + 1)
            * (variance - radius * (radius + 1.0) / 3)
            / (2 * ((radius + 1.0) * (radius + 1) - variance));
    for (int pass = 0; pass < PASSES; pass++) {
      blurAndTranspose(values, other, size.width(), size.height(), radius, fringe);
      blurAndTranspose(other, values, size.height(), size.width(), radius, fringe);
    }
  }

  private static void blurAndTranspose(
      double[] in, double[] out, int length, int lines, int radius, double fringe) {
    double share = 1 / (2 * radius + 1 + 2 * fringe);
    for (int line = 0; line < lines; line++) {
      int start = line * length;
      double sum = 0;
      for (int i = 0; i <= radius && i < length; i++) {
        sum += in[start + i];
      }
      double behind = 0;
      for (int i = 0; i < length; i++) {
        double ahead = i + radius + 1 < length ? in[start + i + radius + 1] : 0;
        out[i * lines + line] = share * (sum + fringe * (behind + ahead));
        behind = i >= radius ? in[start + i - radius] : 0;
        sum += ahead - behind;
      }
    }
  }
}
