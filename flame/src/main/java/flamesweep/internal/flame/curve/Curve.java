package flamesweep.internal.flame.curve;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.math.FloatMath;

/**
 * A whole picture of a curve. Places and lengths are in the frame, whose longer side spans [-1, 1].
 *
 * @param aspect the frame's width / height
 * @param depth how many times the motif is applied: 1 is the motif itself
 * @param sigma a point at distance d from the nearest segment has exp(-d² / sigma²) of ink
 * @param levels how many times that picture is then mapped through the similarities, line and all
 */
public record Curve(
    double aspect,
    Rgba background,
    Rgba ink,
    Point from,
    Point to,
    BaseShape motif,
    int depth,
    double sigma,
    int levels) {
  public static final int MAX_DEPTH = 20;
  public static final int MAX_LEVELS = 20;
  public static final double MIN_SIGMA = 1e-9;
  public static final double MAX_SIGMA = 100;

  /**
   * From this many sigmas on, the ink is below one step of a 16-bit picture, and counts as none.
   */
  static final double REACH = 3.5;

  /** The amount of ink, given (distance / sigma)². */
  static float inkAt(double exponent) {
    return exponent < REACH * REACH ? FloatMath.exp((float) -exponent) : 0;
  }

  /** From the motif's plane to the frame. */
  public Affine placement() {
    return Flip.PLAIN.onto(from, to);
  }

  /** How many segments it has, the added levels included. */
  public double segments() {
    return StrictMath.pow(motif.pieces(), depth + levels);
  }

  /** The corners of all its segments in the frame, in order, x and y interleaved. */
  public double[] vertices() {
    return new Expansion(motif, depth + levels, placement()).vertices();
  }

  public Curve withMotif(BaseShape other) {
    return new Curve(aspect, background, ink, from, to, other, depth, sigma, levels);
  }

  public Curve withLevels(int other) {
    return new Curve(aspect, background, ink, from, to, motif, depth, sigma, other);
  }

  public Curve withSigma(double other) {
    return new Curve(aspect, background, ink, from, to, motif, depth, other, levels);
  }
}
