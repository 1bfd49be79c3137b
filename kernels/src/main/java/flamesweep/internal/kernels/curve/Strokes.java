package flamesweep.internal.kernels.curve;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.curve.BaseShape;
import flamesweep.internal.flame.curve.Curve;
import flamesweep.internal.flame.curve.Point;
import flamesweep.internal.flame.curve.Segment;
import flamesweep.internal.kernels.math.FloatMath;
import flamesweep.internal.kernels.pixels.Viewport;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The segments of a curve, in pixels, found as they are needed: a copy that lies outside the part
 * being drawn is never opened, and one far smaller than a pixel is a single stroke.
 */
final class Strokes {
  /** A segment, and the sigma of its ink. */
  record Stroke(Segment segment, double sigma) {}

  /** A rectangle in pixels. */
  record Box(double left, double top, double right, double bottom) {
    boolean isWithin(double distance, double x, double y) {
      double dx = Math.max(0, Math.max(left - x, x - right));
      double dy = Math.max(0, Math.max(top - y, y - bottom));
      return dx * dx + dy * dy <= distance * distance;
    }
  }

  /**
   * From this many sigmas on, the ink is below one step of a 16-bit picture, and counts as none.
   */
  static final double REACH = 3.5;

  /** A thinner line would fall between the pixels' centres. */
  static final double THINNEST = 0.6;

  /** A copy with a smaller radius, in pixels, is drawn as its chord. */
  private static final double SPECK = 0.2;

  private final Curve curve;
  private final Affine toPixels;
  private final double length;
  private final double sigma;
  private final Affine[] similarities;
  private final double[] scales;

  /** By the levels that remain: how far a copy of length 1 reaches from the middle of its chord. */
  private final double[] radii;

  /** By the added levels that remain: the most that they multiply sigma by. */
  private final double[] thinnings;

  /** The amount of ink, given (distance / sigma)². */
  static float inkAt(double exponent) {
    return exponent < REACH * REACH ? FloatMath.exp((float) -exponent) : 0;
  }

  Strokes(Curve curve, Viewport viewport) {
    this.curve = curve;
    BaseShape base = curve.base();
    toPixels = viewport.toPixels().after(curve.placement());
    length = viewport.scale() * curve.from().distanceTo(curve.to());
    sigma = viewport.scale() * curve.sigma();
    similarities =
        IntStream.range(0, base.pieces()).mapToObj(base::similarity).toArray(Affine[]::new);
    scales = IntStream.range(0, base.pieces()).mapToDouble(base::scale).toArray();
    radii = new double[curve.depth() + curve.levels() + 1];
    thinnings = new double[radii.length];
    radii[0] = 0.5;
    thinnings[0] = 1;
    for (int k = 1; k < radii.length; k++) {
      for (int piece = 0; piece < scales.length; piece++) {
        Point middle = base.corner(piece).toward(base.corner(piece + 1), 0.5);
        radii[k] =
            Math.max(radii[k], middle.distanceTo(new Point(0.5, 0)) + scales[piece] * radii[k - 1]);
        thinnings[k] = Math.max(thinnings[k], scales[piece] * thinnings[k - 1]);
      }
    }
  }

  /**
   * Gives the taker every stroke whose ink may reach the box, until it returns false.
   *
   * @return whether it took them all
   */
  boolean near(Box box, Predicate<Stroke> taker) {
    return open(toPixels, length, sigma, radii.length - 1, box, taker);
  }

  private boolean open(
      Affine copy,
      double copyLength,
      double copySigma,
      int remaining,
      Box box,
      Predicate<Stroke> taker) {
    int added = Math.max(0, remaining - curve.depth());
    double radius = copyLength * radii[remaining];
    double widest = Math.max(THINNEST, copySigma * thinnings[added]);
    if (!box.isWithin(radius + Strokes.REACH * widest, copy.mapX(0.5, 0), copy.mapY(0.5, 0))) {
      return true;
    }
    if (remaining == 0 || radius < SPECK) {
      return taker.test(new Stroke(Segment.of(copy.c(), copy.f(), copy.a(), copy.d()), widest));
    }
    for (int piece = 0; piece < scales.length; piece++) {
      double pieceSigma = added > 0 ? copySigma * scales[piece] : copySigma;
      if (!open(
          copy.after(similarities[piece]),
          copyLength * scales[piece],
          pieceSigma,
          remaining - 1,
          box,
          taker)) {
        return false;
      }
    }
    return true;
  }
}
