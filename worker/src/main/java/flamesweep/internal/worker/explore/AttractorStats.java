package flamesweep.internal.worker.explore;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.kernels.points.PointBatch;
import java.util.stream.DoubleStream;

/** Where a layer's points go, from a few thousand of them. It is the same on every backend. */
final class AttractorStats {
  static final int MOVES = 256 * 300;

  private static final int POINTS = 256;
  private static final int SETTLING_STEPS = 100;
  private static final int STEPS_AN_EXTENT = 100;

  /** The share of points on each side that may lie outside the frame's box. */
  private static final double TAIL = 0.01;

  /** The box reaches at most this many quartile ranges past the quartiles, however long a tail. */
  private static final double MOST_RANGES = 1.5;

  private static final double MARGIN = 1.12;

  /** Floats show only their own rounding in a figure this small beside its distance from 0. */
  private static final double SPECK = 1e-4;

  private static final double MOST_LOST = 1e-3;
  private static final double MOST_GROWTH = 2;

  private record Span(double low, double high) {
    static Span of(DoubleStream coordinates) {
      double[] sorted = coordinates.sorted().toArray();
      if (sorted.length == 0) {
        return new Span(0, 0);
      }
      int tail = (int) (TAIL * sorted.length);
      double lower = sorted[sorted.length / 4];
      double upper = sorted[3 * sorted.length / 4];
      double reach = MOST_RANGES * (upper - lower);
      return new Span(
          Math.max(sorted[tail], lower - reach),
          Math.min(sorted[sorted.length - 1 - tail], upper + reach));
    }

    double middle() {
      return (low + high) / 2;
    }

    double length() {
      return high - low;
    }
  }

  private record Extent(Span across, Span down, int lost) {
    static Extent at(PointBatch batch, int steps) {
      DoubleStream.Builder xs = DoubleStream.builder();
      DoubleStream.Builder ys = DoubleStream.builder();
      int lost = 0;
      for (int step = 0; step < steps; step++) {
        lost +=
            batch.move(
                (x, y) -> {
                  xs.add(x);
                  ys.add(y);
                });
      }
      return new Extent(Span.of(xs.build()), Span.of(ys.build()), lost);
    }

    double side() {
      return Math.max(across.length(), down.length());
    }

    double distance() {
      return Math.max(Math.abs(across.middle()), Math.abs(down.middle()));
    }
  }

  private final Extent early;
  private final Extent late;

  AttractorStats(Layer layer, long seed) {
    PointBatch batch = new PointBatch(layer, POINTS, seed);
    for (int step = 0; step < SETTLING_STEPS; step++) {
      batch.move((_, _) -> {});
    }
    early = Extent.at(batch, STEPS_AN_EXTENT);
    late = Extent.at(batch, STEPS_AN_EXTENT);
  }

  /** Its points escape, or keep spreading. */
  boolean explodes() {
    return early.lost + late.lost > MOST_LOST * 2 * POINTS * STEPS_AN_EXTENT
        || (!isSpeck() && late.side() > MOST_GROWTH * early.side());
  }

  /** Most of its points end up in one place. */
  boolean isSpeck() {
    return late.side() <= SPECK * Math.max(1, late.distance());
  }

  /** Maps most of its points into a frame of this aspect. */
  Affine framing(double aspect) {
    double needed =
        MARGIN
            * Math.max(
                late.across.length() / Math.min(1, aspect),
                late.down.length() * Math.max(1, aspect));
    double scale = isSpeck() ? 1 : 2 / needed;
    return explodes()
        ? Affine.IDENTITY
        : new Affine(
            scale, 0, -scale * late.across.middle(), 0, scale, -scale * late.down.middle());
  }
}
