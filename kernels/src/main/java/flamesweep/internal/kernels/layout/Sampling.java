package flamesweep.internal.kernels.layout;

import flamesweep.internal.kernels.math.Draws;

/** The sampler's constants, the same on every backend. */
public final class Sampling {
  /** A chain's first steps, which are not plotted. */
  public static final int BURN_IN = 20;

  /** A point this far out is lost: it is not plotted, and its chain starts again. */
  public static final float ESCAPE = 1e10f;

  /** The splatter's kernel sums to this over the plane. */
  public static final double SPLAT_INTEGRAL = Math.PI / 2;

  /** {@code white: max} is at least this, so that an empty layer has a tone curve. */
  public static final float LEAST_WHITE = 1e-3f;

  private Sampling() {}

  public static boolean isLost(float x, float y) {
    return !(Math.abs(x) < ESCAPE && Math.abs(y) < ESCAPE);
  }

  /** One coordinate of the point from which a lost chain starts again. */
  public static float restart(int seed, int axis) {
    return 2 * Draws.uniform(seed, 0, axis) - 1;
  }

  /** The limit for a step from this point: a far one multiplies its affine's gradient. */
  public static float limitFrom(float x, float y, float limit) {
    return limit / (1 + Math.abs(x) + Math.abs(y));
  }

  /** Cuts a gradient to the limit; one that is not a number becomes 0. */
  public static float clip(float gradient, float limit) {
    return Math.abs(gradient) < limit ? gradient : gradient > 0 ? limit : gradient < 0 ? -limit : 0;
  }
}
