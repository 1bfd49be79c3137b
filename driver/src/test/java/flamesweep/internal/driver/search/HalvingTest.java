package flamesweep.internal.driver.search;

import static flamesweep.internal.driver.search.Simulation.config;
import static flamesweep.internal.driver.search.Simulation.noise;
import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.driver.search.Simulation.Row;
import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.driver.spec.SearchSpec.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HalvingTest {
  @Test
  void keepsTheBestThirdAtEachRung() {
    Simulation sweep =
        new Simulation((parameters, _) -> noise(parameters, 0), 0)
            .run(config(Method.RANDOM, 3, 1, Map.of()), 27, 2);
    List<Row> bestFirst =
        sweep.rows.values().stream().sorted(Comparator.comparingDouble(Row::loss)).toList();
    assertThat(bestFirst.getFirst().state()).isEqualTo("complete");
    assertThat(bestFirst.subList(1, 3)).allMatch(row -> row.rungLosses().size() == 3);
    assertThat(bestFirst.subList(3, 9)).allMatch(row -> row.rungLosses().size() == 2);
    assertThat(bestFirst.subList(9, 27)).hasSize(18).allMatch(row -> row.rungLosses().size() == 1);
    assertThat(bestFirst.subList(1, 27)).allMatch(row -> row.state().equals("pruned"));
  }

  @Test
  void withoutHalvingEveryTrialIsTrainedInOneGo() {
    Simulation sweep =
        new Simulation(Simulation::noise, 0).run(config(Method.RANDOM, 1, 1, Map.of()), 10, 2);
    assertThat(sweep.rows.values()).hasSize(10).allMatch(row -> row.state().equals("complete"));
    assertThat(sweep.stagesRun).isEqualTo(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"generators", "resolution", "learning_rate"})
  void aSlowStarterIsNotCutForLosingToQuickerTrials(String setting) {
    Simulation.Losses largeIsLastUntilHalfway =
        (parameters, stage) -> {
          boolean large = parameters.values().get(setting).equals(24L);
          return noise(parameters, 0) + (large == stage <= 2 ? 10 : 0);
        };
    Map<String, Dimension> space =
        Map.of(
            setting,
            new Dimension.Choice(List.of(4L, 8L, 24L)),
            "seed",
            new Dimension.WholeRange(1, 9, false));
    assertThat(
            new Simulation(largeIsLastUntilHalfway, 0)
                .run(config(Method.GRID, 3, 1, space), null, 2)
                .bestLoss())
        .isEqualTo(
            new Simulation(largeIsLastUntilHalfway, 0)
                .run(config(Method.GRID, 1, 1, space), null, 2)
                .bestLoss());
  }

  @Test
  void rungsAreEqualSharesOfATrialsOwnSteps() {
    assertThat(IntStream.rangeClosed(1, 4).map(stage -> Halving.stepAt(stage, 1000)))
        .containsExactly(250, 500, 750, 1000);
    assertThat(IntStream.rangeClosed(1, 4).map(stage -> Halving.stepAt(stage, 2)))
        .containsExactly(1, 1, 2, 2);
  }
}
