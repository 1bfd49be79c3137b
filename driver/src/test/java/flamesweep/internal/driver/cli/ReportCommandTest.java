package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  @TempDir Path folder;

  @Test
  void aClientsPageNumbersTheStarredTrialsAndShowsNoLoss() throws IOException {
    String flame = Files.readString(Launched.ROOT.resolve("benchmarks/flames/sierpinski.json"));
    Path sweep = folder.resolve("sweep");
    MadeUpSweep.write(
        sweep,
        MadeUpSweep.scored(1, TrialState.COMPLETE, 0.0123, 0.2, flame),
        MadeUpSweep.scored(2, TrialState.COMPLETE, 0.0456, 0.8, flame));
    Path page = folder.resolve("client.html");
    assertThat(CliRun.of("report", sweep, "--starred", "-o", page).err())
        .contains("no starred trial");

    SweepFolder.open(Location.of(sweep)).notes().setStarred(2, true);
    assertThat(CliRun.of("report", sweep, "--starred", "--client", "-o", page).code()).isZero();
    assertThat(page)
        .content()
        .contains("<figcaption>2<")
        .doesNotContain("<figcaption>1<", "0.0456");
  }
}
