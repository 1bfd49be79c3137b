package flamesweep.internal.driver.search;

import static flamesweep.internal.driver.search.Simulation.config;
import static flamesweep.internal.driver.search.Simulation.noise;
import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.driver.search.Simulation.Row;
import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.driver.spec.SearchSpec.Method;
import flamesweep.internal.worker.settings.Parameters;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  private static final Map<String, Dimension> SPACE =
      Map.of(
          "generators",
          choice(8L, 16L, 24L),
          "init",
          choice("target", "random"),
          "seed",
          new Dimension.WholeRange(1, 30, false));

  private static Dimension choice(Object... values) {
    return new Dimension.Choice(List.of(values));
  }

  private static Simulation noisy(long orderSeed) {
    return new Simulation(
        (parameters, stage) ->
            noise(parameters, -stage) < 0.04
                ? Double.NaN
                : noise(parameters, 0) + 0.3 * noise(parameters, stage),
        orderSeed);
  }

  @Property(tries = 60, seed = "1")
  void rowsDependOnNeitherCoresNorOrderNorKills(
      @ForAll Method method,
      @ForAll @IntRange(min = 1, max = 4) int halving,
      @ForAll @IntRange(min = 1, max = 200) int trials,
      @ForAll @IntRange(min = 1, max = 60) int cores,
      @ForAll long seed) {
    SearchConfig config = config(method, halving, seed, SPACE);
    Simulation disturbed = noisy(seed);
    for (int kills = 0;
        kills < 8 && !disturbed.run(config, trials, cores, 5 + trials / 4);
        kills++) {
      disturbed.lose(0.1, 0.5);
    }
    assertThat(disturbed.run(config, trials, cores).rows)
        .isEqualTo(noisy(0).run(config, trials, 1).rows)
        .isNotEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"TPE", "EVOLVE"})
  void aTimedSweepProposesItsOwnTrialsAgainOnAnyNumberOfCores(Method method) {
    SearchConfig config = config(method, 2, 1, SPACE);
    Simulation sweep = noisy(0);
    sweep.timed = true;
    for (int cores : new int[] {2, 9, 1, 5}) {
      assertThat(sweep.run(config, 150, cores, 40)).isFalse();
    }
    assertThat(sweep.run(config, 150, 3).rows).hasSize(150);
  }

  @Test
  void gridRunsEachCellOnce() {
    Collection<Row> rows = noisy(0).run(config(Method.GRID, 3, 1, SPACE), null, 4).rows.values();
    assertThat(rows).extracting(Row::parameters).hasSize(3 * 2 * 30).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @EnumSource(names = {"RANDOM", "TPE"})
  void repeatedDrawsAreRedrawnUntilTheSpaceIsUsedUp(Method method) {
    Collection<Row> rows = noisy(0).run(config(method, 3, 1, SPACE), 1000, 4).rows.values();
    assertThat(rows).extracting(Row::parameters).hasSize(3 * 2 * 30).doesNotHaveDuplicates();
  }

  @Test
  void eachTrialGetsItsOwnSeedWhereTheSpecHasNone() {
    for (Method method : List.of(Method.GRID, Method.RANDOM)) {
      SearchConfig config =
          config(method, 1, 1, Map.of("generators", new Dimension.WholeRange(2, 21, false)));
      assertThat(noisy(0).run(config, 20, 1).rows.values())
          .extracting(row -> row.parameters().values().get("seed"))
          .hasSize(20)
          .doesNotContainNull()
          .doesNotHaveDuplicates();
    }
  }

  @ParameterizedTest
  @EnumSource
  void raisingTrialsAppends(Method method) {
    SearchConfig config = config(method, 3, 1, SPACE);
    Simulation sweep = noisy(0).run(config, 40, 2);
    Map<Long, Row> before = Map.copyOf(sweep.rows);
    assertThat(sweep.run(config, 100, 2).rows).containsAllEntriesOf(before).hasSize(100);
    assertThat(sweep.rows.lastKey()).isEqualTo(100);
  }

  @Test
  void addingAChoiceRunsOnlyTheNewCellsEvenWhereTheOldValueWasADefault() {
    Dimension generators = choice(8L, 16L);
    Simulation sweep =
        noisy(0).run(config(Method.GRID, 1, 1, Map.of("generators", generators)), null, 1);
    sweep.run(
        config(Method.GRID, 1, 1, Map.of("generators", generators, "layers", choice(2L, 3L))),
        null,
        1);
    assertThat(sweep.rows.tailMap(3L).values())
        .extracting(row -> row.parameters().values().get("layers"))
        .containsExactly(2L, 2L);
  }

  @ParameterizedTest
  @EnumSource
  void anUnfinishedSweepCanBeExtended(Method method) {
    Simulation sweep = noisy(0);
    sweep.run(config(method, 3, 1, SPACE), 100, 8, 40);
    Map<String, Dimension> wider = new HashMap<>(SPACE);
    wider.put("generators", choice(4L, 8L, 16L, 24L));
    sweep.run(config(method, 2, 1, wider), 150, 8, 60);
    assertThat(sweep.run(config(method, 2, 1, wider), 150, 3).rows).hasSize(150);
  }

  @Test
  void aFinishedSweepRunsNothingAgainAndItsPlanStaysSmall() {
    SearchConfig config = config(Method.EVOLVE, 3, 1, Map.of());
    Simulation sweep = noisy(0).run(config, 20_000, 64);
    int stages = sweep.stagesRun;
    assertThat(sweep.run(config, 20_000, 64).stagesRun).isEqualTo(stages);
    assertThat(sweep.plan.groups()).hasSizeLessThan(6);
  }

  @Test
  void childrenNameCompleteEarlierParentsAndTakeTheirSettings() {
    SortedMap<Long, Row> rows = noisy(0).run(config(Method.EVOLVE, 3, 1, SPACE), 120, 2).rows;
    assertThat(rows.values()).extracting(row -> row.parents().size()).contains(0, 1, 2);
    rows.forEach(
        (id, row) -> {
          assertThat(row.parents())
              .allMatch(parent -> parent < id && rows.get(parent).state().equals("complete"));
          if (!row.parents().isEmpty()) {
            Parameters first = rows.get(row.parents().getFirst()).parameters();
            assertThat(row.parameters().with("seed", 0L)).isEqualTo(first.with("seed", 0L));
          }
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void evenASmallEvolutionBreeds(int halving) {
    Simulation sweep =
        new Simulation(Simulation::noise, 0)
            .run(config(Method.EVOLVE, halving, 1, Map.of()), 12, 2);
    assertThat(sweep.rows.values()).anyMatch(row -> !row.parents().isEmpty());
  }
}
