package flamesweep.internal.driver.search;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.driver.spec.Kinds;
import flamesweep.internal.driver.spec.SearchSpec.Method;
import flamesweep.internal.worker.motif.MotifSettings;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KindsTest {
  private static final List<Object> MOTIFS = List.of("none", "silk", "fern");
  private static final Map<String, Dimension> PARAMETERS =
      Map.of(
          "motif", new Dimension.Choice(MOTIFS), "seed", new Dimension.WholeRange(1, 500, false));

  /** Every trial of a kind is worse than all of the kind before it. */
  private static final Simulation.Losses LOSSES =
      (parameters, stage) ->
          MOTIFS.indexOf(parameters.values().get("motif")) + Simulation.noise(parameters, stage);

  private static SearchConfig perMotif(Method method, Map<String, Dimension> parameters) {
    return new SearchConfig(
        method, 3, 1, new TreeMap<>(parameters), new Kinds(List.of("motif"), List.of()));
  }

  private static String motif(Simulation.Row row) {
    return row.parameters().text(MotifSettings.MOTIF);
  }

  @ParameterizedTest
  @EnumSource
  void kindsShareTheTrialsAndEachHasACompleteOne(Method method) {
    for (int trials : new int[] {3, 20, 200}) {
      Collection<Simulation.Row> rows =
          new Simulation(LOSSES, 1).run(perMotif(method, PARAMETERS), trials, 4).rows.values();

      assertThat(rows).hasSize(trials);
      for (Object motif : MOTIFS) {
        assertThat(rows)
            .filteredOn(row -> motif(row).equals(motif))
            .hasSizeBetween(trials / 3 - trials / 20, trials / 3 + 1 + trials / 20)
            .anyMatch(row -> row.state().equals("complete"));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void rowsDependOnNeitherCoresNorCrashes(Method method) {
    SearchConfig config = perMotif(method, PARAMETERS);
    Simulation crashing = new Simulation(LOSSES, 2);
    for (int stages = 20; !crashing.run(config, 90, 7, stages); stages += 5) {
      crashing.lose(0.05, 0.3);
    }

    assertThat(crashing.rows).isEqualTo(new Simulation(LOSSES, 1).run(config, 90, 1).rows);
  }

  @Test
  void aChildAndItsParentsHaveOneMotifEvenWithoutKinds() {
    Simulation.Losses even = Simulation::noise;
    for (SearchConfig config :
        List.of(
            perMotif(Method.EVOLVE, PARAMETERS),
            Simulation.config(Method.EVOLVE, 3, 1, PARAMETERS))) {
      Map<Long, Simulation.Row> rows = new Simulation(even, 1).run(config, 600, 2).rows;

      assertThat(rows.values())
          .anyMatch(row -> row.parents().size() == 2)
          .allSatisfy(
              row ->
                  assertThat(row.parents())
                      .allMatch(parent -> motif(rows.get(parent)).equals(motif(row))));
    }
  }

  @Test
  void aMotifIsNotJudgedBeforeHalfItsSteps() {
    Collection<Simulation.Row> rows =
        new Simulation(LOSSES, 1).run(perMotif(Method.RANDOM, PARAMETERS), 27, 2).rows.values();

    assertThat(rows)
        .filteredOn(row -> row.state().equals("pruned") && row.rungLosses().size() == 1)
        .map(KindsTest::motif)
        .containsOnly("none");
  }

  @Test
  void aKindThatIsAddedLaterGoesFirst() {
    Simulation sweep = new Simulation(LOSSES, 1);
    sweep.run(
        Simulation.config(
            Method.EVOLVE, 3, 1, Map.of("motif", new Dimension.Choice(MOTIFS.subList(0, 2)))),
        20,
        2);
    sweep.run(perMotif(Method.EVOLVE, PARAMETERS), 21, 2);

    assertThat(motif(sweep.rows.get(21L))).isEqualTo("fern");
  }

  @ParameterizedTest
  @EnumSource
  void aKindThatIsUsedUpLeavesItsTurnsToTheOthers(Method method) {
    Kinds kinds =
        new Kinds(
            List.of("motif"),
            List.of(
                new Kinds.Rule(Map.of("motif", "silk"), Map.of("seed", new Dimension.Fixed(1L)))));
    Collection<Simulation.Row> rows =
        new Simulation(LOSSES, 1)
            .run(new SearchConfig(method, 1, 1, new TreeMap<>(PARAMETERS), kinds), 30, 2)
            .rows
            .values();

    assertThat(rows)
        .hasSize(30)
        .filteredOn(row -> motif(row).equals("silk") && row.parents().isEmpty())
        .hasSize(1);
  }
}
