package flamesweep.internal.driver.search;

import static flamesweep.internal.driver.search.Simulation.config;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.driver.spec.SearchSpec.Method;
import flamesweep.internal.worker.settings.Parameters;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TpeTest {
  private static final Map<String, Dimension> SPACE =
      Map.of(
          "rate", new Dimension.RealRange(1e-4, 1, true),
          "share", new Dimension.RealRange(0, 1, false),
          "depth", new Dimension.WholeRange(1, 40, false),
          "kind", new Dimension.Choice(List.of("a", "b", "c", "d")),
          "seed", new Dimension.WholeRange(1, 1_000_000, false));

  private static double bowl(Parameters parameters, int stage) {
    Map<String, Object> values = parameters.values();
    return Math.abs(Math.log10((Double) values.get("rate")) + 3) / 4
        + Math.abs((Double) values.get("share") - 0.7)
        + Math.abs((Long) values.get("depth") - 12) / 40.0
        + (values.get("kind").equals("c") ? 0 : 0.4);
  }

  private static double meanBest(Method method, int halving) {
    return LongStream.range(0, 8)
        .mapToDouble(
            seed ->
                new Simulation(TpeTest::bowl, 0)
                    .run(config(method, halving, seed, SPACE), 160, 8)
                    .bestLoss())
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void findsAMinimumOverEveryKindOfParameterBetterThanRandomSearch(int halving) {
    assertThat(meanBest(Method.TPE, halving)).isLessThan(0.6 * meanBest(Method.RANDOM, halving));
  }

  @Test
  void doesNotModelTheSeed() {
    Simulation sweep =
        new Simulation((parameters, _) -> (Long) parameters.values().get("seed"), 0)
            .run(config(Method.TPE, 1, 1, SPACE), 400, 4);
    double lateSeeds =
        sweep.rows.tailMap(200L).values().stream()
            .mapToDouble(Simulation.Row::loss)
            .average()
            .orElseThrow();
    assertThat(lateSeeds).isBetween(430_000.0, 570_000.0);
  }

  @Property(tries = 200, seed = "1")
  void everyPositionIsAValueOfItsDimension(@ForAll @DoubleRange(min = 0, max = 1) double position) {
    for (Dimension dimension : SPACE.values()) {
      assertThat(Axes.position(dimension, Axes.at(dimension, position)))
          .isCloseTo(position, within(0.13));
    }
  }

  @Test
  void bothEndsOfAWholeRangeAreDrawn() {
    for (boolean log : List.of(false, true)) {
      Dimension range = new Dimension.WholeRange(1, 3, log);
      assertThat(Stream.of(0.05, 0.7 - (log ? 0 : 0.2), 0.95).map(at -> Axes.at(range, at)))
          .containsExactly(1L, 2L, 3L);
    }
  }
}
