package flamesweep.internal.dashboards.renders;

import flamesweep.internal.common.InputException;
import flamesweep.internal.dashboards.http.HttpException;
import flamesweep.internal.dashboards.http.Routes;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.render.Output;
import flamesweep.internal.render.Recipe;
import flamesweep.internal.render.format.Encoding;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.files.Storage;
import flamesweep.internal.store.files.StoreException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;

/**
 * A sweep's renders, run one at a time. They are kept in its {@code renders} folder, from which the
 * next server lists them and resumes the unfinished. Thread-safe.
 */
public final class RenderQueue implements AutoCloseable {
  static final int MAX_BUSY = 4;
  static final int MAX_KEPT = 200;

  private static final Logger LOG = LogManager.getLogger(RenderQueue.class);

  /**
   * Where new renders go.
   *
   * @param temporary whether they are deleted when the server stops, since the sweep's folder is
   *     read-only or remote
   */
  public record Folder(String path, boolean temporary) {}

  private final BackendChoice backend;
  private final boolean temporary;
  private final Path folder;
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon().name("renders").factory());
  private final Map<Long, RenderJob> jobs = new TreeMap<>();
  private long lastId;

  public RenderQueue(Location sweep, BackendChoice backend) {
    this.backend = backend;
    Optional<Path> kept = sweep.localPath().map(path -> path.resolve("renders"));
    temporary =
        kept.filter(path -> Files.isWritable(Files.exists(path) ? path : path.resolveSibling("")))
            .isEmpty();
    try {
      folder = temporary ? Files.createTempDirectory("flamesweep-renders-") : kept.orElseThrow();
      if (kept.isPresent()) {
        for (Storage.Entry entry : Location.of(kept.get()).storage().list("")) {
          if (entry.folder() && entry.name().matches(Routes.NUMBER)) {
            load(new JobFolder(kept.get().resolve(entry.name())));
          }
        }
      }
    } catch (IOException e) {
      throw StoreException.reading("the renders of " + sweep, e);
    }
    jobs.values().stream().filter(RenderJob::isBusy).forEach(this::schedule);
  }

  private void load(JobFolder stored) {
    lastId = Math.max(lastId, stored.id());
    try {
      RenderJob job = new RenderJob(stored, stored.read());
      // An unfinished one is left to the server that has it, or that can write there.
      if (!job.isBusy() || (!temporary && job.enqueue())) {
        jobs.put(stored.id(), job);
      }
    } catch (InputException | StoreException e) {
      LOG.warn("The render in {} is not listed: {}", stored.path(), e.getMessage());
    }
  }

  public Folder folder() {
    return new Folder(folder.toString(), temporary);
  }

  /** Queues a file whose download's name starts with {@code stem}. */
  public synchronized RenderJob submit(
      long trial, String stem, Scene scene, RenderSettings settings, String extension) {
    checkRoomToWait();
    if (jobs.size() >= MAX_KEPT) {
      throw new HttpException(
          429, "A sweep keeps " + MAX_KEPT + " renders. Remove one under Renders first.");
    }
    Encoding encoding = Output.of(Path.of("render." + extension)).encoding();
    Recipe recipe = new Recipe(scene.source(), settings, encoding.depth(), encoding.dpi());
    JobFolder created = newJobFolder();
    RenderJob job =
        new RenderJob(
            created,
            new JobFolder.Entry(
                trial,
                stem,
                extension,
                Instant.now().toString(),
                recipe,
                RenderJob.State.WAITING,
                null));
    start(job);
    jobs.put(created.id(), job);
    return job;
  }

  private JobFolder newJobFolder() {
    try {
      Files.createDirectories(folder);
      while (true) {
        try {
          return new JobFolder(Files.createDirectory(folder.resolve(String.valueOf(++lastId))));
        } catch (FileAlreadyExistsException e) {
          // Another server of this sweep has taken that number.
        }
      }
    } catch (IOException e) {
      throw StoreException.writing(folder, e);
    }
  }

  private void checkRoomToWait() {
    if (jobs.values().stream().filter(RenderJob::isBusy).count() >= MAX_BUSY) {
      throw new HttpException(
          429, MAX_BUSY + " renders are under way or waiting. Wait for one, or cancel one.");
    }
  }

  private void start(RenderJob job) {
    if (!job.enqueue()) {
      throw new HttpException(409, "Another server of this sweep is at work on that render.");
    }
    schedule(job);
  }

  private void schedule(RenderJob job) {
    worker.execute(() -> job.run(backend));
  }

  /** Oldest first. */
  public synchronized List<RenderJob.Job> list() {
    return jobs.values().stream().map(RenderJob::describe).toList();
  }

  public synchronized RenderJob find(long id) {
    return Optional.ofNullable(jobs.get(id))
        .orElseThrow(() -> HttpException.notFound("There is no render " + id + "."));
  }

  public synchronized void cancel(long id) {
    find(id).cancel();
  }

  /** Queues a failed or cancelled render again. It resumes from any progress that it saved. */
  public synchronized void retry(long id) {
    RenderJob job = find(id);
    if (!job.isBusy() && job.state() != RenderJob.State.DONE) {
      checkRoomToWait();
      start(job);
    }
  }

  /** Cancels it, and deletes its files. */
  public synchronized void remove(long id) {
    find(id).delete();
    jobs.remove(id);
  }

  @Override
  public synchronized void close() {
    worker.shutdownNow();
    jobs.values().forEach(RenderJob::stop);
    if (temporary) {
      JobFolder.deleteTree(folder);
    }
  }
}
