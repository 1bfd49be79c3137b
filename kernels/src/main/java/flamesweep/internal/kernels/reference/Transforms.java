package flamesweep.internal.kernels.reference;

import flamesweep.internal.flame.Affine;

/** Affine maps that stand in a flame's numbers. */
final class Transforms {
  private Transforms() {}

  static double[] apply(double[] values, int at, double[] point) {
    Affine map = Affine.of(values, at);
    return new double[] {map.mapX(point[0], point[1]), map.mapY(point[0], point[1])};
  }

  /** Given the gradient {@code d} of the result, adds to the map's and returns the point's. */
  static double[] backward(double[] values, int at, double[] point, double[] d, double[] gradient) {
    for (int row = 0; row < 2; row++) {
      gradient[at + 3 * row] += d[row] * point[0];
      gradient[at + 3 * row + 1] += d[row] * point[1];
      gradient[at + 3 * row + 2] += d[row];
    }
    return new double[] {
      d[0] * values[at] + d[1] * values[at + 3], d[0] * values[at + 1] + d[1] * values[at + 4]
    };
  }
}
