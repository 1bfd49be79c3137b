package flamesweep.internal.kernels.device.code;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.math.Primitives;

/**
 * Spreads a training step's samples over fixed-point sums, which are the same in any order.
 *
 * <p>A layer's cells are its pixels with a border of two, so no sample needs a test of the edges. A
 * cell is three words of two 32-bit fields: red and green, blue and alpha, and the density of
 * itself and of its right neighbour. A sample then takes 24 atomic additions, not 45.
 */
public final class Splatter {
  public static final int WORDS = 3;
  public static final int BORDER = 2;

  private Splatter() {}

  /**
   * The finest unit at which no field overflows, even with every sample on one pixel. A float has
   * no room for the dither beyond 2^20.
   */
  public static int unit(long samples) {
    return Math.clamp(Integer.MAX_VALUE / samples - 1, 1, 1 << 20);
  }

  /** A thread for each word of the sums. */
  public static void prepare(
      int thread, int[] params, int[] table, float[] values, float[] cdf, Object sums) {
    Primitives.ACTIVE.clear(sums, thread);
    if (thread < params[KernelParams.LAYERS]) {
      Table.weigh(thread, table, values, cdf);
    }
  }

  /** A thread for each walker of each layer. */
  public static void splat(
      int thread,
      int[] params,
      float[] floatParams,
      int[] table,
      float[] values,
      float[] cdf,
      Object sums) {
    int layer = thread / params[KernelParams.WALKERS];
    int header = Table.HEADER * layer;
    int at = table[header + Table.NUMBERS_AT];
    float[] points = new float[Sampler.POINTS_LENGTH];
    float[] sum = new float[2];
    for (int chain = thread - layer * params[KernelParams.WALKERS];
        chain < params[KernelParams.CHAINS];
        chain += params[KernelParams.WALKERS]) {
      int firstSeed = Sampler.firstSeed(params, layer, chain);
      int stride = Sampler.stride(params, layer, chain);
      int teamSeed = Sampler.teamSeed(params, layer, chain);
      int steps = Sampler.steps(params, chain);
      int chaos = 0;
      Sampler.start(table, header, firstSeed, points);
      for (int step = 0; step < steps; step++) {
        Sampler.fork(params, step, points);
        int seed = firstSeed + step * stride;
        int p = Sampler.POINT * Sampler.slot(params, step, seed);
        int generator = Sampler.pick(params, table, cdf, header, chaos, step, seed, teamSeed);
        chaos = table[generator + Table.CHAOS];
        int kept =
            Sampler.step(
                table,
                values,
                header,
                generator,
                Sampler.finals(params, table, header, step),
                seed,
                points,
                p,
                sum);
        float x = place(params, values, at, points, 0);
        float y = place(params, values, at, points, 1);
        if ((kept & reaches(params, table, generator, step, x, y)) != 0) {
          Shader.shade(
              table,
              values,
              header,
              Sampler.visibility(table, generator),
              Shader.place(table, header, points),
              points);
          spread(
              params,
              table[header + Table.SUMMED_IN],
              x,
              y,
              points,
              floatParams[KernelParams.UNIT],
              Sampler.dither(seed),
              sums);
        }
      }
    }
  }

  private static void spread(
      int[] params,
      int layer,
      float x,
      float y,
      float[] points,
      float unit,
      float dither,
      Object sums) {
    float red = points[Sampler.RGBA];
    float green = points[Sampler.RGBA + 1];
    float blue = points[Sampler.RGBA + 2];
    float alpha = points[Sampler.RGBA + 3];
    float left = unit * bell(distance(x, 0));
    float middle = unit * bell(distance(x, 1));
    float right = unit * bell(distance(x, 2));
    int corner = corner(params, layer, x, y);
    int stride = stride(params);
    for (int down = 0; down < 3; down++) {
      float weight = bell(distance(y, down));
      int word = WORDS * (corner + down * stride);
      add(sums, word, weight * left * red, weight * left * green, dither);
      add(sums, word + 1, weight * left * blue, weight * left * alpha, dither);
      add(sums, word + 2, weight * left, weight * middle, dither);
      add(sums, word + 3, weight * middle * red, weight * middle * green, dither);
      add(sums, word + 4, weight * middle * blue, weight * middle * alpha, dither);
      add(sums, word + 6, weight * right * red, weight * right * green, dither);
      add(sums, word + 7, weight * right * blue, weight * right * alpha, dither);
      add(sums, word + 8, weight * right, 0, dither);
    }
  }

  private static void add(Object sums, int word, float low, float high, float dither) {
    Primitives.ACTIVE.add(sums, word, ((long) (int) (high + dither) << 32) + (int) (low + dither));
  }

  /** One of a cell's four sums of colour, in units. */
  static float color(Object sums, int cell, int channel) {
    return (float)
        (int) (Primitives.ACTIVE.get(sums, WORDS * cell + (channel >> 1)) >> (32 * (channel & 1)));
  }

  static float density(Object sums, int cell) {
    int own = (int) Primitives.ACTIVE.get(sums, WORDS * cell + 2);
    int fromLeft = (int) (Primitives.ACTIVE.get(sums, WORDS * (cell - 1) + 2) >> 32);
    return (float) (own + fromLeft);
  }

  /** The shown point's place along an axis, in pixels from one pixel before the frame. */
  static float place(int[] params, float[] values, int at, float[] points, int axis) {
    float placed =
        Sampler.row(
            values,
            at + LayerLayout.CAMERA + 3 * axis,
            points[Sampler.SHOWN + Sampler.X],
            points[Sampler.SHOWN + Sampler.Y]);
    return placed * scale(params) + (0.5f * params[KernelParams.WIDTH + axis] + 1);
  }

  /** 1 if a step's sample is plotted and touches the frame. */
  static int reaches(int[] params, int[] table, int generator, int step, float x, float y) {
    return Sampler.flag(step >= Sampling.BURN_IN)
        & Sampler.flag(table[generator + Table.VISIBILITY] > 0)
        & Sampler.flag(x > 0)
        & Sampler.flag(x < (float) (params[KernelParams.WIDTH] + 2))
        & Sampler.flag(y > 0)
        & Sampler.flag(y < (float) (params[KernelParams.HEIGHT] + 2));
  }

  /** The first of the 3 x 3 cells around a place. */
  static int corner(int[] params, int layer, float x, float y) {
    return layer * cells(params) + ((int) y) * stride(params) + (int) x;
  }

  /** From a place to the centre of the first, second or third cell around it. */
  static float distance(float place, int index) {
    return (index - 0.5f) - (place - (int) place);
  }

  /** exp(-2 d^2) for a distance of at most 1.5, as the eighth power of a short series. */
  static float bell(float distance) {
    float r = -0.25f * distance * distance;
    float eighth =
        1 + r * (1 + r * (1f / 2 + r * (1f / 6 + r * (1f / 24 + r * (1f / 120 + r * (1f / 720))))));
    float quarter = eighth * eighth;
    float half = quarter * quarter;
    return half * half;
  }

  /** Pixels per unit of the plane. */
  static float scale(int[] params) {
    return 0.5f * Math.max(params[KernelParams.WIDTH], params[KernelParams.HEIGHT]);
  }

  static int stride(int[] params) {
    return params[KernelParams.WIDTH] + 2 * BORDER;
  }

  /** Of one layer. */
  public static int cells(int[] params) {
    return stride(params) * (params[KernelParams.HEIGHT] + 2 * BORDER);
  }

  /** The cell of a pixel in the lowest layer. */
  static int cell(int[] params, int column, int row) {
    return (row + BORDER) * stride(params) + column + BORDER;
  }
}
