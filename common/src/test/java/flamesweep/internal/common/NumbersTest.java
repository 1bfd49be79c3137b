package flamesweep.internal.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "1e6, 1000000",
    "1_000_000, 1000000",
    "200.0, 200",
    "1E10, 10000000000",
    "+7, 7",
    "010, 10",
    "−3, -3",
    "9007199254740993, 9007199254740993"
  })
  void wholeNumbersAreWhatTheyLookLike(String text, long expected) {
    assertThat(Numbers.whole(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2.5 | not a whole number",
        "1e19 | too large",
        "1e9999 | too large",
        "0,5 | decimal comma",
        "1,000 | thousands",
        "NaN | not a number",
        "0x10 | not a number",
        "1f | not a number"
      })
  void mistakesAreNamed(String text, String message) {
    assertThatThrownBy(() -> Numbers.whole(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Property(seed = "1")
  void whatIsShownReadsBack(@ForAll long bits) {
    double real = Double.longBitsToDouble(Seeds.mix(bits));
    if (Double.isFinite(real)) {
      assertThat(Numbers.real(Numbers.show(real))).isCloseTo(real, within(0.0));
    }
    assertThat(Numbers.whole(Numbers.show(bits))).isEqualTo(bits);
  }
}
