package flamesweep.internal.render.paint;

/** Enlarges a grid of cells to bins with a quadratic B-spline, which shows no trace of the grid. */
final class Spline implements Rows {
  private final float[][][] grid;
  private final int firstGridRow;
  private final Cells down;
  private final int[] columns;
  private final float[] offsets;
  private final float[][][] widened;
  private int widenedUntil = -1;
  private int row;

  /**
   * The grid is indexed [row][channel][column]; the first row wanted is {@code row} of the bins.
   */
  Spline(float[][][] grid, int firstGridRow, Cells across, Cells down, int width, int row) {
    this.grid = grid;
    this.firstGridRow = firstGridRow;
    this.down = down;
    this.row = row;
    columns = new int[width];
    offsets = new float[width];
    for (int x = 0; x < width; x++) {
      columns[x] = Math.clamp(across.cellOf(x), 1, grid[0][0].length - 2);
      offsets[x] = (float) (across.position(x) - columns[x]);
    }
    widened = new float[3][grid[0].length][width];
  }

  @Override
  public void next(float[][] result) {
    int cell = down.cellOf(row);
    float offset = (float) (down.position(row++) - cell);
    for (widenedUntil = Math.max(widenedUntil, cell - 1);
        widenedUntil <= cell + 1;
        widenedUntil++) {
      widen(grid[widenedUntil - firstGridRow], widened[widenedUntil % 3]);
    }
    Lines.setScaled(result, widened[(cell - 1) % 3], outer(1 - offset));
    Lines.addScaled(result, widened[cell % 3], 1 - outer(1 - offset) - outer(offset));
    Lines.addScaled(result, widened[(cell + 1) % 3], outer(offset));
  }

  /** Blurs a grid in place by 1, 2, 1 along both axes, this many times. */
  static void blur(float[][][] grid, int times) {
    for (int pass = 0; pass < times; pass++) {
      for (int channel = 0; channel < grid[0].length; channel++) {
        float[] above = grid[0][channel];
        for (int y = 0; y < grid.length; y++) {
          float[] own = grid[y][channel];
          grid[y][channel] = blurRow(above, own, grid[Math.min(y + 1, grid.length - 1)][channel]);
          above = own;
        }
      }
    }
  }

  private static float[] blurRow(float[] above, float[] own, float[] below) {
    float[] column = new float[own.length];
    for (int x = 0; x < own.length; x++) {
      column[x] = above[x] + 2 * own[x] + below[x];
    }
    float[] result = new float[own.length];
    for (int x = 0; x < own.length; x++) {
      result[x] =
          (column[Math.max(0, x - 1)] + 2 * column[x] + column[Math.min(x + 1, own.length - 1)])
              / 16;
    }
    return result;
  }

  private void widen(float[][] cells, float[][] bins) {
    for (int channel = 0; channel < cells.length; channel++) {
      float[] in = cells[channel];
      float[] out = bins[channel];
      for (int x = 0; x < out.length; x++) {
        int cell = columns[x];
        out[x] =
            in[cell]
                + outer(1 - offsets[x]) * (in[cell - 1] - in[cell])
                + outer(offsets[x]) * (in[cell + 1] - in[cell]);
      }
    }
  }

  /** The weight of a neighbour, at this share of the way across one's own cell towards it. */
  private static float outer(float share) {
    return share * share / 2;
  }
}
