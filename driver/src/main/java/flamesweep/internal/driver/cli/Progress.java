package flamesweep.internal.driver.cli;

import flamesweep.internal.common.Durations;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.StringJoiner;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shows how far long work has come: a bar on a terminal, and a plain line now and then elsewhere.
 */
public final class Progress implements AutoCloseable {
  private static final Duration BAR_INTERVAL = Duration.ofMillis(100);
  private static final Duration LINE_INTERVAL = Duration.ofSeconds(5);
  private static final Duration LONGEST_LINE_INTERVAL = Duration.ofMinutes(1);
  private static final Duration NOTICEABLE = Duration.ofSeconds(1);
  private static final String ERASE_LINE = "\r\033[K";
  private static final int MIN_BAR = 8;
  private static final int MAX_BAR = 30;

  private final String task;
  private final PrintWriter err;
  private final int columns;
  private final LongSupplier nanoClock;
  private final long startNanos;
  private Duration nextShowing = Duration.ZERO;
  private String latest = "";
  private String shown = "";
  private boolean closed;

  /** {@code columns} is the terminal's width, or 0 where there is no terminal. */
  Progress(String task, PrintWriter err, int columns, LongSupplier nanoClock) {
    this.task = task;
    this.err = err;
    this.columns = columns;
    this.nanoClock = nanoClock;
    this.startNanos = nanoClock.getAsLong();
  }

  public static Progress start(String task, PrintWriter err) {
    // Java cannot tell whether standard error is a terminal, so the launcher does.
    return new Progress(task, err, Integer.getInteger("flamesweep.columns", 0), System::nanoTime);
  }

  /**
   * For work that is usually quick, or cannot tell how far it is. Until the first update, a
   * terminal shows how long it has taken, once that is noticeable; a log shows nothing.
   */
  public static Progress waiting(String task, PrintWriter err) {
    Progress progress = start(task, err);
    if (progress.columns > 0) {
      Thread.ofPlatform()
          .daemon()
          .name("progress")
          .start(
              () -> {
                while (progress.showWaiting()) {
                  LockSupport.parkNanos(BAR_INTERVAL.toNanos());
                }
              });
    }
    return progress;
  }

  /** Draws a block that moves along the bar. False once that is no longer wanted. */
  synchronized boolean showWaiting() {
    if (closed || !latest.isEmpty()) {
      return false;
    }
    Duration now = elapsed();
    if (now.compareTo(NOTICEABLE) >= 0) {
      int before = (int) (now.dividedBy(BAR_INTERVAL) % barWidth());
      shown =
          bar("░".repeat(before) + "█" + "░".repeat(barWidth() - before - 1), Durations.show(now));
      err.print(ERASE_LINE + shown);
      err.flush();
    }
    return true;
  }

  /** Reports the share done, from 0 to 1. The time left follows from the pace so far. */
  public void update(double fraction, String detail) {
    Duration left =
        fraction < 1e-3
            ? null
            : Duration.ofMillis((long) (elapsed().toMillis() * (1 - fraction) / fraction));
    update(fraction, left, detail);
  }

  public synchronized void update(double fraction, @Nullable Duration left, String detail) {
    if (closed) {
      return;
    }
    latest = line(Math.clamp(fraction, 0, 1), left, detail);
    Duration now = elapsed();
    if (now.compareTo(nextShowing) >= 0) {
      nextShowing = now.plus(columns > 0 ? BAR_INTERVAL : lineInterval(now));
      show();
    }
  }

  /** Prints a line that stays, above the bar. */
  public synchronized void println(String message) {
    boolean barIsUp = columns > 0 && !closed;
    err.print((barIsUp ? ERASE_LINE : "") + message + "\n" + (barIsUp ? shown : ""));
    err.flush();
  }

  /** Leaves the last state on the screen. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    show();
    if (columns > 0 && !shown.isEmpty()) {
      err.println();
    }
    err.flush();
  }

  private void show() {
    if (!latest.equals(shown)) {
      shown = latest;
      err.print(columns > 0 ? ERASE_LINE + shown : shown + "\n");
      err.flush();
    }
  }

  private String line(double fraction, @Nullable Duration left, String detail) {
    StringJoiner status = new StringJoiner(", ").add((int) (fraction * 100) + "%");
    if (fraction == 1) {
      status.add("took " + Durations.show(elapsed()));
    } else if (left != null && !left.isNegative()) {
      status.add(Durations.show(left) + " left");
    }
    if (!detail.isEmpty()) {
      status.add(detail);
    }
    if (columns == 0) {
      return task + ": " + status;
    }
    int filled = (int) (fraction * barWidth());
    return bar("█".repeat(filled) + "░".repeat(barWidth() - filled), status.toString());
  }

  /** It follows from the terminal's width alone, so that it does not jitter. */
  private int barWidth() {
    return Math.clamp(columns - task.length() - 60, MIN_BAR, MAX_BAR);
  }

  private String bar(String blocks, String status) {
    String bar = task + " " + blocks + " " + status;
    return bar.substring(0, Math.min(bar.length(), columns - 1));
  }

  /** Lines thin out as the work goes on, to keep the log of a long run short. */
  private static Duration lineInterval(Duration elapsed) {
    return Duration.ofSeconds(
        Math.clamp(
            elapsed.toSeconds() / 10,
            LINE_INTERVAL.toSeconds(),
            LONGEST_LINE_INTERVAL.toSeconds()));
  }

  private Duration elapsed() {
    return Duration.ofNanos(nanoClock.getAsLong() - startNanos);
  }
}
