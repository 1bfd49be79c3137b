package flamesweep.internal.dashboards.renders;

import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.render.Recipe;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.SampledScene;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Scenes;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;

/** One render that the page has requested. Thread-safe. */
public final class RenderJob {
  private static final Logger LOG = LogManager.getLogger(RenderJob.class);

  /** Too little is known before this share is done. */
  private static final double MIN_FRACTION_FOR_ESTIMATE = 0.005;

  enum State {
    WAITING,
    RUNNING,
    DONE,
    CANCELLED,
    FAILED;

    String text() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * What the page is told of it.
   *
   * @param sampled false for a picture that is not made of samples
   * @param file the name of its download
   */
  public record Job(
      long id,
      String created,
      long trial,
      int width,
      int height,
      long samples,
      boolean sampled,
      JobView view,
      String file,
      String state,
      double fraction,
      @Nullable Double secondsLeft,
      @Nullable String error) {}

  /**
   * What a render shows.
   *
   * @param background absent where it is the trial's own
   * @param layer counted from 1; absent for all
   */
  public record JobView(
      double zoom,
      double x,
      double y,
      double exposure,
      @Nullable String background,
      @Nullable Integer layer) {
    static JobView of(Scene scene, RenderSettings settings) {
      String background = settings.background().toHex();
      Integer layer = settings.layer();
      return new JobView(
          settings.view().zoom(),
          settings.view().centerX(),
          settings.view().centerY(),
          settings.exposure(),
          background.equals(scene.defaults().background().toHex()) ? null : background,
          layer == null ? null : Integer.valueOf(layer + 1));
    }
  }

  private final JobFolder folder;
  private final boolean sampled;
  private final JobView view;
  private JobFolder.Entry entry;
  private @Nullable FileChannel lock;
  private @Nullable RenderProcess process;
  private double fraction;

  /** Where this process's progress began, which is above 0 for a resumed render. */
  private double startFraction = Double.NaN;

  private long startNanos;

  RenderJob(JobFolder folder, JobFolder.Entry entry) {
    this.folder = folder;
    this.entry = entry;
    Scene scene = Scenes.open(entry.recipe().source());
    sampled = scene instanceof SampledScene;
    view = JobView.of(scene, entry.recipe().settings());
    if (Files.exists(folder.picture(entry))) {
      this.entry = entry.with(State.DONE, null);
      fraction = 1;
    }
  }

  /** Makes it wait for {@link #run}. False if another server of this sweep is rendering it. */
  synchronized boolean enqueue() {
    lock = folder.tryLock().orElse(null);
    if (lock != null) {
      fraction = 0;
      save(State.WAITING, null);
    }
    return lock != null;
  }

  /** Renders it, unless it has stopped waiting. */
  void run(BackendChoice backend) {
    RenderProcess started = null;
    try {
      synchronized (this) {
        if (entry.state() != State.WAITING || lock == null) {
          return;
        }
        entry = entry.with(State.RUNNING, null);
        startFraction = Double.NaN;
        started = new RenderProcess(folder, backend);
        process = started;
      }
      finish(started, started.follow(this::progress), started.exitCode());
    } catch (IOException | RuntimeException e) {
      LOG.error("Cannot render {}", folder.path(), e);
      fail(started, "The render could not be run: " + e.getMessage());
    }
  }

  private synchronized void finish(RenderProcess ended, Optional<String> error, int exitCode) {
    if (process != ended) {
      return;
    }
    if (Files.exists(folder.picture(entry))) {
      fraction = 1;
      save(State.DONE, null);
    } else if (error.isPresent()) {
      save(State.FAILED, error.get());
    } else {
      // Not saved, so that the next server resumes it: Ctrl-C may reach the render first.
      entry =
          entry.with(
              State.FAILED,
              "Its process was ended from outside, with exit code "
                  + exitCode
                  + ". The machine may be short of memory.");
    }
    stop();
  }

  private synchronized void fail(@Nullable RenderProcess started, String reason) {
    if (process == started) {
      entry = entry.with(State.FAILED, reason);
      stop();
    }
  }

  private synchronized void progress(double done) {
    if (Double.isNaN(startFraction)) {
      startFraction = done;
      startNanos = System.nanoTime();
    }
    fraction = done;
  }

  private void save(State state, @Nullable String error) {
    folder.write(entry.with(state, error));
    entry = entry.with(state, error);
  }

  /** Ends its process, and leaves its folder for the next server to resume. */
  synchronized void stop() {
    if (process != null) {
      process.kill();
      process = null;
    }
    if (lock != null) {
      try {
        lock.close();
      } catch (IOException e) {
        LOG.warn("Cannot unlock {}", folder.path(), e);
      }
      lock = null;
    }
  }

  /** Does nothing once it has ended. */
  synchronized void cancel() {
    if (isBusy()) {
      stop();
      entry = entry.with(Files.exists(folder.picture(entry)) ? State.DONE : State.CANCELLED, null);
      // First, since the record may need the room.
      folder.deleteProgress(entry);
      folder.write(entry);
    }
  }

  synchronized void delete() {
    stop();
    JobFolder.deleteTree(folder.path());
  }

  synchronized State state() {
    boolean isGone = entry.state() == State.DONE && !Files.exists(folder.picture(entry));
    if (isGone) {
      entry = entry.with(State.FAILED, folder.picture(entry) + " was moved or deleted.");
    }
    return entry.state();
  }

  synchronized boolean isBusy() {
    return entry.state() == State.WAITING || entry.state() == State.RUNNING;
  }

  public synchronized Recipe recipe() {
    return entry.recipe();
  }

  /** Absent until it is done. */
  public synchronized Optional<Path> result() {
    return state() == State.DONE ? Optional.of(folder.picture(entry)) : Optional.empty();
  }

  public synchronized Job describe() {
    State state = state();
    RenderSettings settings = entry.recipe().settings();
    double gained = fraction - startFraction;
    Double left =
        state == State.RUNNING && gained > MIN_FRACTION_FOR_ESTIMATE
            ? (Double) ((System.nanoTime() - startNanos) / 1e9 * (1 - fraction) / gained)
            : null;
    return new Job(
        folder.id(),
        entry.created(),
        entry.trial(),
        settings.size().width(),
        settings.size().height(),
        settings.samples(),
        sampled,
        view,
        entry.stem() + "-render-" + folder.id() + "." + entry.extension(),
        state.text(),
        fraction,
        left,
        entry.error());
  }
}
