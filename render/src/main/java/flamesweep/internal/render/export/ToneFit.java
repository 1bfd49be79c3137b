package flamesweep.internal.render.export;

import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.kernels.tone.Flam3Curve;
import flamesweep.internal.kernels.tone.Painter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the flam3 tone under which a layer looks most as it does under ours, by comparing both on
 * the same samples.
 */
final class ToneFit {
  private static final int SAMPLES = 20_000_000;
  private static final int MOST_CELLS = 3000;
  private static final int ROUNDS = 60;

  // What is fitted, and within which bounds.
  private static final int EXPOSURE = 0;
  private static final int BRIGHTNESS = 1;
  private static final int GAMMA = 2;
  private static final int SHADE = 3;
  private static final double[] LEAST = {1e-2, 1e-3, 0.3, 0.3};
  private static final double[] MOST = {1e4, 100, 6, 1.5};

  /**
   * What was found.
   *
   * @param shade multiplies the palette's colours, since ours darken as they thin out
   */
  record Result(Tone.Flam3 tone, double shade, Rgba background) {
    /** The opaque colour that stands for one of ours. */
    Rgba paletteColor(Rgba ours) {
      return Rgba.opaque(
          mix(ours.red(), ours.alpha(), background.red()),
          mix(ours.green(), ours.alpha(), background.green()),
          mix(ours.blue(), ours.alpha(), background.blue()));
    }

    private double mix(double color, double alpha, double under) {
      return Math.clamp(under + alpha * (shade * color - under), 0, 1);
    }
  }

  /** One of our pixels, and the finer bins that flam3 will draw in its place. */
  private record Cell(double[] wanted, List<float[]> bins) {}

  private final Rgba background;
  private final double binsPerSample;
  private final List<Cell> cells = new ArrayList<>();

  private ToneFit(Flame flame, Tone.Painted tone, Size size, int binsAPixel) {
    background = flame.background();
    binsPerSample = (double) size.pixels() / SAMPLES;
    Histogram histogram = new Histogram(size.width(), size.height());
    flame
        .layers()
        .forEach(layer -> Backends.cpu().plot(layer, Viewport.whole(size), SAMPLES, 1, histogram));
    int stride =
        binsAPixel * (int) Math.ceil(Math.sqrt((double) size.pixels() / MOST_CELLS) / binsAPixel);
    float[][][] rows =
        new float[Math.min(binsAPixel, size.height())][Histogram.CHANNELS][size.width()];
    int columns = Math.min(binsAPixel, size.width());
    Painter painter = Painter.of(tone, binsPerSample / (rows.length * columns));
    for (int top = 0; top + rows.length <= size.height(); top += stride) {
      for (int y = 0; y < rows.length; y++) {
        histogram.readRow(top + y, rows[y]);
      }
      for (int left = 0; left + columns <= size.width(); left += stride) {
        addCell(rows, left, columns, painter);
      }
    }
  }

  /**
   * Fits the tone of a flame whose layers are all toned together.
   *
   * @param size that flam3 will draw
   * @param binsAPixel how many of its pixels lie along one of the picture whose look is wanted
   */
  static Result of(Flame flame, Tone.Painted tone, Size size, int binsAPixel) {
    ToneFit fit = new ToneFit(flame, tone, size, binsAPixel);
    // Ours exactly, on black and short of full brightness.
    double brightness = 1 / (StrictMath.log1p(tone.white()) * Flam3Curve.BRIGHTNESS_UNIT);
    return fit.result(fit.descend(new double[] {tone.exposure(), brightness, 0.7, 1}));
  }

  private void addCell(float[][][] rows, int left, int columns, Painter painter) {
    List<float[]> bins = new ArrayList<>();
    float[][] sums = new float[Histogram.CHANNELS][1];
    for (float[][] row : rows) {
      for (int x = left; x < left + columns; x++) {
        float[] bin = new float[Histogram.CHANNELS];
        for (int channel = 0; channel < bin.length; channel++) {
          bin[channel] = row[channel][x];
          sums[channel][0] += bin[channel];
        }
        bins.add(bin);
      }
    }
    if (sums[4][0] > 0) {
      float[][] rgba = new float[4][1];
      painter.paint(sums, rgba);
      double[] wanted = background.toArray();
      for (int channel = 0; channel < 3; channel++) {
        wanted[channel] += rgba[channel][0] - rgba[3][0] * wanted[channel];
      }
      cells.add(new Cell(wanted, bins));
    }
  }

  /**
   * A pattern search, by factors. It goes on in a direction that paid, to follow narrow valleys.
   */
  private double[] descend(double[] start) {
    double[] best = bounded(start);
    double least = error(best);
    double factor = 1.5;
    for (int round = 0; round < ROUNDS && factor > 1.005; round++) {
      double[] before = best;
      for (int move = 0; move <= 2 * best.length; move++) {
        double[] tried = best.clone();
        if (move < 2 * best.length) {
          tried[move / 2] *= move % 2 == 0 ? factor : 1 / factor;
        } else {
          Arrays.setAll(tried, i -> tried[i] * tried[i] / before[i]);
        }
        double error = error(bounded(tried));
        if (error < least) {
          least = error;
          best = bounded(tried);
        }
      }
      factor = Arrays.equals(best, before) ? Math.sqrt(factor) : factor;
    }
    return best;
  }

  private static double[] bounded(double[] values) {
    double[] within = new double[values.length];
    Arrays.setAll(within, i -> Math.clamp(values[i], LEAST[i], MOST[i]));
    return within;
  }

  private Result result(double[] values) {
    return new Result(
        new Tone.Flam3(values[EXPOSURE], values[BRIGHTNESS], values[GAMMA], 0.01, 1, 0),
        values[SHADE],
        background);
  }

  private double error(double[] values) {
    Result tried = result(values);
    List<float[]> bins = cells.stream().flatMap(cell -> cell.bins.stream()).toList();
    float[][] sums = new float[Histogram.CHANNELS][bins.size()];
    for (int i = 0; i < bins.size(); i++) {
      float[] bin = bins.get(i);
      double full = Math.max(1, bin[4] * Histogram.COLOR_UNIT);
      double[] ink =
          tried
              .paletteColor(new Rgba(bin[0] / full, bin[1] / full, bin[2] / full, bin[3] / full))
              .toArray();
      for (int channel = 0; channel < 4; channel++) {
        sums[channel][i] = (float) ink[channel] * bin[4] * Histogram.COLOR_UNIT;
      }
    }
    float[][] rgba = new float[4][bins.size()];
    Painter tone = Painter.of(tried.tone, binsPerSample);
    tone.paint(sums, rgba);
    tone.finish(rgba);
    double[] under = background.toArray();
    double error = 0;
    int first = 0;
    for (Cell cell : cells) {
      int until = first + cell.bins.size();
      for (int channel = 0; channel < 3; channel++) {
        double sum = 0;
        for (int i = first; i < until; i++) {
          sum += Math.min(1, rgba[channel][i] + (1 - rgba[3][i]) * under[channel]);
        }
        double difference = sum / cell.bins.size() - cell.wanted[channel];
        error += difference * difference;
      }
      first = until;
    }
    return error;
  }
}
