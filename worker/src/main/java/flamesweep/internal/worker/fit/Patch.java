package flamesweep.internal.worker.fit;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Rgba;

/**
 * A part of the plane, as the mean and covariance of its points.
 *
 * @param mass its share of the points that it was chosen from
 */
record Patch(double x, double y, double xx, double xy, double yy, double mass, Rgba color) {
  /** Adds up weighted points. */
  static final class Sum {
    private final double[] sums = new double[8];
    private double mass;

    /** A point is x and y, and may go on with red, green and blue. */
    void add(double[] point, double weight) {
      mass += weight;
      sums[0] += weight * point[0] * point[0];
      sums[1] += weight * point[0] * point[1];
      sums[2] += weight * point[1] * point[1];
      for (int i = 0; i < point.length; i++) {
        sums[3 + i] += weight * point[i];
      }
    }

    boolean isEmpty() {
      return mass == 0;
    }

    /** Each point counts as having this variance, so that no patch is a line. */
    Patch patch(double pointVariance) {
      double x = sums[3] / mass;
      double y = sums[4] / mass;
      return new Patch(
          x,
          y,
          sums[0] / mass - x * x + pointVariance,
          sums[1] / mass - x * y,
          sums[2] / mass - y * y + pointVariance,
          mass,
          Rgba.opaque(
              Math.min(1, sums[5] / mass),
              Math.min(1, sums[6] / mass),
              Math.min(1, sums[7] / mass)));
    }
  }

  /** The map onto it from points of mean 0 and variance 1. */
  Affine fromUnit() {
    double a = Math.sqrt(xx);
    return new Affine(a, 0, x, xy / a, Math.sqrt(yy - xy * xy / xx), y);
  }

  Affine toUnit() {
    return fromUnit().inverse();
  }

  Patch mapped(Affine map) {
    Affine m = map.after(fromUnit());
    return new Patch(
        m.c(),
        m.f(),
        m.a() * m.a() + m.b() * m.b(),
        m.a() * m.d() + m.b() * m.e(),
        m.d() * m.d() + m.e() * m.e(),
        mass,
        color);
  }

  /** The standard deviation of a round patch of the same area. */
  double radius() {
    return Math.sqrt(fromUnit().determinant());
  }
}
