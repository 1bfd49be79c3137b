package flamesweep.internal.flame;

import java.io.Serializable;

/** The map x' = ax + by + c, y' = dx + ey + f. */
public record Affine(double a, double b, double c, double d, double e, double f)
    implements Serializable {
  public static final Affine IDENTITY = new Affine(1, 0, 0, 0, 1, 0);

  /** The six numbers at {@code offset}, in the order a to f. */
  public static Affine of(double[] numbers, int offset) {
    return new Affine(
        numbers[offset],
        numbers[offset + 1],
        numbers[offset + 2],
        numbers[offset + 3],
        numbers[offset + 4],
        numbers[offset + 5]);
  }

  public static Affine scaling(double factor) {
    return new Affine(factor, 0, 0, 0, factor, 0);
  }

  public static Affine translation(double x, double y) {
    return new Affine(1, 0, x, 0, 1, y);
  }

  /** From the x axis toward the y axis. */
  public static Affine rotation(double radians) {
    double cosine = StrictMath.cos(radians);
    double sine = StrictMath.sin(radians);
    return new Affine(cosine, -sine, 0, sine, cosine, 0);
  }

  public double[] toArray() {
    return new double[] {a, b, c, d, e, f};
  }

  public double mapX(double x, double y) {
    return a * x + b * y + c;
  }

  public double mapY(double x, double y) {
    return d * x + e * y + f;
  }

  /** The map that applies {@code first} and then this one. */
  public Affine after(Affine first) {
    return new Affine(
        a * first.a + b * first.d,
        a * first.b + b * first.e,
        mapX(first.c, first.f),
        d * first.a + e * first.d,
        d * first.b + e * first.e,
        mapY(first.c, first.f));
  }

  /** Not finite where the determinant is 0. */
  public Affine inverse() {
    double scale = 1 / determinant();
    return new Affine(
        e * scale,
        -b * scale,
        (b * f - e * c) * scale,
        -d * scale,
        a * scale,
        (d * c - a * f) * scale);
  }

  public double determinant() {
    return a * e - b * d;
  }
}
