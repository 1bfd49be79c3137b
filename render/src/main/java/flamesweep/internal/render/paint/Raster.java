package flamesweep.internal.render.paint;

import flamesweep.internal.render.scene.Crop;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.render.scene.Quality;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.SampledScene;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.View;
import java.util.OptionalInt;

/**
 * The grid of bins behind a picture: its pixels, supersampled, with a margin all round for whatever
 * reads a bin's neighbours. A strip has the same margin, so it is painted exactly as the same rows
 * of the whole would be. So has a proof, which keeps only the bins behind its own pixels.
 */
public final class Raster {
  /** Above this, a print's pixels are too small to see, and more bins only mean more strips. */
  private static final long MAX_SUPERSAMPLED_PIXELS = 6_000_000;

  /** Bins this near the tone size have its look already. */
  private static final double MIN_CELL_SIZE = 1.2;

  private final Crop crop;
  private final int supersample;
  private final Taps taps;
  private final double densityRadius;
  private final Size toneShape;
  private final double cellSize;
  private final int margin;
  private final Viewport bins;
  private final Viewport kept;
  private final double frameBins;

  public Raster(Scene scene, RenderSettings settings) {
    Quality quality = settings.quality();
    Size size = settings.size();
    crop = settings.crop();
    double frameSide = View.frameSide(size, scene.aspect());
    OptionalInt toneSize =
        quality.keepTone() && scene instanceof SampledScene sampled
            ? sampled.toneSize()
            : OptionalInt.empty();
    supersample =
        quality.supersample() != Quality.AUTOMATIC
            ? quality.supersample()
            : chooseSupersample(size, toneSize.orElse(0) / frameSide);
    taps = Taps.of(quality.filter(), quality.filterWidth(), supersample);
    densityRadius = scene instanceof SampledScene ? quality.densityRadius() * supersample : 0;
    toneShape = Size.withLongerSide(toneSize.orElse(1), scene.aspect());
    double binsPerCell = frameSide * supersample / toneShape.longerSide();
    cellSize = toneSize.isPresent() && binsPerCell > MIN_CELL_SIZE ? binsPerCell : 0;
    margin =
        taps.reach()
            + DensityEstimator.reach(densityRadius)
            + (int) Math.ceil(ToneKeeper.REACH * cellSize);
    Viewport pixels = settings.view().viewport(size, scene.aspect());
    bins =
        new Viewport(
            size.width() * supersample + 2 * margin,
            0,
            size.height() * supersample + 2 * margin,
            pixels.scale() * supersample,
            pixels.originX() * supersample + margin,
            pixels.originY() * supersample + margin);
    kept =
        bins.columns(crop.left() * supersample, crop.size().width() * supersample + 2 * margin)
            .strip(crop.top() * supersample, crop.size().height() * supersample + 2 * margin);
    frameBins = frameBins(bins, scene.aspect());
  }

  static double frameBins(Viewport bins, double aspect) {
    return 4 * bins.scale() * bins.scale() * Math.min(aspect, 1 / aspect);
  }

  /** A small picture is drawn at the tone size or more, as the thumbnail was. */
  private static int chooseSupersample(Size size, double toToneSize) {
    int usual = size.pixels() <= MAX_SUPERSAMPLED_PIXELS ? 2 : 1;
    return Math.clamp(
        (long) Math.ceil(toToneSize), usual, usual == 1 ? 1 : Quality.MAX_SUPERSAMPLE);
  }

  /** Of the pixels that are drawn. */
  public Size size() {
    return crop.size();
  }

  public int supersample() {
    return supersample;
  }

  /** All the bins. */
  public Viewport whole() {
    return bins;
  }

  /** The bins that are painted from: all, but for a proof. */
  public Viewport kept() {
    return kept;
  }

  /** The bins that these bands are painted from. */
  public Viewport strip(int firstBand, int bands) {
    int firstRow = firstBand * Band.ROWS;
    int rows = Math.min(bands * Band.ROWS, size().height() - firstRow);
    return kept.strip(kept.firstRow() + firstRow * supersample, rows * supersample + 2 * margin);
  }

  /** The area of the scene's frame, in bins. */
  public double frameBins() {
    return frameBins;
  }

  /** About how much memory one thread takes to paint and encode a band. */
  public long scratchBytes() {
    long binRows = taps.weights().length + 2L * DensityEstimator.reach(densityRadius) + 8;
    return 3L * Band.ROWS * size().width() * Band.BYTES_PER_PIXEL
        + binRows * kept.width() * Histogram.CHANNELS * Float.BYTES;
  }

  /** The memory that keeping one layer's tone takes for each bin. */
  public double keeperBytesPerBin() {
    return keepsTone() ? ToneKeeper.BYTES_PER_CELL / (cellSize * cellSize) : 0;
  }

  boolean keepsTone() {
    return cellSize > 0;
  }

  Cells cellsAcross() {
    return Cells.around(bins.width() / 2.0, toneShape.width(), cellSize).from(kept.firstColumn());
  }

  Cells cellsDown() {
    return Cells.around(bins.rows() / 2.0, toneShape.height(), cellSize);
  }

  Taps taps() {
    return taps;
  }

  int margin() {
    return margin;
  }

  /** In bins. */
  double densityRadius() {
    return densityRadius;
  }

  /** The bins under the filter of this band's pixels. */
  Viewport filtered(Band band) {
    return kept.strip(
        kept.firstRow() + band.firstRow() * supersample + margin - taps.reach(),
        band.rows().length * supersample + 2 * taps.reach());
  }
}
