package flamesweep.internal.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DurationsTest {
  @ParameterizedTest
  @CsvSource({"60s, 60", "10M, 600", "1h30m, 5400", "1.5 hours, 5400", "2m 5s, 125", "1e2s, 100"})
  void readsUnits(String text, long seconds) {
    assertThat(Durations.parse(text)).hasSeconds(seconds);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "60 | with a unit",
        "1h30 | with a unit",
        "3 weeks | with a unit",
        "0s | more than zero",
        "-5s | more than zero",
        "1e99d | at most",
        "1,5m | decimal comma"
      })
  void mistakesAreNamed(String text, String message) {
    assertThatThrownBy(() -> Durations.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"400, 0.4s", "45000, 45s", "59600, 1m00s", "125000, 2m05s", "12000000, 3h20m"})
  void showsRounded(long millis, String shown) {
    assertThat(Durations.show(Duration.ofMillis(millis))).isEqualTo(shown);
  }
}
