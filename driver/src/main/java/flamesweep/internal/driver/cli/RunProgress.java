package flamesweep.internal.driver.cli;

import flamesweep.internal.common.Durations;
import flamesweep.internal.common.Plural;
import flamesweep.internal.driver.schedule.Watcher;
import flamesweep.internal.store.SweepStatus;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Shows a running sweep on standard error. */
final class RunProgress implements Watcher, AutoCloseable {
  private static final double PATIENCE_SECONDS = 20;

  private final Progress progress;

  private final BooleanSupplier stop;
  private final boolean embedded;

  private double lastBusy = Double.NaN;

  RunProgress(boolean embedded, PrintWriter err, BooleanSupplier stop) {
    this.embedded = embedded;
    this.progress = Progress.start("Searching", err);

    this.stop = stop;
  }

  @Override
  public void progress(SweepStatus status, @Nullable Double bestLoss) {
    Double left = status.secondsLeft();
    double done = Objects.requireNonNullElse(status.fraction(), 0.0);
    progress.update(
        status.phase() == SweepStatus.Phase.FINISHED ? 1 : Math.min(done, 0.99),
        left == null ? null : Durations.ofSeconds(left),
        counts(status)
            + (bestLoss == null ? "" : String.format(Locale.ROOT, ", best loss %.4g", bestLoss)));
    if (embedded || status.running() > 0 || Double.isNaN(lastBusy)) {
      lastBusy = status.elapsed();
    } else if (status.elapsed() - lastBusy > PATIENCE_SECONDS) {
      lastBusy = Double.POSITIVE_INFINITY;
      notice(
          "Still waiting for executors. Check that the cluster has workers with the cores, memory and GPUs that this run asks for.");
    }
  }

  /** Only the limit that the bar measures is shown, so that the two agree. */
  private static String counts(SweepStatus status) {
    Long planned = status.planned();
    Double budget = status.budget();
    if (budget != null && status.isMeasuredByTime()) {
      return "%s/%s, %s"
          .formatted(
              Durations.show(Durations.ofSeconds(status.elapsed())),
              Durations.show(Durations.ofSeconds(budget)),
              Plural.of(status.ended(), "trial"));
    }
    return planned == null
        ? Plural.of(status.ended(), "trial")
        : status.ended() + "/" + Plural.of(planned, "trial");
  }

  @Override
  public void notice(String message) {
    progress.println(message);
  }

  @Override
  public boolean wantsStop() {
    return stop.getAsBoolean();
  }

  @Override
  public void close() {
    progress.close();
  }
}
