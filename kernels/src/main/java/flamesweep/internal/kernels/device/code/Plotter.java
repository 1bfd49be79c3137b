package flamesweep.internal.kernels.device.code;

import flamesweep.internal.kernels.layout.CopyLayout;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Sampling;
import flamesweep.internal.kernels.math.PortableMath;
import flamesweep.internal.kernels.math.Primitives;
import flamesweep.internal.kernels.pixels.Histogram;

/**
 * Bins one layer's samples, and paints the plain picture. Each of a pixel's {@link
 * Histogram#CHANNELS} is a word of its own, which holds 9e15 samples: a long render can stay on the
 * device until its end. The layer's camera, or each of its copies, goes straight to pixels.
 */
public final class Plotter {
  private Plotter() {}

  /** A thread for each word. */
  public static void clear(int thread, Object sums) {
    Primitives.ACTIVE.clear(sums, thread);
  }

  /** A thread for each chain. */
  public static void plot(
      int chain,
      int[] params,
      float[] floatParams,
      int[] table,
      float[] values,
      float[] cdf,
      Object sums) {
    int camera = table[Table.NUMBERS_AT] + LayerLayout.CAMERA;
    int width = params[KernelParams.WIDTH];
    int left = params[KernelParams.FIRST_COLUMN];
    int right = left + width;
    int top = params[KernelParams.FIRST_ROW];
    int bottom = top + params[KernelParams.HEIGHT];
    int burnIn = params[KernelParams.BURN_IN];
    int copies = params[KernelParams.COPIES];
    int copiesAt = params[KernelParams.COPIES_AT];
    int chances = copiesAt + CopyLayout.LENGTH * copies;
    float[] points = new float[Sampler.POINTS_LENGTH];
    float[] sum = new float[2];
    int firstSeed = Sampler.firstSeed(params, 0, chain);
    int stride = Sampler.stride(params, 0, chain);
    int teamSeed = Sampler.teamSeed(params, 0, chain);
    int steps = Sampler.steps(params, chain);
    int mostSteps = burnIn + (steps - burnIn) * params[KernelParams.ATTEMPTS];
    int lost = 0;
    int chaos = 0;
    Sampler.start(table, 0, firstSeed, points);
    for (int step = 0; step < Math.min(mostSteps, steps + lost); step++) {
      Sampler.fork(params, step, points);
      int seed = firstSeed + step * stride;
      int p = Sampler.POINT * Sampler.slot(params, step, seed);
      int generator = Sampler.pick(params, table, cdf, 0, chaos, step, seed, teamSeed);
      chaos = table[generator + Table.CHAOS];
      int kept =
          Sampler.step(
              table,
              values,
              0,
              generator,
              Sampler.finals(params, table, 0, step),
              seed,
              points,
              p,
              sum);
      lost += Sampler.flag(step >= burnIn) & (1 - kept);
      float x =
          Sampler.row(
              values, camera, points[Sampler.SHOWN + Sampler.X], points[Sampler.SHOWN + Sampler.Y]);
      float y =
          Sampler.row(
              values,
              camera + 3,
              points[Sampler.SHOWN + Sampler.X],
              points[Sampler.SHOWN + Sampler.Y]);
      float share = Sampler.visibility(table, generator);
      int copy = 0;
      if (copies > 0) {
        copy =
            copiesAt
                + CopyLayout.LENGTH
                    * (Table.find(values, chances, chances + copies, Sampling.copyDraw(seed))
                        - chances);
        share *= CopyLayout.faded(x, y, floatParams[KernelParams.FADE_RATE]);
        float copiedX = Sampler.row(values, copy, x, y);
        y = Sampler.row(values, copy + 3, x, y);
        x = copiedX;
      }
      int plotted =
          kept
              & Sampler.flag(step >= burnIn)
              & Sampler.flag(table[generator + Table.VISIBILITY] > 0)
              & Sampler.flag(x < (float) right)
              & Sampler.flag(y < (float) bottom)
              & ~(Sampler.flag(x < (float) left) | Sampler.flag(y < (float) top));
      if (plotted != 0) {
        Shader.shade(table, values, 0, share, Shader.plottedPlace(table, 0, points), points);
        if (copies > 0) {
          Shader.recolor(values, copy, points);
        }
        int word =
            Histogram.CHANNELS * (((int) PortableMath.floor(y) - top) * width + (int) x - left);
        float dither = Sampler.dither(seed);
        for (int c = 0; c < 4; c++) {
          Primitives.ACTIVE.add(
              sums, word + c, (int) (Histogram.COLOR_UNIT * points[Sampler.RGBA + c] + dither));
        }
        Primitives.ACTIVE.add(sums, word + 4, 1);
      }
    }
  }

  /**
   * Lays a painted layer over the picture, or the lowest over the background. A thread for each
   * pixel.
   */
  public static void paint(
      int pixel,
      int[] params,
      float[] floatParams,
      int[] table,
      float[] values,
      Object sums,
      float[] picture) {
    int at = table[Table.NUMBERS_AT];
    int word = Histogram.CHANNELS * pixel;
    float gain =
        Compositor.gain(
                floatParams[KernelParams.PEAK] * values[at + LayerLayout.EXPOSURE],
                (float) Primitives.ACTIVE.get(sums, word + 4),
                values[at + LayerLayout.WHITE])
            / Histogram.COLOR_UNIT;
    float opacity = gain * (float) Primitives.ACTIVE.get(sums, word + 3);
    for (int c = 0; c < 3; c++) {
      float below =
          params[KernelParams.LOWEST] == 0
              ? picture[3 * pixel + c]
              : values[FlameLayout.BACKGROUND + c];
      picture[3 * pixel + c] =
          below + opacity * (gain * (float) Primitives.ACTIVE.get(sums, word + c) - below);
    }
  }
}
