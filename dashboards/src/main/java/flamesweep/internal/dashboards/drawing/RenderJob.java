package flamesweep.internal.dashboards.drawing;

import flamesweep.internal.common.InputException;
import flamesweep.internal.dashboards.http.WebServer;
import flamesweep.internal.render.Output;
import flamesweep.internal.render.Renderer;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Watcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;

/** One render that the page has ordered. Thread-safe. */
public final class RenderJob implements Watcher {
  private static final Logger LOG = LogManager.getLogger(RenderJob.class);

  /** Too little is known before this share is done. */
  private static final double MIN_FRACTION_FOR_ESTIMATE = 0.005;

  private enum State {
    WAITING,
    RUNNING,
    DONE,
    CANCELLED,
    FAILED
  }

  /** What the page is told of it. */
  public record Job(
      long id,
      long trial,
      int width,
      int height,
      long samples,
      String file,
      String state,
      double fraction,
      @Nullable Double secondsLeft,
      @Nullable String error) {}

  private final long id;
  private final long trial;
  private final Scene scene;
  private final RenderSettings settings;
  private final Path file;
  private State state = State.WAITING;
  private double fraction;
  private long started;
  private @Nullable String error;

  RenderJob(long id, long trial, Scene scene, RenderSettings settings, Path file) {
    this.id = id;
    this.trial = trial;
    this.scene = scene;
    this.settings = settings;
    this.file = file;
  }

  void run(Renderer renderer) {
    if (!move(State.WAITING, State.RUNNING, null)) {
      return;
    }
    try {
      if (renderer.write(scene, settings, Output.of(file), this)
          && !move(State.RUNNING, State.DONE, null)) {
        Files.delete(file);
      }
    } catch (InputException e) {
      move(State.RUNNING, State.FAILED, e.getMessage());
    } catch (OutOfMemoryError e) {
      move(State.RUNNING, State.FAILED, WebServer.OUT_OF_MEMORY);
    } catch (IOException | RuntimeException e) {
      LOG.error("Cannot render trial {}", trial, e);
      move(State.RUNNING, State.FAILED, e.toString());
    }
  }

  private synchronized boolean move(State from, State to, @Nullable String reason) {
    if (state != from) {
      return false;
    }
    state = to;
    error = reason;
    started = System.nanoTime();
    return true;
  }

  /** Does nothing once it has ended. */
  public synchronized void cancel() {
    if (isBusy()) {
      state = State.CANCELLED;
    }
  }

  synchronized boolean isBusy() {
    return state == State.WAITING || state == State.RUNNING;
  }

  /** Absent until it is done. */
  public synchronized Optional<Path> result() {
    return state == State.DONE ? Optional.of(file) : Optional.empty();
  }

  @Override
  public synchronized void progress(double done, long samples) {
    fraction = done;
  }

  @Override
  public synchronized boolean cancelled() {
    return state == State.CANCELLED;
  }

  public synchronized Job describe() {
    Double left =
        state == State.RUNNING && fraction > MIN_FRACTION_FOR_ESTIMATE
            ? (Double) ((System.nanoTime() - started) / 1e9 * (1 - fraction) / fraction)
            : null;
    return new Job(
        id,
        trial,
        settings.size().width(),
        settings.size().height(),
        settings.samples(),
        String.valueOf(file.getFileName()),
        state.name().toLowerCase(Locale.ROOT),
        fraction,
        left,
        error);
  }
}
