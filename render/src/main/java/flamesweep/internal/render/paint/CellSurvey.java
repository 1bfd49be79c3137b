package flamesweep.internal.render.paint;

import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.tone.Painter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a strip of one layer looks like, cell by cell. Grids are indexed [row][channel][column].
 *
 * @param firstRow the number of the grids' first row of cells
 * @param wanted each cell toned as one pixel: the plain picture at the tone size
 * @param painted for each of {@link #EXPOSURES}, the mean of the cell's bins toned one by one
 */
record CellSurvey(int firstRow, float[][][] wanted, List<float[][][]> painted) {
  static final float EXPOSURE_STEP = 4;
  static final float[] EXPOSURES = {0.25f, 1, 4, 16};

  /** Surveys every row of cells that lies wholly in the strip. */
  static CellSurvey of(
      Raster raster, Cells across, Cells down, Counts counts, Painter painter, Workers workers) {
    int blurred = DensityEstimator.reach(raster.densityRadius());
    int first = down.cellOf(counts.firstRow() + blurred) + 1;
    int rows = down.cellOf(counts.firstRow() + counts.histogram().rows() - 1 - blurred) - first;
    int width = counts.histogram().width();
    int columns = across.cellOf(width - 1) + 1;
    CellSurvey survey =
        new CellSurvey(
            first,
            new float[rows][4][columns],
            Stream.generate(() -> new float[rows][4][columns]).limit(EXPOSURES.length).toList());
    int parts = Math.min(rows, 4 * workers.threads());
    workers.forEach(
        parts,
        part -> {
          int from = rows * part / parts;
          Rows source = counts.from(down.firstBin(first + from), raster.densityRadius());
          Surveyor surveyor = new Surveyor(across, width, painter);
          for (int row = from; row < rows * (part + 1) / parts; row++) {
            surveyor.survey(
                source, down.firstBin(first + row + 1) - down.firstBin(first + row), survey, row);
          }
        });
    return survey;
  }

  /** A cell's painted value at a level that may lie between two of the exposures. */
  float paintedAt(float level, int row, int channel, int column) {
    int lower = Math.min((int) level, EXPOSURES.length - 2);
    float below = painted.get(lower)[row][channel][column];
    return below + (level - lower) * (painted.get(lower + 1)[row][channel][column] - below);
  }

  /** One thread's buffers. Bins are summed down their columns first, which vectorizes. */
  private static final class Surveyor {
    private final int[] edges;
    private final Painter painter;
    private final float[][] sums;
    private final float[][] exposed;
    private final float[][] rgba;
    private final float[][] sumTotals;
    private final float[][][] rgbaTotals;
    private final float[][] meanSums;

    Surveyor(Cells across, int width, Painter painter) {
      this.painter = painter;
      edges =
          IntStream.rangeClosed(0, across.cellOf(width - 1) + 1)
              .map(cell -> Math.clamp(across.firstBin(cell), 0, width))
              .toArray();
      sums = new float[Histogram.CHANNELS][width];
      exposed = new float[Histogram.CHANNELS][width];
      rgba = new float[4][width];
      sumTotals = new float[Histogram.CHANNELS][width];
      rgbaTotals = new float[EXPOSURES.length][4][width];
      meanSums = new float[Histogram.CHANNELS][edges.length - 1];
    }

    void survey(Rows source, int height, CellSurvey survey, int row) {
      for (int y = 0; y < height; y++) {
        source.next(sums);
        Lines.addScaled(sumTotals, sums, 1);
        for (int level = 0; level < EXPOSURES.length; level++) {
          Lines.setScaled(exposed, sums, EXPOSURES[level]);
          painter.paint(exposed, rgba);
          Lines.addScaled(rgbaTotals[level], rgba, 1);
        }
      }
      takeMeans(sumTotals, height, meanSums);
      painter.paint(meanSums, survey.wanted[row]);
      for (int level = 0; level < EXPOSURES.length; level++) {
        takeMeans(rgbaTotals[level], height, survey.painted.get(level)[row]);
      }
    }

    private void takeMeans(float[][] totals, int height, float[][] means) {
      for (int channel = 0; channel < totals.length; channel++) {
        float[] total = totals[channel];
        for (int cell = 0; cell + 1 < edges.length; cell++) {
          float sum = 0;
          for (int x = edges[cell]; x < edges[cell + 1]; x++) {
            sum += total[x];
          }
          means[channel][cell] = sum / Math.max(1, height * (edges[cell + 1] - edges[cell]));
        }
        Arrays.fill(total, 0);
      }
    }
  }
}
