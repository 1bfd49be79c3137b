package flamesweep.internal.driver.schedule;

import flamesweep.internal.common.Plural;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.SweepWriter;
import flamesweep.internal.store.table.TrialRow;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Turns failed rows back into unfinished trials. */
final class FailedRows {
  private FailedRows() {}

  /** The status and the plan are written first, so that a crash at any point loses nothing. */
  static void reopen(Retry retry, SweepWriter writer, double elapsed, Consumer<String> notices) {
    SweepFolder folder = writer.folder();
    List<TrialRow> rows = folder.trials().refresh().rows();
    Map<Long, List<Double>> failed =
        rows.stream()
            .filter(retry::covers)
            .collect(Collectors.toMap(TrialRow::id, TrialRow::rungLosses));
    if (failed.isEmpty()) {
      return;
    }
    notices.accept("Trying " + Plural.of(failed.size(), "failed trial") + " again.");
    writer.report(
        new SweepStatus(
            SweepStatus.Phase.RUNNING, null, rows.size() - failed.size(), 0, elapsed, null));
    PlanFile.write(PlanFile.read(folder).retrying(failed), writer);
    writer.removeRows(failed.keySet());
  }
}
