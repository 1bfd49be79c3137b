package flamesweep.internal.flame.curve;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Counts where a curve crosses itself, from its segments rather than from pixels. */
public final class Crossings {
  private Crossings() {}

  /** The pairs of non-adjacent segments that pass through each other. Touching does not count. */
  public static long of(Curve curve) {
    return of(curve.vertices());
  }

  public static long of(double[] vertices) {
    int[] fromLeft =
        IntStream.range(0, vertices.length / 2 - 1)
            .boxed()
            .sorted(Comparator.comparingDouble(index -> left(vertices, index)))
            .mapToInt(Integer::intValue)
            .toArray();
    long count = 0;
    for (int i = 0; i < fromLeft.length; i++) {
      int one = fromLeft[i];
      double right = Math.max(vertices[2 * one], vertices[2 * one + 2]);
      for (int j = i + 1; j < fromLeft.length && left(vertices, fromLeft[j]) <= right; j++) {
        int other = fromLeft[j];
        if (Math.abs(one - other) > 1
            && straddles(vertices, one, other)
            && straddles(vertices, other, one)) {
          count++;
        }
      }
    }
    return count;
  }

  private static double left(double[] vertices, int index) {
    return Math.min(vertices[2 * index], vertices[2 * index + 2]);
  }

  /** Whether the ends of {@code other} lie on both sides of a segment's line, beyond rounding. */
  private static boolean straddles(double[] vertices, int index, int other) {
    Segment line = Segment.of(vertices, index);
    double start = line.side(vertices[2 * other], vertices[2 * other + 1]);
    double end = line.side(vertices[2 * other + 2], vertices[2 * other + 3]);
    double rounding = 1e-13 * (Math.abs(line.dx()) + Math.abs(line.dy()));
    return (start > rounding && end < -rounding) || (start < -rounding && end > rounding);
  }
}
