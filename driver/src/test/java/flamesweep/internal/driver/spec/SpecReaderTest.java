package flamesweep.internal.driver.spec;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpecReaderTest {
  static final String FULL =
      """
      name: Été
      target: pictures/forms.jpg
      mask: ../mask.png
      start: {from: earlier, trial: 7}
      background: "#ffffff"
      search:
        method: random
        trials: 96
        time: 10m
        halving: 4
        seed: 5
      score: {size: 100, samples: 4e6}
      parameters:
        seed: {min: 1, max: 1000}
        resolution: [50, 100, 200]
        layers: 3
        variations:
          - linear
          - linear+spherical / linear+handkerchief
        optimizer: adam
        white: [150, max]
        learning_rate: {min: 3e-3, max: 5e-2, log: true}
      """;

  @Test
  void readsEveryKey() {
    SweepSpec spec = Specs.read(FULL);
    assertThat(spec.name()).isEqualTo("Été");
    assertThat(spec.target()).hasToString("hdfs://localhost/specs/pictures/forms.jpg");
    assertThat(spec.mask()).hasToString("hdfs://localhost/mask.png");
    assertThat(spec.start())
        .isEqualTo(new StartSpec(URI.create("hdfs://localhost/specs/earlier"), 7L, null));
    assertThat(spec.background()).isEqualTo(Rgba.WHITE);
    assertThat(spec.search())
        .isEqualTo(new SearchSpec(SearchSpec.Method.RANDOM, 96, Duration.ofMinutes(10), 4, 5));
    assertThat(spec.score()).isEqualTo(ScoreRecipe.of(100, 4_000_000));
    assertThat(spec.parameters())
        .containsExactly(
            entry("seed", new Dimension.WholeRange(1, 1000, false)),
            entry("resolution", new Dimension.Choice(List.of(50L, 100L, 200L))),
            entry("layers", new Dimension.Fixed(3L)),
            entry(
                "variations",
                new Dimension.Choice(List.of("linear", "linear+spherical / linear+handkerchief"))),
            entry("optimizer", new Dimension.Fixed("adam")),
            entry("white", new Dimension.Choice(List.of(150.0, "max"))),
            entry("learning_rate", new Dimension.RealRange(3e-3, 5e-2, true)));
  }

  @Test
  void onlyTheTargetIsRequired() {
    SweepSpec spec = Specs.read("target: a.png");
    assertThat(spec.name()).isEqualTo("my sweep");
    assertThat(spec.model().name()).isEqualTo(Models.DEFAULT);
    assertThat(spec.background()).isNull();
    assertThat(spec.score()).isNull();
    assertThat(spec.search().halving()).isEqualTo(3);
    assertThat(spec.search().trials()).isEqualTo(SearchReader.DEFAULT_TRIALS);
    assertThat(spec.parameters()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"target: a.png", "name: no target"})
  void aGivenTargetReplacesTheSpecs(String text) {
    URI given = URI.create("file:///b.png");
    assertThat(
            SpecReader.read(text.getBytes(StandardCharsets.UTF_8), Specs.LOCATION, given).target())
        .isEqualTo(given);
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "No, 1", "true, 3", "2.0, 2"})
  void halvingIsAFactorOrASwitch(String text, int factor) {
    assertThat(Specs.read("target: a.png\nsearch: {halving: " + text + "}").search().halving())
        .isEqualTo(factor);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[200]", "{min: 200, max: 2e2}", "200.0", "2_00", "'200'"})
  void oneValueIsFixedHoweverItIsWritten(String text) {
    assertThat(Specs.read("target: a.png\nparameters:\n  steps: " + text).parameters())
        .containsExactly(entry("steps", new Dimension.Fixed(200L)));
  }

  @Test
  void aListNeedsNoSpaces() {
    assertThat(
            Specs.read("target: a.png\nparameters: {seed: [0,1,2], white: [150,400]}")
                .parameters()
                .values())
        .containsExactly(
            new Dimension.Choice(List.of(0L, 1L, 2L)), new Dimension.Choice(List.of(150.0, 400.0)));
  }

  @Test
  void aListOfColoursIsOnePalette() {
    String spec = "target: a.png\nparameters: {palette: ";
    assertThat(Specs.read(spec + "['#f00', white, '#f00']}").parameters().values())
        .containsExactly(new Dimension.Fixed("#f00 white #f00"));
    assertThat(Specs.read(spec + "[ice, ['#f00', '#00f']]}").parameters().values())
        .containsExactly(new Dimension.Choice(List.of("ice", "#f00 #00f")));
  }

  @Test
  void anAliasRepeatsItsAnchor() {
    SweepSpec spec =
        Specs.read(
            "target: a.png\nparameters: {learning_rate: &rates [0.01, 0.02], color_rate: *rates}");
    assertThat(spec.parameters())
        .containsEntry("color_rate", new Dimension.Choice(List.of(0.01, 0.02)));
  }

  @ParameterizedTest
  @MethodSource
  void aSpecAsPeopleSaveItEqualsItsCleanTwin(byte[] saved) {
    assertThat(Specs.read(saved))
        .usingRecursiveComparison()
        .ignoringFields("text", "model")
        .isEqualTo(Specs.read(FULL));
  }

  static Stream<byte[]> aSpecAsPeopleSaveItEqualsItsCleanTwin() {
    String json =
        """
        // as an editor allows it
        { // "here" too
        \t"name":\t"\\u00c9t\\u00e9", "target": "pictures\\/forms.jpg", "mask": "../mask.png",
        \t"start": {"from": "earlier", "trial": 7, "flame": null}, "background": "#ffffff",
        \t"search": {"method":"random","trials":96,"time":"10m","halving":4,"seed":5},
        \t"score": {"size": 100, "samples": 4000000.0},
        \t"parameters": {"seed": {"min": 1, "max": 1000}, "resolution": [50,100,200], "layers": 3,
        \t\t"variations": ["linear", "linear+spherical / linear+handkerchief"], "optimizer": "adam",
        \t\t"white": [150, "max"], "learning_rate": {"min": 0.003, "max": 0.05, "log": true}}
        }
        """;
    String capitals =
        FULL.replace("search:", "SEARCH:")
            .replace("random", "Random")
            .replace("adam", "ADAM")
            .replace("min:", "MIN:")
            .replace("max]", "Max]")
            .replace("true", "TRUE")
            .replace("layers", "Layers")
            .replace("ffffff", "FFFFFF");
    return Stream.of(
        FULL.getBytes(StandardCharsets.UTF_16),
        FULL.replace("\n", "\r\n").getBytes(Charset.forName("windows-1252")),
        ("\ufeff---\n" + FULL + "---\n").getBytes(StandardCharsets.UTF_8),
        capitals.getBytes(StandardCharsets.UTF_8),
        json.getBytes(StandardCharsets.UTF_8));
  }
}
