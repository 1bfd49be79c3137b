package flamesweep.internal.flame.palette;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.flam3.Flam3Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GradientsTest {
  private static final String FLAME =
      """
      <flame size="4 4" scale="1"><xform weight="1" %s="1" coefs="1 0 0 1 0 0"/>
        <color index="0" rgb="255 0 0"/><color index="255" rgba="0 0 255 51"/></flame>
      """;

  private static List<String> hex(List<Rgba> colors) {
    assertThat(colors).allMatch(color -> color.alpha() == 1);
    return colors.stream().map(Rgba::toHex).toList();
  }

  @Test
  void builtInsDifferAndAreFoundInAnyCase() {
    assertThat(Gradients.names().stream().map(Gradients::of)).hasSize(12).doesNotHaveDuplicates();
    assertThat(hex(Gradients.of(" Fire"))).hasSize(5).startsWith("#b00818");
  }

  @Test
  void coloursAreListedOrRampedAround() {
    assertThat(hex(Gradients.of("#f00, black+00FF80  white")))
        .containsExactly("#ff0000", "#000000", "#00ff80", "#ffffff");
    assertThat(hex(Gradients.of("#f00"))).containsExactly("#990000", "#ff0000", "#ffb3b3");
  }

  @Test
  void aWrongValueIsNamed() {
    assertThatThrownBy(() -> Gradients.of("arora")).hasMessageContaining("Did you mean 'aurora'?");
    assertThatThrownBy(() -> Gradients.of("#f00 #12")).hasMessageContaining("'#12' is not");
    assertThatThrownBy(() -> Gradients.of(" , ")).hasMessageContaining("is not a palette");
    assertThatThrownBy(() -> Gradients.of("#f00 ".repeat(257))).hasMessageContaining("up to 256");
  }

  @Test
  void filesAreToldByTheirEndings() {
    assertThat(List.of("a.ugr", "b/A.GRADIENT", "a.map", "a.flame", "a.flam3", "a.json"))
        .allMatch(Gradients::namesFile);
    assertThat(List.of("fire", "map", "", "#f00 #00f", "a.png")).noneMatch(Gradients::namesFile);
  }

  @Test
  void theFirstGradientIsBlueFirstAndWithoutItsOpacity() {
    String text =
        """
        ; gradient: index=0 color=1
        one {
        gradient:
          title="odd: {index=3}" smooth=yes numnodes=2 index=0
          color=255 index=399 color=16711680
        opacity:
          smooth=no index=200 opacity=255
        }
        two { gradient: index=0 color=65280 }
        """;
    List<String> colors = hex(Gradients.read("a.ugr", "\ufeff" + text.replace("\n", "\r\n")));
    assertThat(colors).hasSize(256).startsWith("#ff0000").endsWith("#0000ff");
    assertThat(colors.get(51)).isEqualTo("#cc0033");
  }

  @Test
  void aGradientIsACircle() {
    List<String> colors =
        hex(Gradients.read("a.gradient", "a { gradient: index=-100 color=0 index=100 color=254}"));
    assertThat(List.of(colors.get(64), colors.get(192))).containsExactly("#fe0000", "#000000");
    assertThat(colors.getFirst()).isEqualTo("#7f0000");
  }

  @Test
  void aMapHasAColourOnEachLine() {
    assertThat(hex(Gradients.read("a.MAP", "; mine\n  0 0 0 the inside\r\n255\t16 1;x\n\n\u001a")))
        .containsExactly("#000000", "#ff1001");
    assertThat(hex(Gradients.read("a.map", "1 2 256"))).containsExactly("#0102ff", "#0102ff");
    String many =
        IntStream.range(0, 1024).mapToObj(i -> i / 4 + " 0 0\n").collect(Collectors.joining());
    assertThat(hex(Gradients.read("a.map", many))).hasSize(256).endsWith("#fe0000", "#ff0000");
  }

  @Test
  void aFlameGivesItsPaletteEvenIfItCannotBeDrawn() {
    List<Rgba> colors = Gradients.read("a.flame", FLAME.formatted("unheard_of"));
    assertThat(hex(colors)).hasSize(256).startsWith("#ff0000").endsWith("#0000ff");
    String json = FlameJson.write(Flam3Files.open(FLAME.formatted("linear"), null, false).flame());
    assertThat(hex(Gradients.read("a.json", json))).isEqualTo(hex(colors));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.ugr   | 0 0 0                                   | no 'gradient:'
          a.ugr   | a { gradient: index=0 color=25          | cut short
          a.ugr   | a { gradient: smooth=no }               | no colours
          a.ugr   | a { gradient: index=0 }                 | has no color
          a.ugr   | a { gradient: index=0 index=1 color=2 } | 'index=1' where 'color='
          a.ugr   | a { gradient: index=0 color=red }       | 'color=red' where
          a.map   | 0 0 257                                 | Line 1 needs three
          a.map   | 0 0 1.5                                 | Line 1 needs three
          a.map   | ; nothing                               | no colours
          a.flame | <flame/>                                | lists no colours
          a.flame | <svg/>                                  | no <flame>
          a.txt   | 0 0 0                                   | must end in
          """,
      quoteCharacter = '"')
  void aDamagedFileIsNamedWithItsFault(String name, String text, String fault) {
    assertThatThrownBy(() -> Gradients.read(name, text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name, fault);
  }
}
