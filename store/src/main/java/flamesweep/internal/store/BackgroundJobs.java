package flamesweep.internal.store;

import flamesweep.internal.store.files.StoreException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Jobs that repeat in the background, each on its own thread, and the first failure among them. */
final class BackgroundJobs {
  /** A job that touches files. */
  interface Job {
    void run() throws IOException;
  }

  private final String folder;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final List<CompletableFuture<Void>> running = new ArrayList<>();
  private final AtomicReference<@Nullable RuntimeException> failure;

  /** Failures are reported to {@code failure}, and name {@code folder}. */
  BackgroundJobs(String folder, AtomicReference<@Nullable RuntimeException> failure) {
    this.folder = folder;
    this.failure = failure;
  }

  void repeat(String name, Duration pause, Job job) {
    running.add(
        CompletableFuture.runAsync(
            () -> loop(pause, job), Thread.ofPlatform().daemon().name("store-" + name)::start));
  }

  private void loop(Duration pause, Job job) {
    try {
      while (!stopped.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
        attempt(job);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Runs a job on this thread, and keeps its failure for later. */
  void attempt(Job job) {
    // A pending interrupt, as after Ctrl-C, would close every file that the job opens.
    boolean interrupted = Thread.interrupted();
    try {
      job.run();
    } catch (IOException e) {
      failure.compareAndSet(null, StoreException.writing(folder, e));
    } catch (RuntimeException e) {
      failure.compareAndSet(null, e);
    } catch (OutOfMemoryError e) {
      failure.compareAndSet(
          null,
          new StoreException(
              "Cannot write "
                  + folder
                  + ": the driver is out of memory. Give it more, and run the same command again."));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  boolean isStopping() {
    return stopped.getCount() == 0;
  }

  /** Waits for the running jobs. Interrupting them would close their files under them. */
  void stop() {
    stopped.countDown();
    running.forEach(CompletableFuture::join);
  }
}
