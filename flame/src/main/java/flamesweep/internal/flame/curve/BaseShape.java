package flamesweep.internal.flame.curve;

import flamesweep.internal.flame.Affine;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A path from (0, 0) to (1, 0). Replacing each of its pieces by a copy of the whole, again and
 * again, makes the curve.
 *
 * @param points the control points, between the two ends
 * @param flips one for each piece, so one more than there are points
 */
public record BaseShape(List<Point> points, List<Flip> flips) implements Serializable {
  public static final int MAX_POINTS = 63;

  private static final Point START = new Point(0, 0);
  private static final Point END = new Point(1, 0);
  private static final double ROOT_3 = Math.sqrt(3);

  public static final BaseShape KOCH =
      new BaseShape(
          List.of(new Point(1 / 3.0, 0), new Point(0.5, -ROOT_3 / 6), new Point(2 / 3.0, 0)),
          List.of(Flip.PLAIN, Flip.PLAIN, Flip.PLAIN, Flip.PLAIN));

  public static final BaseShape ARROWHEAD =
      new BaseShape(
          List.of(new Point(0.25, -ROOT_3 / 4), new Point(0.75, -ROOT_3 / 4)),
          List.of(Flip.REFLECT, Flip.PLAIN, Flip.REFLECT));

  public BaseShape {
    points = List.copyOf(points);
    flips = List.copyOf(flips);
    if (points.isEmpty() || flips.size() != points.size() + 1) {
      throw new IllegalArgumentException(points + " do not make pieces for " + flips);
    }
  }

  /**
   * The base that these steps trace. What they miss the far end by is shared evenly among them.
   *
   * @param offsets x and y of each piece's step; further numbers are ignored
   */
  public static BaseShape ofOffsets(double[] offsets, List<Flip> flips) {
    int pieces = flips.size();
    double missedX = END.x();
    double missedY = END.y();
    for (int i = 0; i < pieces; i++) {
      missedX -= offsets[2 * i];
      missedY -= offsets[2 * i + 1];
    }
    List<Point> points = new ArrayList<>();
    Point at = START;
    for (int i = 0; i < pieces - 1; i++) {
      at =
          new Point(
              at.x() + offsets[2 * i] + missedX / pieces,
              at.y() + offsets[2 * i + 1] + missedY / pieces);
      points.add(at);
    }
    return new BaseShape(points, flips);
  }

  /** The step from each point to the next, x and y interleaved. */
  public double[] offsets() {
    double[] offsets = new double[2 * pieces()];
    for (int i = 0; i < pieces(); i++) {
      offsets[2 * i] = corner(i + 1).x() - corner(i).x();
      offsets[2 * i + 1] = corner(i + 1).y() - corner(i).y();
    }
    return offsets;
  }

  /** Turns the gradient of the corners, ends included, into that of {@link #ofOffsets}'s steps. */
  public double[] offsetGradient(double[] ofCorners) {
    double[] gradient = new double[2 * pieces()];
    for (int axis = 0; axis < 2; axis++) {
      double later = 0;
      double total = 0;
      for (int i = pieces() - 2; i >= 0; i--) {
        later += ofCorners[2 * (i + 1) + axis];
        gradient[2 * i + axis] = later;
        total += later;
      }
      for (int i = 0; i < pieces(); i++) {
        gradient[2 * i + axis] -= total / pieces();
      }
    }
    return gradient;
  }

  public int pieces() {
    return flips.size();
  }

  /** Where piece {@code i} starts, and the one before it ends. */
  public Point corner(int i) {
    return i == 0 ? START : i == pieces() ? END : points.get(i - 1);
  }

  /** How much a piece shrinks the whole. */
  public double scale(int piece) {
    return corner(piece).distanceTo(corner(piece + 1));
  }

  /** Maps the whole curve onto a piece. */
  public Affine similarity(int piece) {
    return flips.get(piece).onto(corner(piece), corner(piece + 1));
  }

  public BaseShape withFlips(List<Flip> others) {
    return new BaseShape(points, others);
  }

  /**
   * Much the same figure with this many control points. While there is room, the longest piece is
   * replaced by a copy of the base, which leaves the limit curve as it is; then it is halved.
   */
  public BaseShape withPoints(int count) {
    if (count < points.size()) {
      List<Point> fewer = new ArrayList<>();
      for (int i = 1; i <= count; i++) {
        double along = (double) i * pieces() / (count + 1);
        fewer.add(corner((int) along).toward(corner((int) along + 1), along % 1));
      }
      return new BaseShape(fewer, flips.subList(0, count + 1));
    }
    BaseShape halves =
        new BaseShape(List.of(START.toward(END, 0.5)), List.of(Flip.PLAIN, Flip.PLAIN));
    BaseShape grown = this;
    while (grown.points.size() < count) {
      grown =
          grown.replace(
              grown.longest(), count - grown.points.size() >= points.size() ? this : halves);
    }
    return grown;
  }

  /** The first of those that are equal but for rounding. */
  private int longest() {
    return IntStream.range(0, pieces())
        .reduce((best, i) -> scale(i) > scale(best) + 1e-9 ? i : best)
        .orElseThrow();
  }

  private BaseShape replace(int piece, BaseShape inner) {
    Affine map = similarity(piece);
    Flip outer = flips.get(piece);
    List<Point> placed =
        inner.points.stream()
            .map(p -> new Point(map.mapX(p.x(), p.y()), map.mapY(p.x(), p.y())))
            .toList();
    List<Flip> turned = inner.flips.stream().map(outer::after).toList();
    List<Point> morePoints = new ArrayList<>(points);
    morePoints.addAll(piece, outer.reverses() ? placed.reversed() : placed);
    List<Flip> moreFlips = new ArrayList<>(flips);
    moreFlips.remove(piece);
    moreFlips.addAll(piece, outer.reverses() ? turned.reversed() : turned);
    return new BaseShape(morePoints, moreFlips);
  }
}
