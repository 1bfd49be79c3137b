package flamesweep.internal.kernels.device.code;

import flamesweep.internal.kernels.layout.CopyLayout;
import flamesweep.internal.kernels.math.Primitives;
import flamesweep.internal.kernels.training.MotifPyramid;

/**
 * Splats a motif's copies and gathers their gradients. A thread has one job: a run of one copy's
 * points. A cell is four words of fixed point, which are the same in any order.
 */
public final class CopyKernels {
  /** A job is where its copy's numbers are, where its first point is, and where its points end. */
  public static final int JOB = 3;

  /** What a sum of 1 is. */
  public static final float UNIT = 0x1p24f;

  private CopyKernels() {}

  public static void splat(
      int job, int[] params, int[] jobs, float[] copies, float[] points, Object sums) {
    int copy = jobs[JOB * job];
    int end = jobs[JOB * job + 2];
    int width = params[KernelParams.WIDTH];
    for (int point = jobs[JOB * job + 1]; point < end; point += MotifPyramid.POINT) {
      float x = Sampler.row(copies, copy, points[point], points[point + 1]);
      float y = Sampler.row(copies, copy + 3, points[point], points[point + 1]);
      if (inside(params, x, y) != 0) {
        int above = 4 * (((int) y) * width + (int) x);
        int below = above + 4 * width;
        float right = x - (int) x;
        float down = y - (int) y;
        for (int c = 0; c < 4; c++) {
          float color = color(copies, copy, points, point, c);
          add(sums, above + c, color * (1 - down) * (1 - right));
          add(sums, above + 4 + c, color * (1 - down) * right);
          add(sums, below + c, color * down * (1 - right));
          add(sums, below + 4 + c, color * down * right);
        }
      }
    }
  }

  /** Sets the job's row, which is laid out as a copy is. */
  public static void gather(
      int job,
      int[] params,
      int[] jobs,
      float[] copies,
      float[] points,
      float[] dCells,
      float[] rows) {
    int copy = jobs[JOB * job];
    int end = jobs[JOB * job + 2];
    int width = params[KernelParams.WIDTH];
    int row = CopyLayout.LENGTH * job;
    for (int i = 0; i < CopyLayout.LENGTH; i++) {
      rows[row + i] = 0;
    }
    for (int point = jobs[JOB * job + 1]; point < end; point += MotifPyramid.POINT) {
      float u = points[point];
      float v = points[point + 1];
      float x = Sampler.row(copies, copy, u, v);
      float y = Sampler.row(copies, copy + 3, u, v);
      if (inside(params, x, y) != 0) {
        int above = 4 * (((int) y) * width + (int) x);
        int below = above + 4 * width;
        float dX = 0;
        float dY = 0;
        for (int c = 0; c < 4; c++) {
          float upperStep = dCells[above + 4 + c] - dCells[above + c];
          float lowerStep = dCells[below + 4 + c] - dCells[below + c];
          float upper = dCells[above + c] + (x - (int) x) * upperStep;
          float down = dCells[below + c] + (x - (int) x) * lowerStep - upper;
          float d = upper + (y - (int) y) * down;
          float color = color(copies, copy, points, point, c);
          rows[row + CopyLayout.FROM + c] += d * points[point + MotifPyramid.COLOR + 3];
          rows[row + CopyLayout.SPAN + c] += d * points[point + MotifPyramid.COLOR + c];
          dX += color * (upperStep + (y - (int) y) * (lowerStep - upperStep));
          dY += color * down;
        }
        rows[row] += dX * u;
        rows[row + 1] += dX * v;
        rows[row + 2] += dX;
        rows[row + 3] += dY * u;
        rows[row + 4] += dY * v;
        rows[row + 5] += dY;
      }
    }
  }

  private static int inside(int[] params, float x, float y) {
    return Sampler.flag(x < (float) (params[KernelParams.WIDTH] - 1))
        & Sampler.flag(y < (float) (params[KernelParams.HEIGHT] - 1))
        & ~(Sampler.flag(x < 0) | Sampler.flag(y < 0));
  }

  private static float color(float[] copies, int copy, float[] points, int point, int c) {
    return copies[copy + CopyLayout.FROM + c] * points[point + MotifPyramid.COLOR + 3]
        + copies[copy + CopyLayout.SPAN + c] * points[point + MotifPyramid.COLOR + c];
  }

  /** In two parts, since a float cannot be cast to a long. */
  private static void add(Object sums, int word, float value) {
    float scaled = value * (UNIT / 0x1p16f);
    int high = (int) scaled;
    Primitives.ACTIVE.add(
        sums, word, ((long) high << 16) + (int) ((scaled - high) * 0x1p16f + 0.5f));
  }
}
