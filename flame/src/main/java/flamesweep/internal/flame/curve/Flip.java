package flamesweep.internal.flame.curve;

import flamesweep.internal.flame.Affine;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** How a copy of the whole curve lies on a segment. */
public enum Flip {
  PLAIN(false, false),
  /** Mirrored in the segment. */
  REFLECT(true, false),
  /** From the segment's end to its start: half a turn. */
  REVERSE(false, true),
  BOTH(true, true);

  private final boolean reflects;
  private final boolean reverses;

  Flip(boolean reflects, boolean reverses) {
    this.reflects = reflects;
    this.reverses = reverses;
  }

  public static List<String> words() {
    return Arrays.stream(values()).map(Flip::word).toList();
  }

  /** In any letter case. */
  public static Optional<Flip> named(String word) {
    return Arrays.stream(values()).filter(flip -> flip.name().equalsIgnoreCase(word)).findFirst();
  }

  /** As files and specs spell it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean reflects() {
    return reflects;
  }

  boolean reverses() {
    return reverses;
  }

  /** The flip of a copy that lies as {@code inner} says within a copy that lies this way. */
  Flip after(Flip inner) {
    if (reverses == inner.reverses) {
      return reflects == inner.reflects ? PLAIN : REFLECT;
    }
    return reflects == inner.reflects ? REVERSE : BOTH;
  }

  /** The similarity that lays the segment from (0, 0) to (1, 0) on this one. */
  public Affine onto(Point start, Point end) {
    Point origin = reverses ? end : start;
    Point tip = reverses ? start : end;
    double dx = tip.x() - origin.x();
    double dy = tip.y() - origin.y();
    double side = reflects ? -1 : 1;
    return new Affine(dx, -side * dy, origin.x(), dy, side * dx, origin.y());
  }
}
