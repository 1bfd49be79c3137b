package flamesweep.internal.render.paint;

import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.tone.Painter;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Gives a layer, at any size, the look that it has at its tone size. Thin structure fades as pixels
 * shrink, because the tone curve is concave. So each neighbourhood is exposed until it is as opaque
 * as it is at the tone size, which keeps all its detail. What exposure cannot give, as where fine
 * lines are already solid and have nothing between them, is added as a soft glow behind them.
 * Exposure also brightens colours, so they are then shaded back to the tone size's brightness.
 */
final class ToneKeeper {
  /** How many cells away a bin's correction looks, and one for a cell that a strip cuts. */
  static final int REACH = 7;

  /** What the survey and the corrections take. */
  static final int BYTES_PER_CELL = 56 * Float.BYTES;

  // A correction is the glow's four channels, and then these.
  private static final int EXPOSURE = 4;
  private static final int SHADE = 5;

  // What a cell lacks is the glow's four channels, and then these.
  private static final int CLEAR = 4;
  private static final int BRIGHTNESS = 5;
  private static final int WANTED_BRIGHTNESS = 6;

  private static final int EXPOSURE_BLURS = 2;
  private static final int GLOW_BLURS = 1;

  /** The glow fills what the bins leave clear, but is not crowded into less than this share. */
  private static final float LEAST_CLEAR = 0.25f;

  private static final float LEAST_SHADE = 0.4f;
  private static final float MOST_SHADE = 1.25f;

  private final Cells across;
  private final Cells down;
  private final Painter painter;
  private final int width;
  private final int firstRow;
  private final float[][][] corrections;

  ToneKeeper(Raster raster, Counts counts, Painter painter, Workers workers) {
    across = raster.cellsAcross();
    down = raster.cellsDown();
    this.painter = painter;
    width = raster.kept().width();
    CellSurvey survey = CellSurvey.of(raster, across, down, counts, painter, workers);
    firstRow = survey.firstRow();
    corrections = corrections(survey);
  }

  /** Tones rows of sums, the first of which is this row of the raster. */
  Rows paint(Rows source, int row) {
    Spline spline = new Spline(corrections, firstRow, across, down, width, row);
    float[][] sums = new float[Histogram.CHANNELS][width];
    float[][] correction = new float[SHADE + 1][width];
    return rgba -> {
      source.next(sums);
      spline.next(correction);
      Lines.multiply(sums, correction[EXPOSURE]);
      painter.paint(sums, rgba);
      Lines.multiply(Arrays.copyOf(rgba, 3), correction[SHADE]);
      float[] alpha = rgba[3];
      for (int channel = 0; channel < 4; channel++) {
        float[] out = rgba[channel];
        float[] glow = correction[channel];
        for (int x = 0; x < out.length; x++) {
          out[x] += (1 - alpha[x]) * glow[x];
        }
      }
    };
  }

  private static float[][][] corrections(CellSurvey survey) {
    float[][][] wanted = survey.wanted();
    float[][][] opacities = new float[wanted.length][][];
    Arrays.setAll(
        opacities,
        y ->
            Stream.concat(survey.painted().stream(), Stream.<float[][][]>of(wanted))
                .map(grid -> grid[y][3].clone())
                .toArray(float[][]::new));
    Spline.blur(opacities, EXPOSURE_BLURS);
    int columns = wanted[0][0].length;
    float[][][] result = new float[wanted.length][SHADE + 1][columns];
    float[][][] lacks = new float[wanted.length][WANTED_BRIGHTNESS + 1][columns];
    for (int y = 0; y < wanted.length; y++) {
      for (int x = 0; x < columns; x++) {
        float level = level(opacities[y], x);
        result[y][EXPOSURE][x] =
            CellSurvey.EXPOSURES[0] * (float) StrictMath.pow(CellSurvey.EXPOSURE_STEP, level);
        findLack(survey, y, x, level, lacks[y]);
      }
    }
    Spline.blur(lacks, GLOW_BLURS);
    for (int y = 0; y < result.length; y++) {
      float[][] lack = lacks[y];
      for (int x = 0; x < columns; x++) {
        for (int channel = 0; channel < 4; channel++) {
          result[y][channel][x] = lack[channel][x] / Math.max(LEAST_CLEAR, lack[CLEAR][x]);
        }
        result[y][SHADE][x] =
            lack[BRIGHTNESS][x] > 0
                ? Math.clamp(
                    lack[WANTED_BRIGHTNESS][x] / lack[BRIGHTNESS][x], LEAST_SHADE, MOST_SHADE)
                : 1;
      }
    }
    return result;
  }

  /**
   * Compares a cell, exposed to this level, with the tone size's. The glow has the latter's colour.
   */
  private static void findLack(CellSurvey survey, int y, int x, float level, float[][] lack) {
    float[][] wanted = survey.wanted()[y];
    float opacity = survey.paintedAt(level, y, 3, x);
    float missing = wanted[3][x] > 0 ? Math.max(-1, 1 - opacity / wanted[3][x]) : 0;
    for (int channel = 0; channel < 4; channel++) {
      lack[channel][x] = missing * wanted[channel][x];
    }
    lack[CLEAR][x] = 1 - opacity;
    for (int channel = 0; channel < 3; channel++) {
      lack[BRIGHTNESS][x] += survey.paintedAt(level, y, channel, x);
      lack[WANTED_BRIGHTNESS][x] += (1 - missing) * wanted[channel][x];
    }
  }

  /** Where among the surveyed exposures a cell is as opaque as it should be. */
  private static float level(float[][] opacities, int x) {
    int levels = CellSurvey.EXPOSURES.length;
    float wanted = opacities[levels][x];
    if (wanted == 0) {
      return 1;
    }
    for (int level = 1; level < levels; level++) {
      float below = opacities[level - 1][x];
      float above = opacities[level][x];
      if (above > wanted && above > below) {
        return level - 1 + Math.max(0, (wanted - below) / (above - below));
      }
    }
    return levels - 1;
  }
}
