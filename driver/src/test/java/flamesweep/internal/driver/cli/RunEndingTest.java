package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.driver.schedule.Summary;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialResult;
import flamesweep.internal.store.table.TrialState;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunEndingTest {
  @TempDir Path temp;
  private final StringWriter printed = new StringWriter();

  private int exitCodeAfter(TrialResult... rows) {
    return exitCodeAfter(new Summary(Summary.End.ALL_TRIALS, true, 0, 0, 0), rows);
  }

  private int exitCodeAfter(Summary summary, TrialResult... rows) {
    Path folder = temp.resolve("out");
    MadeUpSweep.write(
        folder, new SweepStatus(SweepStatus.Phase.FINISHED, null, rows.length, 0, 59, null), rows);
    Path picture = Launched.ROOT.resolve("sweeps/pictures/logo.png");
    DefaultSpecOptions painted = new DefaultSpecOptions();
    painted.motifs.add("none");
    return RunEnding.report(
        RunRequest.of(picture.toUri(), folder.toUri(), null, null, painted),
        summary,
        SweepFolder.open(Location.of(folder)),
        "flamesweep run",
        new PrintWriter(printed),
        new PrintWriter(printed));
  }

  @Test
  void aRunWhoseTrialsAllFailedFailsAndSaysWhy() {
    assertThat(exitCodeAfter(MadeUpSweep.failed(1, "No memory."), MadeUpSweep.failed(2, "Lost.")))
        .isEqualTo(Failures.FAILED);
    assertThat(printed.toString()).contains("2 of 2 trials", "No memory.").doesNotContain("Next:");
  }

  @Test
  void oneCompleteTrialIsASuccess() {
    assertThat(
            exitCodeAfter(
                MadeUpSweep.failed(1, "No memory."),
                MadeUpSweep.scored(2, TrialState.COMPLETE, 0.1, 0, "{}")))
        .isZero();
    assertThat(printed.toString()).contains("1 of 2 trials failed", "--retry-failed", "Next:");
  }

  @Test
  void faultsOfTheMachineNeedNoFlagEvenInAnOlderFolder() {
    exitCodeAfter(
        MadeUpSweep.failed(1, "Machine fault: it ran out of memory."),
        MadeUpSweep.failed(2, "Even with no other trial beside it, it ran out of memory."));

    assertThat(printed.toString())
        .contains("The next run retries the 2 trials")
        .doesNotContain("--retry-failed");
  }

  @Test
  void aTimeTooShortForOneTrialFailsAndNamesOneThatWouldDo() {
    assertThat(exitCodeAfter(new Summary(Summary.End.OUT_OF_TIME, true, 2, 0, 200)))
        .isEqualTo(Failures.FAILED);

    assertThat(printed.toString())
        .contains("59s of 1m00s is spent", "--time 8m", "No trial was completed")
        .doesNotContain("checkpoint");
  }

  @Test
  void aSweepWithUnfinishedTrialsIsNotCalledFinished() {
    exitCodeAfter(
        new Summary(Summary.End.OUT_OF_TIME, false, 1, 1, 3),
        MadeUpSweep.scored(2, TrialState.COMPLETE, 0.1, 0, "{}"));

    assertThat(printed.toString())
        .startsWith("1 trial has ended, 1 complete. 1 trial is unfinished. The time is used up");
  }
}
