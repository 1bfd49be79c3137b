package flamesweep.internal.render.paint;

import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.render.scene.Crop;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.tone.Painter;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.SampledScene;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Viewport;
/**
 * The light that a layer's bright places spread around them. It comes from a small picture with
 * samples of its own, so it is the same for every strip, proof, size and number of samples.
 */
public final class Glow {
  /** The side of the small picture, were it square. */
  private static final int SIDE = 320;

  private static final int MAX_SIDE = 4 * SIDE;

  /** The standard deviations of its two blurs, in cells: a halo, and a haze. */
  private static final double[] BLURS = {0.008 * SIDE, 0.03 * SIDE};

  private static final double DEVIATIONS_REACHED = 3.5;

  /** Light from just outside the picture spreads into it. */
  private static final int MARGIN = (int) Math.ceil(DEVIATIONS_REACHED * BLURS[1]) + 2;

  private static final int SAMPLES = 1 << 24;

  /** Only what lies above this level, before gamma, glows. */
  private static final float THRESHOLD = 0.5f;

  /** How much of that each blur adds, for a glow of 1. */
  private static final double STRENGTH = 0.2;

  private final Crop crop;
  private final Cells cells;

  /** Indexed [row][channel][column]. */
  private final float[][][] levels;

  public Glow(SampledScene scene, int layer, RenderSettings settings) {
    Size size = settings.size();
    crop = settings.crop();
    double cellSize =
        Math.max(Math.sqrt((double) size.pixels()) / SIDE, (double) size.longerSide() / MAX_SIDE);
    cells = new Cells(cellSize, -MARGIN * cellSize, 0, 0);
    Viewport pixels = settings.view().viewport(size, scene.aspect());
    Viewport small =
        new Viewport(
            cells.cellOf(size.width()) + MARGIN,
            0,
            cells.cellOf(size.height()) + MARGIN,
            pixels.scale() / cellSize,
            pixels.originX() / cellSize + MARGIN,
            pixels.originY() / cellSize + MARGIN);
    float[][][] bright = brightPlaces(scene, layer, settings, small);
    levels = new float[small.rows()][4][small.width()];
    for (double deviation : BLURS) {
      addBlurred(bright, deviation, (float) (STRENGTH * settings.light().glow()));
    }
  }

  /** Adds to a band's levels, which have been filtered and await their gamma. */
  void addTo(Band band) {
    Spline spline =
        new Spline(
            levels,
            0,
            new Cells(cells.size(), cells.origin(), crop.left(), 0),
            cells,
            band.width(),
            crop.top() + band.firstRow());
    float[][] light = new float[4][band.width()];
    for (float[][] row : band.rows()) {
      spline.next(light);
      Lines.addScaled(row, light, 1);
    }
  }

  private static float[][][] brightPlaces(
      SampledScene scene, int layer, RenderSettings settings, Viewport small) {
    Histogram histogram = new Histogram(small.width(), small.rows());
    // On the CPU, since a cluster's driver need not have its executors' device.
    scene.plot(Backends.cpu(), layer, small, SAMPLES, settings.seed(), histogram);
    Painter painter =
        scene.painter(
            layer,
            settings.exposure() * Raster.frameBins(small, scene.aspect()) / SAMPLES,
            settings.light());
    float[][] sums = new float[Histogram.CHANNELS][small.width()];
    float[] shares = new float[small.width()];
    float[][][] bright = new float[small.rows()][4][small.width()];
    for (int y = 0; y < bright.length; y++) {
      histogram.readRow(y, sums);
      painter.paint(sums, bright[y]);
      for (int x = 0; x < shares.length; x++) {
        shares[x] = 1 - THRESHOLD / Math.max(THRESHOLD, bright[y][3][x]);
      }
      Lines.multiply(bright[y], shares);
    }
    return bright;
  }

  private void addBlurred(float[][][] bright, double deviation, float strength) {
    int reach = (int) (DEVIATIONS_REACHED * deviation);
    float[] weights = new float[2 * reach + 1];
    for (int i = -reach; i <= reach; i++) {
      double away = i / deviation;
      weights[i + reach] =
          (float) (StrictMath.exp(-away * away / 2) / (deviation * Math.sqrt(2 * Math.PI)));
    }
    int width = bright[0][0].length;
    for (int y = reach; y < bright.length - reach; y++) {
      float[][] column = new float[4][width];
      for (int i = 0; i < weights.length; i++) {
        Lines.addScaled(column, bright[y + i - reach], strength * weights[i]);
      }
      for (int channel = 0; channel < 4; channel++) {
        float[] in = column[channel];
        float[] out = levels[y][channel];
        for (int i = 0; i < weights.length; i++) {
          for (int x = reach; x < width - reach; x++) {
            out[x] += weights[i] * in[x + i - reach];
          }
        }
      }
    }
  }
}
