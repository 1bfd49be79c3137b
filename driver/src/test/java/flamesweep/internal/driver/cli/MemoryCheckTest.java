package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.InputException;
import flamesweep.internal.worker.Models;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class MemoryCheckTest {
  private final List<String> warnings = new ArrayList<>();

  private static MemoryCheck inOneGigabyte(long... megabytes) {
    List<Long> needs = LongStream.of(megabytes).mapToObj(size -> size << 20).toList();
    return new MemoryCheck(needs, Models.named("flame").settings(), 1 << 30, "-Xmx%s");
  }

  @Test
  void aSweepOfWhichNothingFitsIsRefusedWithWhatToRaiseOrLower() {
    assertThatThrownBy(inOneGigabyte(1100, 2000)::refuseIfNoneFits)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("1024 MB", "-Xmx3g", "'resolution', 'supersample' or 'layers'");
  }

  @Test
  void aSweepOfWhichSomeFitIsOnlyWarnedOf() {
    inOneGigabyte(10, 2000).refuseIfNoneFits();
    inOneGigabyte(10, 2000).warn(warnings::add);
    inOneGigabyte(1000).warn(warnings::add);
    inOneGigabyte(10, 700).warn(warnings::add);

    assertThat(warnings)
        .satisfiesExactly(
            first -> assertThat(first).contains("1 of the first 2 trials cannot fit"),
            second -> assertThat(second).contains("may not fit"));
  }

  @Test
  void largeTrialsGetFewerCores() {
    assertThat(inOneGigabyte(0, 0).sideBySide(8)).isEqualTo(8);
    assertThat(inOneGigabyte(300, 300, 5000).sideBySide(8)).isEqualTo(2);
    assertThat(inOneGigabyte(1000).sideBySide(8)).isEqualTo(1);
  }
}
