package flamesweep.internal.flame.curve;

import java.io.Serializable;

/** A place in the plane, with y downward. */
public record Point(double x, double y) implements Serializable {
  public double distanceTo(Point other) {
    return StrictMath.hypot(other.x - x, other.y - y);
  }

  /** The point this share of the way to {@code other}. */
  public Point toward(Point other, double share) {
    return new Point(x + share * (other.x - x), y + share * (other.y - y));
  }
}
