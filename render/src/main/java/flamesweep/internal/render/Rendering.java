package flamesweep.internal.render;

import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.render.paint.Band;
import flamesweep.internal.render.paint.Counts;
import flamesweep.internal.render.paint.LayerPainter;
import flamesweep.internal.render.paint.Workers;
import flamesweep.internal.render.scene.DrawnScene;
import flamesweep.internal.render.scene.SampledScene;
import flamesweep.internal.render.scene.Watcher;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A render under way. It is advanced a step at a time, and can be sketched or saved in between. */
final class Rendering {
  /** What painting and encoding a bin counts for in the progress, in samples. */
  private static final double SAMPLES_PER_BIN = 10;

  private final Job job;
  private final RenderPlan plan;
  private final Backend backend;
  private final Plotter plotter;
  private final Watcher watcher;
  private final Workers painters;
  private final LayerPainters layerPainters;
  private final FrameCoverage coverage;
  private final AtomicLong drawn = new AtomicLong();
  private DrawnScene.@Nullable Drawing drawing;
  private @Nullable Strip strip;
  private int nextBand;
  private double batchesPerSecond;

  Rendering(Job job, RenderPlan plan, Backend backend, Plotter plotter, Watcher watcher) {
    this.job = job;
    this.plan = plan;
    this.backend = backend;
    this.plotter = plotter;
    this.watcher = watcher;
    painters = new Workers(plan.painters());
    layerPainters = new LayerPainters(job, painters);
    coverage = new FrameCoverage(job);
  }

  /**
   * Goes on from an earlier run: at this band, with the strip that starts there if it was saved.
   */
  void resume(int band, @Nullable Strip saved) {
    nextBand = band;
    strip = saved;
    if (band > 0 || (saved != null && saved.firstLayer > 0)) {
      coverage.assumeCovered();
    }
  }

  @Nullable Strip strip() {
    return strip;
  }

  /** All bands before this one are finished. */
  int nextBand() {
    return nextBand;
  }

  boolean finished() {
    return nextBand == job.bands();
  }

  /** Samples for about this long, and paints whatever that completes. */
  void advance(double seconds, BandSink sink) {
    if (strip == null) {
      strip = new Strip(job, nextBand, plan.stripBands(), plan.layersAtOnce());
    }
    Strip current = strip;
    switch (job.scene()) {
      case SampledScene scene -> sample(scene, current, seconds);
      case DrawnScene scene -> {
        if (drawing == null) {
          drawing = scene.prepare(job.raster().whole(), job.settings(), backend, watcher);
        }
      }
    }
    if (!watcher.cancelled() && current.isCounted(job.batches())) {
      current.histograms.forEach(coverage::add);
      paint(current, sink);
      if (finished() && job.scene() instanceof SampledScene) {
        coverage.warning().ifPresent(watcher::note);
      }
      watcher.progress(workedOut().isPresent() ? 1 : fraction(), drawn.get());
    }
  }

  /** How much of the work is done. */
  double fraction() {
    double layers = 0;
    if (strip != null) {
      layers = strip.firstLayer;
      for (int batches : strip.batches) {
        layers += samplingShare() * job.batches().samplesIn(batches) / job.settings().samples();
      }
    }
    return (nextBand + (strip == null ? 0 : strip.bands * layers / job.layers().size()))
        / job.bands();
  }

  private double samplingShare() {
    Viewport bins = job.raster().kept();
    return plan.samples()
        / (plan.samples() + SAMPLES_PER_BIN * bins.width() * bins.rows() * job.layers().size());
  }

