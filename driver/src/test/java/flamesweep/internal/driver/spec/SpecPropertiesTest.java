package flamesweep.internal.driver.spec;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.common.InputException;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Model;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SpecPropertiesTest {
  private static final List<String> SPLINTERS =
      List.of(
          "[",
          "]",
          "{",
          "}",
          ":",
          ": ",
          ",",
          "- ",
          "? ",
          "\n",
          "\n  ",
          "\t",
          "\"",
          "'",
          "#",
          "&a ",
          "*a",
          "!!int ",
          "!<%",
          "%TAG ",
          "|",
          ">9",
          "---\n",
          "~",
          "null",
          "\\U",
          "\"\\UFFFFFFFF\"",
          "1e999",
          "-1",
          "0",
          "9223372036854775808",
          ".nan",
          "“",
          "\u0001",
          "\u0085",
          "\u2028",
          "🔥",
          "://",
          "%",
          "/",
          "+",
          "");

  @Property(seed = "1", tries = 4000)
  void aDamagedSpecIsReadOrRefusedInWords(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int edits) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder(SpecReaderTest.FULL);
    for (int i = 0; i < edits; i++) {
      int from = random.nextInt(text.length());
      text.replace(from, from + random.nextInt(6), SPLINTERS.get(random.nextInt(SPLINTERS.size())));
    }
    assertReadOrRefused(text.toString().getBytes(StandardCharsets.UTF_8));
  }

  @Property(seed = "2")
  void anyBytesAreReadOrRefusedInWords(@ForAll byte[] bytes) {
    assertReadOrRefused(bytes);
  }

  @Test
  void everyDeclaredDefaultReadsBackAsItself() {
    for (Model model : Models.all()) {
      for (Setting setting : model.settings()) {
        if (setting.defaultValue() != null) {
          String text =
              "{target: a.png, model: %s, parameters: {%s: '%s'}}"
                  .formatted(model.name(), setting.name(), setting.defaultValue());
          assertThat(Specs.read(text).parameters())
              .containsEntry(setting.name(), new Dimension.Fixed(setting.defaultValue()));
        }
      }
    }
  }

  private static void assertReadOrRefused(byte[] bytes) {
    try {
      assertThat(Specs.read(bytes).target()).isNotNull();
    } catch (InputException refusal) {
      assertThat(refusal.getMessage())
          .containsPattern("line \\d+: |is not a sweep spec|Save it as UTF-8");
    }
  }
}
