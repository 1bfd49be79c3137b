package flamesweep.internal.worker.trial;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/**
 * Counts the seconds in which this process could run. A thread reads it several times a second, so
 * a long gap between readings means that the process was stopped or the machine asleep.
 */
public final class ActiveClock {
  private static final long TICK_NANOS = Duration.ofMillis(200).toNanos();

  /** Longer than a garbage collection, or a wait for a core on a busy machine. */
  private static final long LONGEST_GAP_NANOS = Duration.ofSeconds(2).toNanos();

  private static final ActiveClock OF_PROCESS = ticking();

  private final LongSupplier nanoTime;
  private long lastReading;
  private long activeNanos;

  ActiveClock(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
    this.lastReading = nanoTime.getAsLong();
  }

  /** Since the first call. */
  public static double seconds() {
    return OF_PROCESS.read();
  }

  synchronized double read() {
    long now = nanoTime.getAsLong();
    activeNanos += now - lastReading > LONGEST_GAP_NANOS ? TICK_NANOS : now - lastReading;
    lastReading = now;
    return activeNanos / 1e9;
  }

  private static ActiveClock ticking() {
    ActiveClock clock = new ActiveClock(System::nanoTime);
    Thread.ofPlatform().daemon().name("active-clock").start(clock::tick);
    return clock;
  }

  private void tick() {
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(TICK_NANOS);
      read();
    }
  }
}
