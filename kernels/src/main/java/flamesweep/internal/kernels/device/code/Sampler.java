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
 * own, made of independent picks with the right cdf.
 */
public final class Sampler {
  public static final int MOST_POINTS = 8;

  // A point: its place, and then its colour.
  static final int X = 0;
  static final int Y = 1;
  static final int COLOR = 2;
  static final int POINT = 6;

  /**
   * After a chain's points: a copy of the one that moved, on its way through the final generators.
   */
  static final int SHOWN = MOST_POINTS * POINT;

  /** And then the four channels that its sample adds. */
  static final int RGBA = SHOWN + POINT;

  /** The length of the array that holds them all. */
  static final int POINTS_LENGTH = RGBA + 4;

  // What a step's seed is used for. Sampling.restart takes the first two.
  private static final int PICK = 2;
  private static final int SLOT = 3;
  private static final int KIND = 4;
  private static final int DITHER = 5;

  private Sampler() {}

  /** The burn-in included. */
  static int steps(int[] params, int chain) {
    int each = params[KernelParams.SAMPLES] / params[KernelParams.CHAINS];
    int left = params[KernelParams.SAMPLES] - each * params[KernelParams.CHAINS];
    return params[KernelParams.BURN_IN] + each + (chain < left ? 1 : 0);
  }

  /** Step t has the seed {@code firstSeed + t * stride}: 63 bits tell one chain from another. */
  static int firstSeed(int[] params, int layer, int chain) {
    return mix(params[KernelParams.SEED], layer, chain);
  }

  static int stride(int[] params, int layer, int chain) {
    return mix(params[KernelParams.SECOND_SEED], layer, chain) | 1;
  }

  static int teamSeed(int[] params, int layer, int chain) {
    return mix(
        params[KernelParams.SEED] ^ params[KernelParams.SECOND_SEED],
        layer,
        chain >> params[KernelParams.TEAM_SHIFT]);
  }

  private static int mix(int seed, int layer, int chain) {
    return Draws.hash(Draws.hash(seed + layer) ^ chain);
  }

  /** Sets the first point. */
  static void start(int[] table, int header, int seed, float[] points) {
    points[X] = Sampling.restart(~seed, 0);
    points[Y] = Sampling.restart(~seed, 1);
    for (int c = 0; c < 4; c++) {
      points[COLOR + c] = 0;
    }
    points[COLOR] = table[header + Table.PALETTE_AT] > 0 ? Sampling.startIndex(seed) : 0;
  }

  /** Copies the first point to the others once the burn-in is over. */
  static void fork(int[] params, int step, float[] points) {
    int end = step == params[KernelParams.BURN_IN] ? POINT * params[KernelParams.POINTS] : 0;
    for (int i = POINT; i < end; i++) {
      points[i] = points[i - POINT];
    }
  }

  /** Which point a step moves. */
  static int slot(int[] params, int step, int seed) {
    int last = step < params[KernelParams.BURN_IN] ? 0 : params[KernelParams.POINTS] - 1;
    return Draws.hash(seed + Draws.offset(0, SLOT)) & last;
  }

  /**
   * The record of a step's generator.
   *
   * @param chaos the row of the last step's generator, or 0
   */
  static int pick(
      int[] params,
      int[] table,
      float[] cdf,
      int header,
      int chaos,
      int step,
      int seed,
      int teamSeed) {
    int shared = step < params[KernelParams.BURN_IN] ? seed : Draws.hash(step) ^ teamSeed;
    int kind =
        Table.find(
            cdf,
            table[header + Table.FIRST_KIND],
            table[header + Table.END_KIND],
            Draws.uniform(shared, 0, KIND));
    int from = chaos > 0 ? chaos : table[kind];
    int until = chaos > 0 ? chaos + Table.entries(table, header) : table[kind + 1];
    int found = Table.find(cdf, from, until, Draws.uniform(seed, 0, PICK));
    return table[chaos > 0 ? Table.firstEntry(table, header) + found - chaos : found];
  }

  /** How many final generators a step's point goes on to. */
  static int finals(int[] params, int[] table, int header, int step) {
    return step < params[KernelParams.BURN_IN] ? 0 : table[header + Table.FINALS];
  }

  /** The record of what moves a step's point in a phase: its generator, and then each final one. */
  static int moverOf(int[] table, int header, int generator, int phase) {
    return phase > 0 ? table[table[header + Table.FIRST_FINAL] + phase - 1] : generator;
  }

  /** 1 if a phase's generator is applied, given the phase's own seed. */
  static int applies(int[] table, int mover, int phase, int seed) {
    return flag(phase < 1) | flag(Sampling.applies(seed, visibility(table, mover)));
  }

  static float visibility(int[] table, int generator) {
    return Table.UNIT * table[generator + Table.VISIBILITY];
  }

  /**
   * Takes a step of the point at {@code p}, and leaves its sample at {@link #SHOWN}. All phases
   * share one call of the variations, which are most of a kernel's code.
   *
   * @return 1, or 0 if the point was lost and has started again
   */
  static int step(
      int[] table,
      float[] values,
      int header,
      int generator,
      int finals,
      int seed,
      float[] points,
      int p,
      float[] sum) {
    int lost = 0;
    for (int phase = 0; phase < finals + 1; phase++) {
      int mover = moverOf(table, header, generator, phase);
      int ownSeed = Sampling.finalSeed(seed, phase);
      int at = phase > 0 ? SHOWN : p;
      if (applies(table, mover, phase, ownSeed) > 0) {
        lost |=
            flag(phase < 1) & (1 - advance(table, values, header, mover, ownSeed, points, at, sum));
        copy(points, at, points, SHOWN);
      }
    }
    return 1 - lost;
  }

  static void copy(float[] from, int fromAt, float[] to, int toAt) {
    for (int i = 0; i < POINT; i++) {
      to[toAt + i] = from[fromAt + i];
    }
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
      int header,
      int generator,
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
    // Past a palette index, the three other channels mean nothing.
    float share = speed(table, values, header, at);
    for (int c = 0; c < 4; c++) {
      points[p + COLOR + c] += (values[at + LayerLayout.COLOR + c] - points[p + COLOR + c]) * share;
    }
    return kept;
  }

  /**
   * The share of the way to its own colour that the generator whose numbers are at {@code own}
   * pulls.
   */
  static float speed(int[] table, float[] values, int header, int own) {
    return table[header + Table.PALETTE_AT] > 0
        ? values[own + LayerLayout.SPEED]
        : 1 - 1 / values[table[header + Table.NUMBERS_AT] + LayerLayout.BETA];
  }

  /** One coordinate of an affine map. */
  static float row(float[] values, int at, float x, float y) {
    return values[at] * x + values[at + 1] * y + values[at + 2];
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
