package flamesweep.internal.dashboards.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ImportanceTest {
  private static final int TRIALS = 600;

  private static ColumnValues column(String name, IntFunction<Object> valueAtRank) {
    return ColumnValues.of(name, IntStream.range(0, TRIALS).mapToObj(valueAtRank).toArray());
  }

  @Test
  void findsWhatDecidesTheRankAndGivesChanceNothing() {
    SplittableRandom random = new SplittableRandom(1);
    List<Importance> found =
        Importance.of(
            List.of(
                column("many idle choices", _ -> "choice " + random.nextInt(60)),
                column("half", rank -> rank < TRIALS / 2),
                column("best in the middle", rank -> rank % 2 == 0 ? rank : -rank)),
            IntStream.range(0, TRIALS).toArray(),
            TRIALS);

    assertThat(found)
        .extracting(Importance::name)
        .containsExactly("best in the middle", "half", "many idle choices");
    assertThat(found.get(0).share()).isGreaterThan(0.9);
    // Halving a uniform variable leaves a quarter of its variance.
    assertThat(found.get(1).share()).isCloseTo(0.75, within(0.01));
    assertThat(found.get(2).share()).isLessThan(0.04);
  }

  @Test
  void creditsASettingThatMadeAllItsTrialsDiverge() {
    int ranked = TRIALS / 2;
    List<Importance> found =
        Importance.of(
            List.of(
                column("rate", rank -> rank < ranked ? 1 + rank % 2 : 1000),
                // Unranked rows lie in the order of their ids, which says nothing of them.
                column("idle", rank -> rank < ranked ? rank % 2 == 0 : rank < 1.5 * ranked)),
            IntStream.range(0, TRIALS).toArray(),
            ranked);
    assertThat(found).extracting(Importance::name).containsExactly("rate", "idle");
    // Of the variance 7/96, the ranked half's own spread leaves 1/96.
    assertThat(found.get(0).share()).isCloseTo(6 / 7.0, within(0.01));
    assertThat(found.get(1).share()).isZero();
  }

  @Test
  void saysNothingOfAFewTrials() {
    assertThat(
            Importance.of(List.of(column("x", rank -> rank < 2)), new int[] {0, 1, 2, 3}, TRIALS))
        .isEmpty();
  }
}
