package flamesweep.internal.worker.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ErrorTextTest {
  @Test
  void coloursAndPastedTracesAreLeftOutAndTheRootCauseComesFirst() {
    Throwable root = new IllegalStateException("clBuildProgram returned -11");
    Throwable failure =
        new RuntimeException(
            "\033[31mBailout is disabled. \nReason: Unable to compile task run.k3\n"
                + Arrays.toString(root.getStackTrace())
                + "\033[0m",
            root);

    assertThat(ErrorText.of(failure))
        .isEqualTo(
            "IllegalStateException: clBuildProgram returned -11 (in RuntimeException: Bailout is disabled. Reason: Unable to compile task run.k3)");
  }

  @Test
  void aPrintedTraceLeavesItsMessage() {
    StringWriter trace = new StringWriter();
    new Error("Lost (for now).").printStackTrace(new PrintWriter(trace));

    assertThat(ErrorText.oneLine(trace.toString())).isEqualTo("java.lang.Error: Lost (for now).");
  }

  @Test
  void aLongTextIsCut() {
    assertThat(ErrorText.oneLine("x".repeat(1_000_000))).hasSize(500).endsWith("x…");
  }
}
