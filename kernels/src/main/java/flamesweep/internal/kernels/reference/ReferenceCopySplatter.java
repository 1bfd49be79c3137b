package flamesweep.internal.kernels.reference;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.layout.CopyLayout;
import flamesweep.internal.kernels.layout.ScalarMap;
import flamesweep.internal.kernels.training.CopySplatter;
import flamesweep.internal.kernels.training.MotifPyramid;

/** A motif's copies in doubles, one cell of one point at a time. */
record ReferenceCopySplatter(MotifPyramid motif) implements CopySplatter {
  /** One point's share of one cell, and the slopes of that share by the point's place. */
  private interface Tap {
    void accept(int copy, int point, int cell, double share, double byX, double byY);
  }

  @Override
  public void splat(float[] copies, int count, Size grid, float[] cells) {
    double[] sums = new double[cells.length];
    forEachTap(
        copies,
        count,
        grid,
        (copy, point, cell, share, _, _) -> {
          for (int c = 0; c < 4; c++) {
            sums[cell + c] += share * color(copies, copy, point, c);
          }
        });
    round(sums, cells);
  }

  @Override
  public void gather(float[] copies, int count, Size grid, float[] dCells, float[] gradient) {
    double[] sums = new double[CopyLayout.LENGTH * count];
    float[] points = motif.points();
    forEachTap(
        copies,
        count,
        grid,
        (copy, point, cell, share, byX, byY) -> {
          double[] place = {points[point], points[point + 1], 1};
          for (int c = 0; c < 4; c++) {
            double d = dCells[cell + c];
            sums[copy + CopyLayout.FROM + c] += d * share * points[point + MotifPyramid.COLOR + 3];
            sums[copy + CopyLayout.SPAN + c] += d * share * points[point + MotifPyramid.COLOR + c];
            for (int i = 0; i < 6; i++) {
              sums[copy + CopyLayout.AFFINE + i] +=
                  d * color(copies, copy, point, c) * (i < 3 ? byX : byY) * place[i % 3];
            }
          }
        });
    round(sums, gradient);
  }

  private void forEachTap(float[] copies, int count, Size grid, Tap tap) {
    for (int copy = 0; copy < CopyLayout.LENGTH * count; copy += CopyLayout.LENGTH) {
      int level = (int) copies[copy + CopyLayout.LEVEL];
      for (int point = motif.start(level);
          point < motif.start(level + 1);
          point += MotifPyramid.POINT) {
        double x = ScalarMap.row(copies, copy, motif.points()[point], motif.points()[point + 1]);
        double y =
            ScalarMap.row(copies, copy + 3, motif.points()[point], motif.points()[point + 1]);
        boolean inside = x >= 0 && y >= 0 && x < grid.width() - 1 && y < grid.height() - 1;
        for (int corner = 0; inside && corner < 4; corner++) {
          int right = corner % 2;
          int down = corner / 2;
          double across = 1 - Math.abs((int) x + right - x);
          double along = 1 - Math.abs((int) y + down - y);
          int cell = 4 * (((int) y + down) * grid.width() + (int) x + right);
          tap.accept(
              copy, point, cell, across * along, (2 * right - 1) * along, (2 * down - 1) * across);
        }
      }
    }
  }

  private double color(float[] copies, int copy, int point, int c) {
    float[] points = motif.points();
    return (double) copies[copy + CopyLayout.FROM + c] * points[point + MotifPyramid.COLOR + 3]
        + (double) copies[copy + CopyLayout.SPAN + c] * points[point + MotifPyramid.COLOR + c];
  }

  private static void round(double[] exact, float[] rounded) {
    for (int i = 0; i < exact.length; i++) {
      rounded[i] = (float) exact[i];
    }
  }
}
