package flamesweep.internal.render.paint;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs numbered jobs on some threads, the caller's among them. */
public record Workers(int threads) {
  /** Runs jobs 0 to {@code count - 1} and waits. The first failure stops the rest and is thrown. */
  public void forEach(int count, IntConsumer job) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable work =
        () -> {
          try {
            for (int i; failure.get() == null && (i = next.getAndIncrement()) < count; ) {
              job.accept(i);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    List<Thread> helpers =
        IntStream.range(1, Math.min(threads, count))
            .mapToObj(i -> Thread.ofPlatform().name("render-" + i).daemon().start(work))
            .toList();
    work.run();
    helpers.forEach(Workers::await);
    if (failure.get() instanceof Error error) {
      throw error;
    }
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Outlasts an interrupt, since the helper may still be writing to what the caller reads next. */
  private static void await(Thread helper) {
    boolean interrupted = false;
    while (helper.isAlive()) {
      try {
        helper.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
