package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final StringWriter screen = new StringWriter();
  private long nanos;

  @Test
  void withNoTerminalItPrintsAFewPlainLines() {
    try (Progress progress = start(0)) {
      for (int second = 1; second <= 10; second++) {
        nanos = second * 1_000_000_000L;
        progress.update(second / 10.0, "best " + second);
      }
    }
    assertThat(screen.toString().lines())
        .containsExactly(
            "Sweep: 10%, 9s left, best 1",
            "Sweep: 60%, 4s left, best 6", "Sweep: 100%, took 10s, best 10");
  }

  @Test
  void onATerminalMessagesGoAboveABarThatFits() {
    try (Progress progress = start(40)) {
      progress.update(0.5, Duration.ofSeconds(90), "a detail that is far too long for the line");
      progress.println("note");
    }
    String bar = "Sweep ████░░░░ 50%, 1m30s left, a detai";
    assertThat(screen.toString()).isEqualTo("\r\033[K" + bar + "\r\033[Knote\n" + bar + "\n");
  }

  @Test
  void aWaitShowsOnceItIsNoticeableAndLeavesNothing() {
    try (Progress progress = start(40)) {
      assertThat(progress.showWaiting()).isTrue();
      assertThat(screen.toString()).isEmpty();
      nanos = 2_000_000_000L;
      progress.showWaiting();
    }
    assertThat(screen.toString()).isEqualTo("\r\033[KSweep ░░░░█░░░ 2s\r\033[K");
  }

  @Test
  void theFirstUpdateEndsAWait() {
    try (Progress progress = start(40)) {
      progress.update(0.5, "");
      assertThat(progress.showWaiting()).isFalse();
    }
  }

  private Progress start(int columns) {
    return new Progress("Sweep", new PrintWriter(screen), columns, () -> nanos);
  }
}
