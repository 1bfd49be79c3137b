package flamesweep.internal.dashboards.results;

import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.files.Storage;
import flamesweep.internal.store.files.StoreException;
import flamesweep.internal.store.lease.Lease;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How far the run is. What it cannot tell is absent.
 *
 * @param stopped whether it was interrupted or killed before its end
 * @param fraction of the planned trials that have a row, or of the budget
 * @param budget in seconds; present only where {@code fraction} measures time
 */
public record RunProgress(
    boolean running,
    boolean stopped,
    @Nullable Double fraction,
    @Nullable Long planned,
    double secondsSpent,
    @Nullable Double budget,
    @Nullable Double secondsLeft) {

  /** {@code rows} is the count that the page shows, which the status may be ahead of. */
  static RunProgress of(SweepFolder folder, Optional<SweepStatus> status, int rows) {
    return status.map(told -> of(told, rows)).orElseGet(() -> fromLease(folder));
  }

  private static RunProgress of(SweepStatus status, int rows) {
    SweepStatus shown =
        new SweepStatus(
            status.phase(),
            status.planned(),
            rows,
            status.running(),
            status.elapsed(),
            status.secondsLeft(),
            status.budget());
    return new RunProgress(
        status.phase() == SweepStatus.Phase.RUNNING,
        status.phase() == SweepStatus.Phase.STOPPED,
        shown.fraction(),
        status.planned(),
        status.elapsed(),
        shown.isMeasuredByTime() ? status.budget() : null,
        status.secondsLeft());
  }

  /** A run writes its first status some seconds after it has taken the lease. */
  private static RunProgress fromLease(SweepFolder folder) {
    Storage storage = folder.location().storage();
    try {
      boolean running = Lease.mayBeLive(storage);
      return new RunProgress(
          running, !running && Lease.isPresent(storage), null, null, 0, null, null);
    } catch (IOException e) {
      throw StoreException.reading(storage.describe(Lease.FOLDER), e);
    }
  }
}
