package flamesweep.internal.render;

import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.SampledScene;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Watcher;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Renders scenes. The same scene, settings and backend give the same picture whatever it is given.
 */
public final class Renderer {
  private static final double FIRST_SHARPENING_SECONDS = 0.2;

  private final Backend backend;
  private final int threads;
  private final long memory;
  private final @Nullable Plotter cluster;

  /** Renders on {@code threads} threads of this machine, within {@code memory} bytes of heap. */
  public Renderer(Backend backend, int threads, long memory) {
    this(backend, threads, memory, null);
  }

  private Renderer(Backend backend, int threads, long memory, @Nullable Plotter cluster) {
    this.backend = backend;
    this.threads = threads;
    this.memory = memory;
    this.cluster = cluster;
  }

  /** What a process that does nothing else can give to a render. */
  public static long mostOfTheHeap() {
    return Math.max(0, Runtime.getRuntime().maxMemory() - (64L << 20)) / 4 * 3;
  }

  /** The same, with the samples drawn elsewhere. */
  public Renderer on(Plotter plotter) {
    return new Renderer(backend, threads, memory, plotter);
  }

  /**
   * How the render would be cut up.
   *
   * @throws InputException if it cannot be done in this memory
   */
  public RenderPlan plan(Scene scene, RenderSettings settings) {
    return plan(Job.of(scene, settings));
  }

  /**
   * About how long writing a file would take; absent for a scene with no samples. Takes some
   * seconds.
   */
  public Optional<Duration> estimate(Scene scene, RenderSettings settings) {
    Job job = Job.of(scene, settings);
    int samplers =
        cluster != null
            ? cluster.parallelism()
            : backend.plottingThreads(
                Math.min(threads, Runtime.getRuntime().availableProcessors()));
    return job.scene() instanceof SampledScene sampled
        ? Optional.of(TimeEstimate.of(job, sampled, plan(job), backend, samplers))
        : Optional.empty();
  }

  /** The picture, held in memory; absent if the watcher cancels it. */
  public Optional<Picture> picture(Scene scene, RenderSettings settings, Watcher watcher) {
    PictureSink sink = new PictureSink(settings.crop().size(), RenderSettings.MAX_SIDE);
    return complete(Job.of(scene, settings), watcher, sink)
        ? Optional.of(sink.picture())
        : Optional.empty();
  }

  /**
   * Shows the picture soon, and again at doubling intervals, until it is finished or cancelled.
   *
   * @return whether the last picture shown was the finished one
   */
  public boolean sharpen(
      Scene scene, RenderSettings settings, Watcher watcher, Consumer<Picture> show) {
    Job job = Job.of(scene, settings);
    Rendering rendering = start(job, watcher);
    Draft draft = draft(job);
    PictureSink sink = new PictureSink(settings.crop().size(), RenderSettings.MAX_SIDE);
    for (double seconds = FIRST_SHARPENING_SECONDS; !rendering.finished(); seconds *= 2) {
      rendering.advance(seconds, sink);
      if (watcher.cancelled()) {
        return false;
      }
      if (rendering.finished() || job.scene() instanceof SampledScene) {
        rendering.sketchStrip(draft, sink);
        rendering.sketchRest(draft, sink);
        show.accept(new Picture(job.size(), sink.picture().rgb().clone()));
      }
    }
    return true;
  }

  /**
   * Renders to a file. An existing file is replaced in one step, or not at all.
   *
   * @return false if the watcher cancelled it
   * @throws InputException if the file cannot be written, before any work where that can be known
   */
  public boolean write(Scene scene, RenderSettings settings, Output output, Watcher watcher) {
    return new FileRender(this, Job.of(scene, settings), output, watcher).run();
  }

  boolean complete(Job job, Watcher watcher, BandSink sink) {
    Rendering rendering = start(job, watcher);
    while (!rendering.finished() && !watcher.cancelled()) {
      rendering.advance(Double.MAX_VALUE, sink);
    }
    return rendering.finished();
  }

  RenderPlan plan(Job job) {
    return RenderPlan.of(
        job, threads, memory, cluster == null ? Histogram.MAX_PIXELS : cluster.maxBins());
  }

  Rendering start(Job job, Watcher watcher) {
    RenderPlan plan = plan(job);
    Plotter plotter =
        cluster != null ? cluster : new ThreadPlotter(backend, threads, plan.plotterBytes());
    return new Rendering(job, plan, backend, plotter, watcher);
  }

  Draft draft(Job job) {
    return new Draft(job, new Renderer(backend, threads, Math.max(memory / 8, 32L << 20)));
  }

  String backendName() {
    return cluster != null ? cluster.backendName() : backend.name();
  }
}
