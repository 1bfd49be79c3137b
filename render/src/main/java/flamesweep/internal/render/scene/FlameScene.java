package flamesweep.internal.render.scene;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Fractal;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.RenderHints;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.flame.flam3.Flam3Files;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.points.PointBatch;
import flamesweep.internal.kernels.tone.Painter;
import flamesweep.internal.render.export.Flam3Export;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A flame. Layers that are toned together count as one.
 *
 * @param notes what the user should be told about its file
 */
public record FlameScene(SceneSource source, Flame flame, List<String> notes)
    implements SampledScene {
  /** Most .flame files are saved at a preview's quality. */
  private static final long LEAST_SAMPLES_A_PIXEL = 1000;

  public static FlameScene of(Flame flame) {
    return new FlameScene(SceneSource.of(flame.toJson()), flame, List.of());
  }

  @Override
  public Fractal fractal() {
    return flame;
  }

  @Override
  public Map<ExportFormat, Exporter> exporters() {
    Exporter json = new Exporter("Flame", Exporter.JSON_HINT, _ -> flame.toJson());
    Exporter flam3 =
        new Exporter(
            ".flame",
            Flam3Export.isExact(flame)
                ? "For flam3 and Apophysis: the same picture."
                : flame.hasCopies()
                    ? "For flam3: one flame, with two xforms for each copy."
                    : "For flam3 and Apophysis: the same shape, the nearest colours, and a flame for each layer.",
            // A file's own text also has all that we do not read.
            watcher ->
                Flam3Files.accepts(source.text())
                    ? source.text()
                    : Flam3Export.write(
                        flame, watcher::note, fraction -> watcher.progress(fraction, 0)));
    return new TreeMap<>(Map.of(ExportFormat.JSON, json, ExportFormat.FLAM3, flam3));
  }

  @Override
  public double aspect() {
    return flame.aspect();
  }

  @Override
  public int layers() {
    return flame.toneGroups().size();
  }

  @Override
  public RenderSettings defaults() {
    RenderSettings usual = RenderSettings.of(flame.aspect(), flame.background());
    RenderHints hints = flame.hints();
    if (hints == null) {
      return usual;
    }
    long asked = (long) (hints.quality() * (double) hints.size().pixels());
    return usual
        .withSize(hints.size())
        .withSamples(Math.clamp(asked, leastSamples(hints.size()), RenderSettings.MAX_SAMPLES))
        .withQuality(
            new Quality(
                hints.supersample(),
                hints.filter(),
                hints.filterWidth(),
                hints.densityRadius(),
                false));
  }

  @Override
  public long leastSamples(Size size) {
    return flame.hints() == null
        ? 0
        : Math.min(RenderSettings.DEFAULT_SAMPLES, LEAST_SAMPLES_A_PIXEL * size.pixels());
  }

  @Override
  public OptionalInt toneSize() {
    return flame.isPainted() ? OptionalInt.of(flame.toneSize()) : OptionalInt.empty();
  }

  @Override
  public void plot(
      Backend backend, int layer, Viewport viewport, int samples, long seed, Histogram histogram) {
    List<Layer> group = flame.toneGroups().get(layer);
    for (int i = 0; i < group.size(); i++) {
      backend.plot(
          group.get(i), viewport, samples, i == 0 ? seed : Seeds.derive(seed, i), histogram);
    }
  }

  @Override
  public Painter painter(int layer, double binsPerSample, Light light) {
    return Painter.of(light.applyTo(toneOf(layer)), binsPerSample);
  }

  @Override
  public boolean hasFlam3Tone(int layer) {
    return toneOf(layer) instanceof Tone.Flam3;
  }

  private Tone.Curve toneOf(int layer) {
    return (Tone.Curve) flame.toneGroups().get(layer).getFirst().tone();
  }

  @Override
  public List<PointBatch> points(int count, long seed) {
    return IntStream.range(0, flame.layers().size())
        .mapToObj(i -> new PointBatch(flame.layers().get(i), count, Seeds.derive(seed, i)))
        .toList();
  }
}
