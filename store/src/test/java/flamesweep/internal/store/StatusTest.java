package flamesweep.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.store.SweepStatus.Phase;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.files.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatusTest {
  @TempDir Path folder;

  private SweepStatus status() {
    return SweepFolder.open(Location.of(folder)).status().orElseThrow();
  }

  @Test
  void aStatusNeverReachesTheDiskBeforeItsRows() throws IOException {
    SweepWriter writer = Sweeps.writer(folder);
    writer.report(new SweepStatus(Phase.RUNNING, 1L, 0, 1, 1, null));
    // A file in the place of the table's folder fails the rows, and nothing else.
    Files.createFile(folder.resolve("trials"));

    assertThatThrownBy(
            () -> {
              try (writer) {
                writer.add(Sweeps.complete(0));
                writer.report(new SweepStatus(Phase.FINISHED, 1L, 1, 0, 2, null));
              }
            })
        .isInstanceOf(StoreException.class);

    assertThat(status()).isEqualTo(new SweepStatus(Phase.STOPPED, 1L, 0, 0, 1, null));
  }

  @Test
  void anExtendedSweepStopsSayingFinishedAtOnce() {
    try (SweepWriter writer = Sweeps.writer(folder)) {
      writer.add(Sweeps.complete(0));
      writer.report(new SweepStatus(Phase.FINISHED, 1L, 1, 0, 1, null));
      assertThat(status().phase()).isEqualTo(Phase.FINISHED);
      assertThat(Sweeps.table(folder).rows()).hasSize(1);
    }
    try (SweepWriter writer = Sweeps.writer(folder)) {
      writer.report(new SweepStatus(Phase.RUNNING, 4L, 1, 0, 2, null, 60.0));
      assertThat(status().phase()).isEqualTo(Phase.RUNNING);
    }
    assertThat(status()).isEqualTo(new SweepStatus(Phase.STOPPED, 4L, 1, 0, 2, null, 60.0));
    assertThat(folder.resolve("status.json")).content().contains("\"fraction\" : 0.25");
  }

  @Test
  void theFractionIsThatOfTheNearerLimitAndNeverAForecast() {
    SweepStatus counted = new SweepStatus(Phase.RUNNING, 120L, 30, 2, 94, 6.0, 1000.0);
    assertThat(counted.fraction()).isEqualTo(0.25);
    assertThat(counted.isMeasuredByTime()).isFalse();

    SweepStatus timed = new SweepStatus(Phase.RUNNING, 120L, 30, 2, 94, 6.0, 100.0);
    assertThat(timed.fraction()).isEqualTo(0.94);
    assertThat(timed.isMeasuredByTime()).isTrue();

    assertThat(new SweepStatus(Phase.RUNNING, null, 30, 2, 94, 6.0).fraction()).isNull();
  }
}
