package flamesweep.internal.kernels.device.code;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.math.Draws;
import flamesweep.internal.kernels.math.PortableVariations;

/**
 * The steps of a chain, as a function of the seeds, so that the backward pass can take them again.
 *
 * <p>Neighbouring threads stay on one path through the code: a team of chains shares the kind of
 * each step's generator, and each picks its own generator of that kind. Chains with the same picks
 * would soon be at the same point. So the burn-in is each chain's own, after which it forks into
 * several points, and each step moves one of them at random. Every point then has a history of its
 * own, made of independent picks with the right chances.
 */
public final class Sampler {
  public static final int MOST_POINTS = 8;

  // A point: its place, and then its colour.
  static final int X = 0;
  static final int Y = 1;
  static final int COLOR = 2;
  static final int POINT = 6;

  // What a step's seed is used for. Sampling.restart takes the first two.
  private static final int PICK = 2;
  private static final int SLOT = 3;
  private static final int KIND = 4;
  private static final int DITHER = 5;

  private Sampler() {}

  /** The burn-in included. */
  static int steps(int[] orders, int chain) {
    int each = orders[KernelParams.SAMPLES] / orders[KernelParams.CHAINS];
    int left = orders[KernelParams.SAMPLES] - each * orders[KernelParams.CHAINS];
    return Sampling.BURN_IN + each + (chain < left ? 1 : 0);
  }

  /** Where a given chain is in the table, or 0. */
  static int script(int[] orders, int layer, int chain) {
    int length = Table.PICKS + steps(orders, chain);
    int at = orders[KernelParams.SCRIPT] + (layer * orders[KernelParams.CHAINS] + chain) * length;
    return orders[KernelParams.SCRIPT] == 0 ? 0 : at;
  }

  /** Step t has the seed {@code firstSeed + t * stride}: 63 bits tell one chain from another. */
  static int firstSeed(int[] orders, int[] table, int script, int layer, int chain) {
    return script == 0 ? mix(orders[KernelParams.SEED], layer, chain) : table[script + Table.CHAIN_SEED];
  }

  static int stride(int[] orders, int script, int layer, int chain) {
    return script == 0 ? mix(orders[KernelParams.SECOND_SEED], layer, chain) | 1 : 1;
  }

  static int teamSeed(int[] orders, int layer, int chain) {
    return mix(
        orders[KernelParams.SEED] ^ orders[KernelParams.SECOND_SEED],
        layer,
        chain >> orders[KernelParams.TEAM_SHIFT]);
  }

  private static int mix(int seed, int layer, int chain) {
    return Draws.hash(Draws.hash(seed + layer) ^ chain);
  }

  /** Sets the first point. */
  static void start(int[] table, int script, int seed, float[] points) {
    points[X] = Sampling.restart(~seed, 0);
    points[Y] = Sampling.restart(~seed, 1);
    if (script > 0) {
      points[X] = Table.START_UNIT * table[script + Table.START_X];
      points[Y] = Table.START_UNIT * table[script + Table.START_Y];
    }
    for (int c = 0; c < 4; c++) {
      points[COLOR + c] = 0;
    }
  }

  /** Copies the first point to the others once the burn-in is over. */
  static void fork(int[] orders, int step, float[] points) {
    int end = step == Sampling.BURN_IN ? POINT * orders[KernelParams.POINTS] : 0;
    for (int i = POINT; i < end; i++) {
      points[i] = points[i - POINT];
    }
  }

  /** Which point a step moves. */
  static int slot(int[] orders, int step, int seed) {
    int last = step < Sampling.BURN_IN ? 0 : orders[KernelParams.POINTS] - 1;
    return Draws.hash(seed + Draws.offset(0, SLOT)) & last;
  }

  /** The record of a step's generator. */
  static int pick(
      int[] table, float[] chances, int script, int layer, int step, int seed, int teamSeed) {
    int shared = step < Sampling.BURN_IN ? seed : Draws.hash(step) ^ teamSeed;
    int kind =
        Table.find(
            chances,
            table[Table.HEADER * layer + Table.FIRST_KIND],
            table[Table.HEADER * layer + Table.END_KIND],
            Draws.uniform(shared, 0, KIND));
    int entry = Table.find(chances, table[kind], table[kind + 1], Draws.uniform(seed, 0, PICK));
    return table[script == 0 ? entry : script + Table.PICKS + step];
  }

  /**
   * Moves the point at {@code p}.
   *
   * @param sum is left with the sum of the variations
   * @return 1, or 0 if the point was lost and has started again
   */
  static int advance(
      int[] table,
      float[] values,
      int generator,
      float beta,
      int seed,
      float[] points,
      int p,
      float[] sum) {
    int at = table[generator + Table.NUMBERS_AT];
    float innerX = row(values, at + LayerLayout.AFFINE, points[p + X], points[p + Y]);
    float innerY = row(values, at + LayerLayout.AFFINE + 3, points[p + X], points[p + Y]);
    sum[0] = 0;
    sum[1] = 0;
    for (int term = 0; term < table[generator + Table.TERM_COUNT]; term++) {
      int pair = generator + Table.TERMS + 2 * term;
      PortableVariations.forward(
          table[pair + 1], innerX, innerY, values, at, table[pair], seed, sum);
    }
    float x = row(values, at + LayerLayout.POST, sum[0], sum[1]);
    float y = row(values, at + LayerLayout.POST + 3, sum[0], sum[1]);
    int kept = flag(Math.abs(x) < Sampling.ESCAPE) & flag(Math.abs(y) < Sampling.ESCAPE);
    points[p + X] = x;
    points[p + Y] = y;
    if (kept == 0) {
      points[p + X] = Sampling.restart(seed, 0);
      points[p + Y] = Sampling.restart(seed, 1);
    }
    float share = 1 - 1 / beta;
    for (int c = 0; c < 4; c++) {
      points[p + COLOR + c] += (values[at + LayerLayout.COLOR + c] - points[p + COLOR + c]) * share;
    }
    return kept;
  }

  /** One coordinate of an affine map. */
  static float row(float[] values, int at, float x, float y) {
    return values[at] * x + values[at + 1] * y + values[at + 2];
  }

  /** A channel of a point's colour, held to what the sums have room for. */
  static float color(float[] points, int p, int channel) {
    return Math.min(1f, Math.max(0f, points[p + COLOR + channel]));
  }

  /** Added before rounding down, it leaves a fixed-point sum with no bias. */
  static float dither(int seed) {
    return Draws.uniform(seed, 0, DITHER);
  }

  /** Conditions are joined as ints, since each {@code &&} would be a branch. */
  static int flag(boolean condition) {
    return condition ? 1 : 0;
  }
}
