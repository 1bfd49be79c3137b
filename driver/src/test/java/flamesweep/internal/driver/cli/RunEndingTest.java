package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.driver.schedule.Summary;
import flamesweep.internal.store.SweepFolder;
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
    Path folder = temp.resolve("out");
    MadeUpSweep.write(folder, rows);
    Path picture = Launched.ROOT.resolve("sweeps/pictures/logo.png");
    return RunEnding.report(
        RunRequest.of(picture.toUri(), folder.toUri(), null, null),
        new Summary(Summary.End.ALL_TRIALS, true, 0),
        SweepFolder.open(Location.of(folder)).trials().table(),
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
    assertThat(printed.toString()).contains("1 of 2 trials", "Next:");
  }
}
