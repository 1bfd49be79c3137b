package flamesweep.internal.kernels.reference;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.layout.Sampling;
import java.util.ArrayList;
import java.util.List;

/**
 * Spreads samples over pixels of five numbers each: a colour, and a density.
 *
 * @param samples all that are drawn, on the frame or off it
 */
record Splatter(Size size, int samples) {
  /** One pixel that a sample reaches, and how far the pixel's centre is from it. */
  private record Touch(int pixel, double dx, double dy, double weight) {}

  void splat(Sampler.Sample sample, double[][] pixels) {
    for (Touch touch : touches(sample)) {
      for (int c = 0; c < 4; c++) {
        pixels[touch.pixel][c] += touch.weight * sample.color()[c];
      }
      pixels[touch.pixel][4] += touch.weight;
    }
  }

  Sampler.SampleGradient backward(Sampler.Sample sample, double[][] dPixels) {
    double[] dPosition = new double[2];
    double[] dColor = new double[4];
    double dMass = 0;
    for (Touch touch : touches(sample)) {
      double dWeight = dPixels[touch.pixel][4];
      for (int c = 0; c < 4; c++) {
        dWeight += dPixels[touch.pixel][c] * sample.color()[c];
        dColor[c] += dPixels[touch.pixel][c] * touch.weight;
      }
      dMass += dWeight * touch.weight;
      dPosition[0] += dWeight * touch.weight * 4 * touch.dx * scale();
      dPosition[1] += dWeight * touch.weight * 4 * touch.dy * scale();
    }
    return new Sampler.SampleGradient(dPosition, dColor, dMass);
  }

  /** Pixels per unit of the plane. */
  double scale() {
    return size.longerSide() / 2.0;
  }

  /** What a sample adds to the pixel whose centre it is on. */
  double peak() {
    return (double) size.pixels() / (samples * Sampling.SPLAT_INTEGRAL);
  }

  private List<Touch> touches(Sampler.Sample sample) {
    double x = sample.position()[0] * scale() + size.width() / 2.0;
    double y = sample.position()[1] * scale() + size.height() / 2.0;
    List<Touch> touches = new ArrayList<>();
    for (int down = -1; down <= 1; down++) {
      for (int across = -1; across <= 1; across++) {
        double column = Math.floor(x) + across;
        double row = Math.floor(y) + down;
        if (column >= 0 && column < size.width() && row >= 0 && row < size.height()) {
          double dx = column + 0.5 - x;
          double dy = row + 0.5 - y;
          touches.add(
              new Touch(
                  ((int) row) * size.width() + (int) column,
                  dx,
                  dy,
                  peak() * StrictMath.exp(-2 * (dx * dx + dy * dy))));
        }
      }
    }
    return touches;
  }
}