  private void sample(SampledScene scene, Strip current, double seconds) {
    int parallelism = plotter.parallelism();
    double wanted =
        Math.max(
            seconds * batchesPerSecond / current.batches.length,
            (double) plotter.worthwhileSamples(current.bins) / job.batches().samplesIn(1));
    long turns = (long) Math.min(Integer.MAX_VALUE, wanted / parallelism);
    int from = Arrays.stream(current.batches).min().orElseThrow();
    int until = (int) Math.min(job.batches().count(), from + Math.max(1, turns) * parallelism);
    double perSample =
        samplingShare()
            * current.bands
            / job.bands()
            / job.layers().size()
            / job.settings().samples();
    double before = fraction();
    long drawnBefore = drawn.get();
    LongConsumer report =
        samples -> {
          long total = drawn.addAndGet(samples);
          watcher.progress(before + (total - drawnBefore) * perSample, total);
        };
    long start = System.nanoTime();
    long added = 0;
    for (int i = 0; i < current.batches.length && !watcher.cancelled(); i++) {
      if (current.batches[i] < until) {
        Share share =
            new Share(
                job.layers().get(current.firstLayer + i),
                current.bins,
                job.batches(),
                current.batches[i],
                until);
        int plotted =
            plotter.plot(scene, share, current.histograms.get(i), report, watcher::cancelled);
        current.batches[i] += plotted;
        added += plotted;
      }
    }
    batchesPerSecond = added * 1e9 / Math.max(1, System.nanoTime() - start);
  }

  private void paint(Strip current, BandSink sink) {
    List<LayerPainter> layers =
        IntStream.range(0, plan.layersAtOnce())
            .mapToObj(i -> painterOf(current, current.firstLayer + i).orElseThrow())
            .toList();
    boolean last = current.firstLayer + layers.size() == job.layers().size();
    painters.forEach(
        current.bands,
        i -> {
          Band band = stack(current, current.firstBand + i, layers, sink);
          if (last) {
            sink.accept(band.over(job.settings().background()));
          }
          current.canvas[i] = last ? null : band;
        });
    if (last) {
      nextBand = current.untilBand();
      strip = null;
    } else {
      current.startNextLayers();
    }
  }

  /** Paints the strip in hand as it stands, with the draft for layers that have no samples yet. */
  void sketchStrip(Draft draft, BandSink sink) {
    Strip current = strip;
    if (current != null) {
      List<LayerPainter> layers =
          IntStream.range(current.firstLayer, job.layers().size())
              .mapToObj(
                  position -> painterOf(current, position).orElseGet(() -> draft.layer(position)))
              .toList();
      painters.forEach(
          current.bands,
          i ->
              sink.accept(
                  stack(current, current.firstBand + i, layers, sink)
                      .over(job.settings().background())));
    }
  }

  /** Fills the rows that have not been started from the draft. */
  void sketchRest(Draft draft, BandSink sink) {
    sketch(strip == null ? nextBand : strip.untilBand(), job.bands(), draft, sink);
  }

  /** Fills these bands from the draft. */
  void sketch(int from, int until, Draft draft, BandSink sink) {
    if (from < until) {
      List<LayerPainter> layers =
          IntStream.range(0, job.layers().size())
              .mapToObj(
                  position ->
                      workedOut()
                          .map(
                              ready ->
                                  layerPainters.of(ready, job.layers().get(position)))
                          .orElseGet(() -> draft.layer(position)))
              .toList();
      painters.forEach(
          until - from,
          i -> sink.accept(stack(null, from + i, layers, sink).over(job.settings().background())));
    }
  }

  private Optional<DrawnScene.Drawing> workedOut() {
    return Optional.ofNullable(drawing).filter(DrawnScene.Drawing::isWorkedOut);
  }

  /** Lays layers over the strip's canvas, which is left as it is. */
  private static Band stack(
      @Nullable Strip current, int index, List<LayerPainter> layers, BandSink sink) {
    Band below = current == null ? null : current.canvas[index - current.firstBand];
    int position = current == null ? 0 : current.firstLayer;
    for (LayerPainter layer : layers) {
      Band band = layer.paint(index);
      sink.acceptLayer(position++, band);
      below = below == null ? band : band.over(below);
    }
    return Objects.requireNonNull(below);
  }

  private Optional<LayerPainter> painterOf(Strip current, int position) {
    int layer = job.layers().get(position);
    int i = position - current.firstLayer;
    if (job.scene() instanceof SampledScene scene
        && i < current.batches.length
        && current.batches[i] > 0) {
      Counts counts = new Counts(current.histograms.get(i), current.bins.firstRow());
      return Optional.of(
          layerPainters.of(scene, layer, counts, job.batches().samplesIn(current.batches[i])));
    }
    return Optional.ofNullable(drawing).map(drawn -> layerPainters.of(drawn, layer));
  }
}
