package flamesweep.internal.render.scene;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Fractal;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.points.PixelOptimizer;
import flamesweep.internal.kernels.points.PointBatch;
import java.util.List;
import java.util.Map;

/**
 * A flame in the pixel optimizer's look. Each layer has a batch of points; all mark one picture.
 */
record PixelOptimizerScene(SampledScene scene) implements DrawnScene {
  private static final int POINTS = 1024;
  private static final int DEFAULT_STEPS = 10_000;
  private static final int DEFAULT_SIDE = 1024;
  private static final long MAX_PIXELS = 1 << 30;

  static PixelOptimizerScene of(Scene scene) {
    if (scene instanceof SampledScene flame) {
      return new PixelOptimizerScene(flame);
    }
    throw new InputException(
        "The pixel-optimizer style is for flames, not curves. Leave out --style.");
  }

  @Override
  public SceneSource source() {
    return scene.source();
  }

  @Override
  public Fractal fractal() {
    return scene.fractal();
  }

  @Override
  public Map<ExportFormat, Exporter> exporters() {
    return scene.exporters();
  }

  @Override
  public double aspect() {
    return scene.aspect();
  }

  @Override
  public int layers() {
    return 1;
  }

  @Override
  public RenderSettings defaults() {
    return RenderSettings.of(aspect(), Rgba.BLACK)
        .withSize(Size.withLongerSide(DEFAULT_SIDE, aspect()))
        .withSamples((long) DEFAULT_STEPS * POINTS)
        .withQuality(Quality.PLAIN)
        .withStyle(Style.PIXEL_OPTIMIZER);
  }

  @Override
  public long bytesNeeded(Viewport whole) {
    return (long) whole.width() * whole.rows() * (PixelOptimizer.BYTES_PER_PIXEL + Float.BYTES);
  }

  @Override
  public Drawing prepare(
      Viewport whole, RenderSettings settings, Backend backend, Watcher watcher) {
    if ((long) whole.width() * whole.rows() > MAX_PIXELS) {
      throw new InputException(
          "The pixel-optimizer style holds the whole picture at once, and this one is too large. Use a smaller --size.");
    }
    return new Greys(optimize(whole, settings, watcher), (float) settings.exposure());
  }

  private float[] optimize(Viewport whole, RenderSettings settings, Watcher watcher) {
    long steps = Math.ceilDiv(settings.samples(), POINTS);
    PixelOptimizer optimizer = new PixelOptimizer(whole.width() * whole.rows(), steps);
    List<PointBatch> batches = scene.points(POINTS, settings.seed());
    PointBatch.Sink marker =
        (x, y) -> {
          double column = x * whole.scale() + whole.originX();
          double row = y * whole.scale() + whole.originY();
          if (column >= 0 && column < whole.width() && row >= 0 && row < whole.rows()) {
            optimizer.mark(((int) row) * whole.width() + (int) column);
          }
        };
    for (long step = 1; step <= steps && !watcher.cancelled(); step++) {
      batches.forEach(batch -> batch.move(marker));
      optimizer.step();
      watcher.progress((double) step / (double) steps, step * POINTS * batches.size());
    }
    return optimizer.picture();
  }

  /** Each level is white of that opacity, which over the usual black is the grey itself. */
  private record Greys(float[] levels, float exposure) implements Drawing {
    @Override
    public void draw(int layer, Viewport strip, float[][][] rgba) {
      for (int row = 0; row < strip.rows(); row++) {
        int start = (strip.firstRow() + row) * strip.width();
        for (float[] channel : rgba[row]) {
          for (int x = 0; x < channel.length; x++) {
            channel[x] = Math.min(1, exposure * levels[start + x]);
          }
        }
      }
    }

    @Override
    public boolean isWorkedOut() {
      return true;
    }
  }
}
