package flamesweep.internal.kernels.curve;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.curve.BaseShape;
import flamesweep.internal.flame.curve.Curve;
import flamesweep.internal.flame.curve.Flip;
import flamesweep.internal.flame.curve.Point;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Curves for tests. */
final class Curves {
  private Curves() {}

  static Curve of(BaseShape base, int depth, double sigma) {
    return new Curve(
        1,
        Rgba.BLACK,
        Rgba.WHITE,
        new Point(-0.8, 0.4),
        new Point(0.8, 0.3),
        base,
        depth,
        sigma,
        0);
  }

  /** A bent Koch base with random flips, which usually crosses itself. */
  static BaseShape random(long seed) {
    Random random = new Random(seed);
    double[] offsets = BaseShape.KOCH.offsets();
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] += random.nextDouble(-0.2, 0.2);
    }
    List<Flip> flips = Stream.generate(() -> Flip.values()[random.nextInt(4)]).limit(4).toList();
    return BaseShape.ofOffsets(offsets, flips);
  }

  /** To each segment in turn, by other arithmetic than the product's. */
  static double[] distances(double[] vertices, double x, double y) {
    double[] distances = new double[vertices.length / 2 - 1];
    for (int i = 0; i < distances.length; i++) {
      distances[i] =
          Line2D.ptSegDist(
              vertices[2 * i], vertices[2 * i + 1], vertices[2 * i + 2], vertices[2 * i + 3], x, y);
    }
    return distances;
  }
}
