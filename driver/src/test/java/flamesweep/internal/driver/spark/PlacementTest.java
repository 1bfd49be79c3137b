package flamesweep.internal.driver.spark;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.driver.schedule.Batch;
import flamesweep.internal.driver.schedule.Report;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Cost;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Slice;
import flamesweep.internal.worker.trial.Trial;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlacementTest {
  private final Placement placement =
      new Placement(
          () ->
              List.of(
                  new Placement.Executor("0", "a"),
                  new Placement.Executor("1", "a"),
                  new Placement.Executor("2", "b")));

  private static Batch batchOf(long trial) {
    Trial empty = new Trial(trial, Parameters.of(Map.of()), new Origin.Fresh());
    return new Batch(trial, List.of(new Slice(empty, null, 1, Slice.Scoring.FULL)), 1, false);
  }

  private List<String> afterFailingOn(String executor) {
    Outcome fault = new Outcome.MachineFault(Outcome.MachineFault.Kind.DEVICE, "", Cost.NONE);
    Report report = new Report.Ran(7, List.of(new Report.Timed(fault, 1)), "");
    placement.note(batchOf(7), new BatchTask.Result(report, executor));
    return placement.preferredLocations(batchOf(7));
  }

  @Test
  void aFailedTrialPrefersAnotherHostThenAnotherExecutorThenAny() {
    assertThat(afterFailingOn("0")).containsExactly("executor_b_2");
    assertThat(placement.preferredLocations(batchOf(8))).isEmpty();
    assertThat(afterFailingOn("2")).containsExactly("executor_a_1");
    assertThat(afterFailingOn("1")).isEmpty();
  }
}
