package flamesweep.internal.flame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.InputException;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlameJsonReaderTest {
  private static final String CLEAN =
      """
      {"format": 1, "aspect": 1.5, "background": [0, 0, 0.5],
       "layers": [{"beta": 2.5, "exposure": 80, "white": 4000, "final": [1, 0, 0, 0, 1, 0],
        "generators": [{"weight": 2, "affine": [0.5, 0, 0, 0, 0.5, 0], "post": [1, 0, 0, 0, 1, 1],
         "variations": {"radial_power": {"weight": 1, "power": 0.25}}, "color": [1, 0.5, 0, 1]}]}]}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      4000         | 4_000
      4000         | 4e3
      4000         | "4000.0"
      "format": 1  | "format": 1.0, "added_later": [1]
      "layers"     | /* bottom first */ "LAYERS"
      radial_power | Radial_Power
      0.25         | .25,
      """)
  void anotherSpellingGivesTheSameFlame(String clean, String spelling) {
    assertThat(FlameJson.read(CLEAN.replace(clean, spelling))).isEqualTo(FlameJson.read(CLEAN));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      2.5          | 2,5                  | line 2: '2,5' has a comma
      [0.5, 0,     | [0,5, 0,             | decimal comma
      "beta"       | “beta”               | line 2: Curly quotes
      "beta": 2.5  | "beta": 2, "beta": 3 | 'beta' is given twice
      "beta": 2.5  | "beta": 2, "Beta": 3 | 'beta' is given twice
      2.5          | 1                    | 'layers[0].beta': It must be above 1
      4000         | 1e999                | too large
      [1, 0.5,     | [255, 128,           | color[0]': It must be from 0 to 1, not 255
      "post"       | "psot"               | Did you mean 'post'?
      radial_power | radial_powre         | Did you mean 'radial_power'?
      "power"      | "pow"                | It takes weight, power
      "weight": 2  | "weight": 0          | Every generator's weight is 0
      "aspect"     | "shape"              | 'aspect' is missing
      "format": 1  | "format": 3          | Upgrade flamesweep
      "format": 1  | "model": "curve"     | a flame is needed here
      {"format"    | name: {"format"      | does not start with
      ]}]}]}       | ]}]                  | cut off
      ]}]}]}       | ]}]}]} {}            | More follows
      """)
  void aMistakeIsNamed(String clean, String mistake, String message) {
    assertRefused(CLEAN.replace(clean, mistake), message);
  }

  private static final String LIT =
      """
      {"format": 2, "aspect": 1.5, "background": [0, 0, 0],
       "render": {"width": 60, "height": 40, "quality": 50, "supersample": 1, "filter": "box", "filter_width": 1, "density_radius": 0},
       "layers": [{"palette": {"blend": true, "colors": ["#ff0000", [0, 0, 0.5, 0.5]]}, "exposure": 0.5,
        "tone": {"brightness": 4, "gamma": 2.2, "gamma_threshold": 0.01, "vibrancy": 1, "highlight_power": -1},
        "final": [1, 0, 0, 0, 1, 0],
        "generators": [{"weight": 2, "affine": [0.5, 0, 0, 0, 0.5, 0], "variations": {"linear": {"weight": 1}},
          "color": 0.3, "color_speed": 0.5, "opacity": 0.75, "chaos": [3]}],
        "final_generators": [{"affine": [1, 0, 0, 0, 1, 0], "variations": {"spherical": {"weight": 1}}, "color": 0, "color_speed": 0}]}]}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      "exposure"   | "beta": 2, "exposure"      | 'beta' does nothing beside 'palette'
      "exposure"   | "white": 2, "exposure"     | 'white' does nothing beside 'tone'
      "exposure"   | "summed": true, "exposure" | none below it
      "#ff0000"    | "#ff00"                    | palette.colors[0]
      2.2          | 0                          | tone.gamma
      0.75         | 1.5                        | from 0 to 1
      [3]          | [-3]                       | chaos[0]
      "vibrancy"   | "vibrance"                 | Did you mean 'vibrancy'?
      "box"        | "boxy"                     | render.filter
      """)
  void aMistakeInFormat2IsNamed(String clean, String mistake, String message) {
    assertRefused(LIT.replace(clean, mistake), message);
  }

  @Test
  void limitsAreNamed() {
    Flame flame = FlameJson.read(CLEAN);
    Layer layer = flame.layers().getFirst();
    Layer crowded =
        layer.withGenerators(
            Collections.nCopies(Layer.MAX_GENERATORS + 1, layer.generators().getFirst()));
    assertRefused(FlameJson.write(flame.withLayers(List.of())), "list is empty");
    assertRefused(
        FlameJson.write(flame.withLayers(Collections.nCopies(Flame.MAX_LAYERS + 1, layer))),
        "limit is " + Flame.MAX_LAYERS);
    assertRefused(
        FlameJson.write(flame.withLayers(List.of(crowded))), "limit is " + Layer.MAX_GENERATORS);
    assertRefused("[".repeat(100_000), "limit of 20 levels");
  }

  @Property(seed = "1", tries = 3000)
  void aDamagedFileIsReadOrRefusedInWords(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int edits) {
    Flame flame;
    try {
      flame = FlameJson.read(DamagedJson.of(seed % 2 == 0 ? CLEAN : LIT, seed, edits));
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageStartingWith("The flame file");
      return;
    }
    assertThat(FlameJson.read(FlameJson.write(flame))).isEqualTo(flame);
  }

  @Property(seed = "2", tries = 20)
  void whatIsWrittenReadsBackTheSame(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Supplier<Affine> affine =
        () -> Affine.of(DoubleStream.generate(random::nextGaussian).limit(6).toArray(), 0);
    List<Generator> generators =
        Stream.of(Variation.values())
            .map(
                variation ->
                    new Generator(
                        random.nextDouble(),
                        affine.get(),
                        List.of(Term.of(variation, random.nextGaussian())),
                        random.nextBoolean() ? affine.get() : null,
                        new Rgba(random.nextDouble(), 0, 1, random.nextDouble())))
            .toList();
    Layer layer =
        Layer.painted(
            random.nextDouble(1.1, 8),
            random.nextDouble(100),
            random.nextDouble(1, 1e4),
            affine.get(),
            generators);
    Flame flame =
        new Flame(
            random.nextDouble(0.1, 10),
            random.nextInt(1, 2000),
            Rgba.opaque(0, random.nextDouble(), 1),
            List.of(layer, layer));
    assertThat(FlameJson.read(FlameJson.write(flame))).isEqualTo(flame);
  }

  private static void assertRefused(String json, String message) {
    assertThatThrownBy(() -> FlameJson.read(json))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
