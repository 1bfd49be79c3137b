package flamesweep.internal.kernels.curve;

import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.curve.Segment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Each pixel's nearest segment, and its distance. A segment visits only the pixels that its ink
 * reaches, so the cost is that of the segments plus that of the pixels. All is in pixels.
 */
final class NearestSegments {
  private final Size size;
  private final double sigma;
  private final double reach;
  private final int[] segments;
  private final double[] exponents;
  private double[] vertices = {};
  private long visits;

  /** Looks no further than {@code sigmas} times sigma from a pixel. */
  NearestSegments(Size size, double sigma, double sigmas) {
    reach = sigmas * sigma;
    this.size = size;
    this.sigma = sigma;
    segments = new int[(int) size.pixels()];
    exponents = new double[segments.length];
  }

  /**
   * Searches a path.
   *
   * @param taken if given, each pixel passes over its segment there and that one's two neighbours,
   *     which touch it whether or not the path crosses itself
   */
  void find(double[] path, @Nullable NearestSegments taken) {
    vertices = path;
    visits = 0;
    Arrays.fill(segments, 0);
    Arrays.fill(exponents, Double.POSITIVE_INFINITY);
    for (int index = 0; index < path.length / 2 - 1; index++) {
      visit(index, taken == null ? null : taken.segments);
    }
  }

  private void visit(int index, int @Nullable [] taken) {
    Segment segment = Segment.of(vertices, index);
    double top = segment.y() + Math.min(0, segment.dy());
    double bottom = segment.y() + Math.max(0, segment.dy());
    double scale = 1 / (sigma * sigma);
    boolean tall = bottom - top > reach;
    int lastRow = last(bottom + reach, size.height());
    for (int row = first(top - reach); row <= lastRow; row++) {
      double y = row + 0.5;
      // Only the stretch within reach of this row counts, or a long diagonal would visit its box.
      double enters = tall ? (Math.max(top, y - reach) - segment.y()) / segment.dy() : 0;
      double leaves = tall ? (Math.min(bottom, y + reach) - segment.y()) / segment.dy() : 1;
      double left = segment.x() + Math.min(enters * segment.dx(), leaves * segment.dx());
      double right = segment.x() + Math.max(enters * segment.dx(), leaves * segment.dx());
      int firstColumn = first(left - reach);
      int lastColumn = last(right + reach, size.width());
      visits += Math.max(0L, (long) lastColumn - firstColumn + 1);
      for (int column = firstColumn; column <= lastColumn; column++) {
        int pixel = row * size.width() + column;
        double exponent = scale * segment.squaredDistance(column + 0.5, y);
        if (exponent < exponents[pixel] && (taken == null || Math.abs(taken[pixel] - index) > 1)) {
          exponents[pixel] = exponent;
          segments[pixel] = index;
        }
      }
    }
  }

  private static int first(double low) {
    return Math.max(0, (int) (low + 0.5));
  }

  private static int last(double high, int count) {
    return Math.min(count - 1, (int) Math.floor(high - 0.5));
  }

  /** Each pixel's (distance / sigma)². Beyond the reach it may be too large, or infinite. */
  double[] exponents() {
    return exponents;
  }

  /** How many distances the last search measured. */
  long visits() {
    return visits;
  }

  /** Given the gradient of each pixel's exponent, adds to that of the vertices. */
  void backward(double[] ofExponents, double[] ofVertices) {
    for (int row = 0, pixel = 0; row < size.height(); row++) {
      for (int column = 0; column < size.width(); column++, pixel++) {
        if (ofExponents[pixel] != 0) {
          Segment segment = Segment.of(vertices, segments[pixel]);
          // The distance is least at this share, so the share's own movement adds nothing.
          double share = segment.nearestShare(column + 0.5, row + 0.5);
          double pull = -2 * ofExponents[pixel] / (sigma * sigma);
          double dx = pull * (column + 0.5 - segment.x() - share * segment.dx());
          double dy = pull * (row + 0.5 - segment.y() - share * segment.dy());
          int at = 2 * segments[pixel];
          ofVertices[at] += (1 - share) * dx;
          ofVertices[at + 1] += (1 - share) * dy;
          ofVertices[at + 2] += share * dx;
          ofVertices[at + 3] += share * dy;
        }
      }
    }
  }
}
