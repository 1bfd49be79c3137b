package flamesweep.internal.kernels.device.code;

import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.math.PortableMath;
import flamesweep.internal.kernels.math.Primitives;
import flamesweep.internal.kernels.pixels.Histogram;

/**
 * Bins one layer's samples, and paints the plain picture. Each of a pixel's {@link
 * Histogram#CHANNELS} is a word of its own, which holds 9e15 samples: a long render can stay on the
 * device until its end. The layer's final transform goes straight to pixels.
 */
public final class Plotter {
  private Plotter() {}

  /** A thread for each word. */
  public static void clear(int thread, Object sums) {
    Primitives.ACTIVE.clear(sums, thread);
  }

  /** A thread for each chain. */
  public static void plot(
      int chain, int[] orders, int[] table, float[] values, float[] chances, Object sums) {
    int at = table[Table.NUMBERS_AT];
    float beta = values[at + LayerLayout.BETA];
    int width = orders[KernelParams.WIDTH];
    int top = orders[KernelParams.FIRST_ROW];
    int bottom = top + orders[KernelParams.HEIGHT];
    float[] points = new float[Sampler.MOST_POINTS * Sampler.POINT];
    float[] sum = new float[2];
    int firstSeed = Sampler.firstSeed(orders, table, 0, 0, chain);
    int stride = Sampler.stride(orders, 0, 0, chain);
    int teamSeed = Sampler.teamSeed(orders, 0, chain);
    int steps = Sampler.steps(orders, chain);
    Sampler.start(table, 0, firstSeed, points);
    for (int step = 0; step < steps; step++) {
      Sampler.fork(orders, step, points);
      int seed = firstSeed + step * stride;
      int p = Sampler.POINT * Sampler.slot(orders, step, seed);
      int generator = Sampler.pick(table, chances, 0, 0, step, seed, teamSeed);
      int kept = Sampler.advance(table, values, generator, beta, seed, points, p, sum);
      float x =
          Sampler.row(values, at + LayerLayout.FINAL, points[p + Sampler.X], points[p + Sampler.Y]);
      float y =
          Sampler.row(
              values, at + LayerLayout.FINAL + 3, points[p + Sampler.X], points[p + Sampler.Y]);
      int plotted =
          kept
              & Sampler.flag(step >= Sampling.BURN_IN)
              & Sampler.flag(x < (float) width)
              & Sampler.flag(y < (float) bottom)
              & ~(Sampler.flag(x < 0) | Sampler.flag(y < (float) top));
      if (plotted != 0) {
        int word = Histogram.CHANNELS * (((int) PortableMath.floor(y) - top) * width + (int) x);
        float dither = Sampler.dither(seed);
        for (int c = 0; c < 4; c++) {
          Primitives.ACTIVE.add(
              sums, word + c, (int) (Histogram.COLOR_UNIT * Sampler.color(points, p, c) + dither));
        }
        Primitives.ACTIVE.add(sums, word + 4, 1);
      }
    }
  }

  /**
   * Lays the layer over the picture, or the lowest over the background. A thread for each pixel.
   */
  public static void paint(
      int pixel,
      int[] orders,
      float[] dials,
      int[] table,
      float[] values,
      Object sums,
      float[] picture) {
    int at = table[Table.NUMBERS_AT];
    int word = Histogram.CHANNELS * pixel;
    float gain =
        Compositor.gain(
                dials[KernelParams.PEAK] * values[at + LayerLayout.EXPOSURE],
                (float) Primitives.ACTIVE.get(sums, word + 4),
                values[at + LayerLayout.WHITE])
            / Histogram.COLOR_UNIT;
    float opacity = gain * (float) Primitives.ACTIVE.get(sums, word + 3);
    for (int c = 0; c < 3; c++) {
      float below =
          orders[KernelParams.LOWEST] == 0 ? picture[3 * pixel + c] : values[FlameLayout.BACKGROUND + c];
      picture[3 * pixel + c] =
          below + opacity * (gain * (float) Primitives.ACTIVE.get(sums, word + c) - below);
    }
  }
}
