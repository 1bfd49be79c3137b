package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.store.SweepStatus;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunProgressTest {
  @ParameterizedTest
  @CsvSource({
    "420, 108,    , 25%, 108/420 trials",
    "120,  30, 900, 25%, 30/120 trials",
    "120,  30,  50, 76%, '38s/50s, 30 trials'",
    "   ,   1,  76, 50%, '38s/1m16s, 1 trial'",
    "  1,   0,    ,  0%, 0/1 trial"
  })
  void theBarAgreesWithTheCountBesideIt(
      Long planned, long ended, Double budget, String share, String count) {
    StringWriter err = new StringWriter();
    try (RunProgress progress = new RunProgress(true, new PrintWriter(err), () -> false)) {
      progress.progress(
          new SweepStatus(SweepStatus.Phase.RUNNING, planned, ended, 2, 38, 12.0, budget), null);
    }

    assertThat(err.toString().strip()).isEqualTo("Searching: " + share + ", 12s left, " + count);
  }
}
