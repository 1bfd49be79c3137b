package flamesweep.internal.flame.curve;

/** A straight stretch from (x, y) to (x + dx, y + dy). */
public record Segment(double x, double y, double dx, double dy, double inverseSquaredLength) {
  public static Segment of(double x, double y, double dx, double dy) {
    return new Segment(x, y, dx, dy, 1 / (dx * dx + dy * dy + 1e-30));
  }

  /** Segment number {@code index} of a path whose x and y are interleaved. */
  public static Segment of(double[] vertices, int index) {
    int at = 2 * index;
    return of(
        vertices[at],
        vertices[at + 1],
        vertices[at + 2] - vertices[at],
        vertices[at + 3] - vertices[at + 1]);
  }

  /** How far along it, from 0 to 1, it comes nearest to a point. */
  public double nearestShare(double px, double py) {
    double share = ((px - x) * dx + (py - y) * dy) * inverseSquaredLength;
    return share < 0 ? 0 : share > 1 ? 1 : share;
  }

  public double squaredDistance(double px, double py) {
    double share = nearestShare(px, py);
    double awayX = px - x - share * dx;
    double awayY = py - y - share * dy;
    return awayX * awayX + awayY * awayY;
  }

  /** Positive on one side of its line, negative on the other. */
  public double side(double px, double py) {
    return dx * (py - y) - dy * (px - x);
  }
}
