package flamesweep.internal.kernels.layout;

import flamesweep.internal.flame.Palette;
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

  /** How many of a sample's last picks answer for it in the gradient of the weights. */
  public static final int PICKS_CREDITED = 4;

  private static final int FINAL_SEED_STEP = 0x632be5ab;

  // What a step's seed is used for, beside the two coordinates of a new start.
  private static final int START_INDEX = 6;
  private static final int FINAL_CHANCE = 7;
  private static final int COPY = 12;

  private Sampling() {}

  /** The random number that picks a step's copy. */
  public static float copyDraw(int seed) {
    return Draws.uniform(seed, 0, COPY);
  }

  /** The palette index with which a chain starts. */
  public static float startIndex(int seed) {
    return Draws.uniform(seed, 0, START_INDEX);
  }

  /** The seed of a sample's first, second, ... final generator, given that of its step. */
  public static int finalSeed(int seed, int ordinal) {
    return seed + ordinal * FINAL_SEED_STEP;
  }

  /** Whether a final generator with this seed and this opacity is applied. */
  public static boolean applies(int finalSeed, float opacity) {
    return Draws.uniform(finalSeed, 0, FINAL_CHANCE) < opacity;
  }

  /**
   * Where an index lies among a palette's colours. Training mixes the two nearest even where a
   * render would not, since steps have no slope.
   */
  public static float palettePlace(float index, boolean blends) {
    return Math.min(Palette.SIZE - 1f, Math.max(0f, index * Palette.SIZE - (blends ? 0 : 0.5f)));
  }

  /** The first of the two colours that a place mixes. */
  public static int paletteSlot(float place) {
    return Math.min(Palette.SIZE - 2, (int) place);
  }

  /** How fast the place moves with the index. */
  public static float paletteSlope(float place) {
    return (place > 0 ? Palette.SIZE : 0) * (place < Palette.SIZE - 1 ? 1 : 0);
  }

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
