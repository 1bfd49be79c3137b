package flamesweep.internal.driver.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.motif.BuiltInMotif;
import flamesweep.internal.worker.motif.MotifSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KindsReaderTest {
  private static SweepSpec read(String text) {
    return Specs.read("target: a.png\n" + text.replace('¶', '\n'));
  }

  @Test
  void eachCombinationIsAKindAndMayHaveParametersOfItsOwn() {
    SweepSpec spec =
        read(
            """
            search: {per: [motif, layers]}
            parameters: {motif: [silk, none], layers: {min: 1, max: 2}, steps: 5}
            overrides:
              - when: {motif: none}
                parameters: {steps: [6, 7]}
              - when: {motif: none, layers: 2}
                parameters: {steps: 8}
            """);

    assertThat(spec.kinds())
        .map(kind -> kind.values().stream().map(Dimension::listed).toList().toString())
        .containsExactly(
            "[[silk], [1], [5]]",
            "[[silk], [2], [5]]",
            "[[none], [1], [6, 7]]",
            "[[none], [2], [8]]");
  }

  @Test
  void anyMotifMakesAKindOfEach() {
    assertThat(read("search: {per: motif}¶parameters: {motif: any}").texts(MotifSettings.MOTIF))
        .isEqualTo(BuiltInMotif.words());
  }

  @Test
  void byDefaultThereAreTrialsEnoughForEveryKind() {
    assertThat(
            read("search: {per: steps, method: random}¶parameters: {steps: {min: 1, max: 40}}")
                .search()
                .trials())
        .isEqualTo(40);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          search: {per: motiv}¶parameters: {motif: any} | Did you mean 'motif'
          search: {per: character}¶parameters: {character: {min: 0, max: 1}} | more kinds than the limit
          search: {per: {a: b}} | not a mapping
          overrides: [{when: {layers: 1}, parameters: {steps: 5}}] | layers is not in search.per
          search: {per: layers}¶parameters: {layers: [1, 2]}¶overrides: [{when: {layers: 3}, parameters: {steps: 5}}] | one of the values
          search: {per: layers}¶parameters: {layers: [1, 2]}¶overrides: [{when: {layers: 1}, parameters: {layers: 5}}] | cannot change it
          overrides: [{parameters: {steps: 5}}] | needs both
          """)
  void aMistakeIsNamed(String spec, String message) {
    assertThatThrownBy(() -> read(spec))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
