package flamesweep.internal.kernels.training;

import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A motif as weighted points, at several levels of detail. A copy takes the level whose cells are
 * about a pixel, so a training picture has no noise and costs no more than the copies' area.
 *
 * @param points {@link #POINT} numbers each: x, y, and four channels whose alphas sum to 1 in a
 *     level
 * @param firstOfLevel each level's first point, and then the count of all
 * @param meanAlpha what one of the motif's samples counts for
 */
public record MotifPyramid(float[] points, int[] firstOfLevel, double meanAlpha) {
  public static final int POINT = 6;
  public static final int COLOR = 2;

  /** Level l has cells of side 2^(-l/2). */
  public static final int LEVELS = 14;

  /** Points further than this from the motif's centre, along either axis, are left out. */
  private static final int REACH = 2;

  /** Of a picture of the motif. */
  public static Viewport viewport() {
    int side = 512;
    return new Viewport(side, 0, side, side / (2.0 * REACH), side / 2.0, side / 2.0);
  }

  /** From this many samples in the {@link #viewport}. */
  public static MotifPyramid of(Histogram histogram, long samples) {
    float[] finest = cellsOf(histogram);
    double total = 0;
    for (int at = 0; at < finest.length; at += POINT) {
      total += finest[at + COLOR + 3];
    }
    List<float[]> levels = new ArrayList<>();
    int[] firstOfLevel = new int[LEVELS + 1];
    for (int level = 0; level < LEVELS; level++) {
      levels.add(merged(finest, (float) StrictMath.pow(2, level / 2.0), (float) (1 / total)));
      firstOfLevel[level + 1] = firstOfLevel[level] + levels.getLast().length / POINT;
    }
    FloatBuffer points = FloatBuffer.allocate(POINT * firstOfLevel[LEVELS]);
    levels.forEach(points::put);
    return new MotifPyramid(
        points.array(), firstOfLevel, total / Histogram.COLOR_UNIT / (double) samples);
  }

  /** For a copy that maps the motif's unit to this many pixels. */
  public static int levelFor(double pixels) {
    return Math.clamp(
        (long) Math.ceil(2 * StrictMath.log(pixels) / StrictMath.log(2)), 0, LEVELS - 1);
  }

  /** Where a level's numbers start. Those of the level after the last start at the end. */
  public int start(int level) {
    return POINT * firstOfLevel[level];
  }

  private static float[] cellsOf(Histogram histogram) {
    Viewport viewport = viewport();
    FloatBuffer cells = FloatBuffer.allocate(POINT * viewport.width() * viewport.rows());
    float[][] sums = new float[Histogram.CHANNELS][viewport.width()];
    for (int row = 0; row < viewport.rows(); row++) {
      histogram.readRow(row, sums);
      for (int column = 0; column < viewport.width(); column++) {
        if (sums[3][column] > 0) {
          cells.put((float) ((column + 0.5 - viewport.originX()) / viewport.scale()));
          cells.put((float) ((row + 0.5 - viewport.originY()) / viewport.scale()));
          for (int c = 0; c < 4; c++) {
            cells.put(sums[c][column]);
          }
        }
      }
    }
    return Arrays.copyOf(cells.array(), cells.position());
  }

  /** One point for each cell that is not empty, at its centre of mass. */
  private static float[] merged(float[] fine, float cellsPerUnit, float scale) {
    int side = (int) (2 * REACH * cellsPerUnit) + 1;
    float[] cells = new float[POINT * side * side];
    for (int at = 0; at < fine.length; at += POINT) {
      int column = (int) ((fine[at] + REACH) * cellsPerUnit);
      int row = (int) ((fine[at + 1] + REACH) * cellsPerUnit);
      int cell = POINT * (row * side + column);
      for (int i = 0; i < POINT; i++) {
        cells[cell + i] += i < COLOR ? fine[at + i] * fine[at + COLOR + 3] : fine[at + i];
      }
    }
    int kept = 0;
    for (int cell = 0; cell < cells.length; cell += POINT) {
      float alpha = cells[cell + COLOR + 3];
      for (int i = 0; alpha > 0 && i < POINT; i++) {
        cells[kept++] = cells[cell + i] * (i < COLOR ? 1 / alpha : scale);
      }
    }
    return Arrays.copyOf(cells, kept);
  }
}
