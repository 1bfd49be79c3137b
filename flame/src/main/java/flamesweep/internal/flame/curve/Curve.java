package flamesweep.internal.flame.curve;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Fractal;
import flamesweep.internal.flame.Rgba;

/**
 * A whole picture of a curve. Places and lengths are in the frame, whose longer side spans [-1, 1].
 *
 * @param aspect the frame's width / height
 * @param depth how many times the base shape is applied: 1 is the base shape itself
 * @param sigma a point at distance d from the nearest segment has exp(-d² / sigma²) of ink
 * @param levels how many times that picture is then mapped through the similarities, line and all
 */
public record Curve(
    double aspect,
    Rgba background,
    Rgba ink,
    Point from,
    Point to,
    BaseShape base,
    int depth,
    double sigma,
    int levels)
    implements Fractal {
  public static final int MAX_DEPTH = 20;
  public static final int MAX_LEVELS = 20;
  public static final double MIN_SIGMA = 1e-9;
  public static final double MAX_SIGMA = 100;

  /** From the base shape's plane to the frame. */
  public Affine placement() {
    return Flip.PLAIN.onto(from, to);
  }

  /** How many segments it has, the added levels included. */
  public double segments() {
    return StrictMath.pow(base.pieces(), depth + levels);
  }

  /** The corners of all its segments in the frame, in order, x and y interleaved. */
  public double[] vertices() {
    return new Expansion(base, depth + levels, placement()).vertices();
  }

  public Curve withBase(BaseShape other) {
    return new Curve(aspect, background, ink, from, to, other, depth, sigma, levels);
  }

  public Curve withLevels(int other) {
    return new Curve(aspect, background, ink, from, to, base, depth, sigma, other);
  }

  @Override
  public String toJson() {
    return CurveJson.write(this);
  }

  public Curve withSigma(double other) {
    return new Curve(aspect, background, ink, from, to, base, depth, other, levels);
  }
}
