package flamesweep.internal.dashboards.drawing;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.dashboards.http.Query;
import flamesweep.internal.dashboards.http.HttpException;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.worker.render.Renderer;
import flamesweep.internal.worker.render.scene.RenderSettings;
import flamesweep.internal.worker.render.scene.Scene;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Renders to files, one at a time, in a temporary folder that goes when the server does. */
public final class RenderQueue implements AutoCloseable {
  static final int MAX_BUSY = 4;
  static final int MAX_KEPT = 24;

  /** Enough for the thinnest strips of a 6000 px picture. */
  private static final long LEAST_BYTES = 72L << 20;

  private static final long SERVER_BYTES = 48L << 20;
  private static final long BYTES_PER_TRIAL = 1300;
  private static final long STOP_SECONDS = 10;
  private static final Set<String> FORMATS = Set.of("png", "jpg");

  private final Supplier<Backend> backend;
  private final IntSupplier trials;
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon().name("renders").factory());
  private final Map<Long, RenderJob> jobs = new TreeMap<>();
  private @Nullable Path folder;
  private long lastId;

  /** {@code trials} tells how many rows the server holds. */
  public RenderQueue(Supplier<Backend> backend, IntSupplier trials) {
    this.trials = trials;
    this.backend = backend;
  }

  /** Orders a file whose name starts with {@code stem}. */
  public RenderJob submit(long trial, Scene scene, Query order, String stem) throws IOException {
    RenderSettings settings = RenderRequests.file(scene, order);
    String format = order.text("format").orElse("png");
    if (!FORMATS.contains(format)) {
      throw new InputException(
          Quoted.of(format) + " is not a format of the dashboard's. Use png or jpg.");
    }
    Renderer renderer =
        new Renderer(backend.get(), Runtime.getRuntime().availableProcessors(), spareBytes());
    synchronized (this) {
      checkRoom();
      if (folder == null) {
        folder = Files.createTempDirectory("flamesweep-renders-");
      }
      long id = ++lastId;
      RenderJob job =
          new RenderJob(
              id, trial, scene, settings, folder.resolve(stem + "-render-" + id + "." + format));
      jobs.put(id, job);
      worker.execute(() -> job.run(renderer));
      return job;
    }
  }

  /** What the table and the previews leave of the heap. With less, a render takes more strips. */
  private long spareBytes() {
    long taken =
        SERVER_BYTES + ((long) Previews.MEMORY_MB << 20) + BYTES_PER_TRIAL * trials.getAsInt();
    return Math.max(LEAST_BYTES, Runtime.getRuntime().maxMemory() - taken);
  }

  private void checkRoom() {
    if (jobs.values().stream().filter(RenderJob::isBusy).count() >= MAX_BUSY) {
      throw new HttpException(
          429, MAX_BUSY + " renders are under way or waiting. Wait for one, or cancel one.");
    }
    jobs.values().removeIf(job -> jobs.size() >= MAX_KEPT && job.cancelled());
    if (jobs.size() >= MAX_KEPT) {
      throw new HttpException(
          429, "The server keeps " + MAX_KEPT + " renders. Remove one under Renders first.");
    }
  }

  /** Oldest first. */
  public synchronized List<RenderJob.Job> list() {
    return jobs.values().stream().map(RenderJob::describe).toList();
  }

  public synchronized RenderJob find(long id) {
    return Optional.ofNullable(jobs.get(id))
        .orElseThrow(() -> HttpException.notFound("There is no render " + id + "."));
  }

  /** Cancels it, and deletes its file. */
  public synchronized void remove(long id) throws IOException {
    RenderJob job = find(id);
    job.cancel();
    if (job.result().isPresent()) {
      Files.deleteIfExists(job.result().get());
    }
    jobs.remove(id);
  }

  @Override
  public synchronized void close() throws IOException {
    jobs.values().forEach(RenderJob::cancel);
    worker.shutdown();
    try {
      worker.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (folder != null) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.toList().reversed()) {
          Files.deleteIfExists(file);
        }
      }
      folder = null;
    }
  }
}
