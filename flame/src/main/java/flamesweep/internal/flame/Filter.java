package flamesweep.internal.flame;

/** How the bins around a pixel are weighed. Distances are in pixels. */
public enum Filter {
  BOX(0.5),
  TRIANGLE(1),
  GAUSSIAN(1.5),
  MITCHELL(2),
  LANCZOS(3);

  private final double radius;

  Filter(double radius) {
    this.radius = radius;
  }

  /** The distance from which on the weight is zero or, for a Gaussian, small. */
  public double radius() {
    return radius;
  }

  /** Not normalized. */
  public double weight(double distance) {
    double d = Math.abs(distance);
    if (d >= radius && this != GAUSSIAN) {
      return 0;
    }
    return switch (this) {
      case BOX -> 1;
      case TRIANGLE -> 1 - d;
      case GAUSSIAN -> StrictMath.exp(-2 * d * d);
      // Mitchell and Netravali's cubic with B = C = 1/3.
      case MITCHELL ->
          d < 1 ? (7 * d - 12) * d * d + 16.0 / 3 : ((-7.0 / 3 * d + 12) * d - 20) * d + 32.0 / 3;
      case LANCZOS -> sinc(d) * sinc(d / radius);
    };
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
  }
}
