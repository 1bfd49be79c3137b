package flamesweep.internal.driver.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.driver.spec.Kinds;
import flamesweep.internal.driver.spec.SearchSpec;
import flamesweep.internal.driver.spec.SearchSpec.Method;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Twenty kinds on two cores, of which the third takes ten times as long as any other. */
class KindsInTimeTest extends ToySweeps {
  private static final List<Object> RATES =
      IntStream.range(0, 20).<Object>mapToObj(i -> i / 20.0).toList();
  private static final Object SLOW = RATES.get(2);

  private VirtualCluster cluster;

  private List<TrialRow> runFor(Method method, int seconds, double from) {
    model = new ToyModel(2, 1);
    model.slowness = given -> SLOW.equals(given.values().get("rate")) ? 10 : 1;
    parameters = Map.of("rate", new Dimension.Choice(RATES));
    Kinds kinds =
        new Kinds(
            List.of("rate"),
            List.of(
                new Kinds.Rule(Map.of("rate", SLOW), Map.of("steps", new Dimension.Fixed(200L)))));
    cluster = new VirtualCluster(model, 2);
    cluster.now = from;
    List<TrialRow> rows =
        run("a", new SearchSpec(method, null, Duration.ofSeconds(seconds), 3, 1, kinds), cluster);
    assertThat(cluster.busySeconds).isGreaterThan(0.85 * 2 * (seconds - from - 1.2));
    return rows.stream().sorted(Comparator.comparingLong(TrialRow::id)).toList();
  }

  private static List<Object> completeKinds(List<TrialRow> rows) {
    return rows.stream()
        .filter(row -> row.state() == TrialState.COMPLETE)
        .map(row -> row.get("rate"))
        .distinct()
        .toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"RANDOM", "TPE", "EVOLVE"})
  void eachKindGetsACompleteTrialInItsOrderBeforeAnyGetsASecond(Method method) {
    List<TrialRow> rows = runFor(method, 60, 0);

    assertThat(completeKinds(rows.subList(0, RATES.size()))).isEqualTo(RATES);
    assertThat(rows).hasSizeGreaterThan(40);
  }

  @Test
  void anIdleCoreDoesNotBeginTheSlowKindWhileQuickOnesWait() {
    runFor(Method.EVOLVE, 6, 0);

    assertThat(cluster.sent)
        .flatMap(Batch::slices)
        .noneMatch(slice -> SLOW.equals(slice.trial().parameters().values().get("rate")));
  }

  @Test
  void whereTimeIsShortTheSlowKindWaitsForALaterRun() {
    assertThat(completeKinds(runFor(Method.EVOLVE, 22, 0)))
        .hasSizeGreaterThanOrEqualTo(18)
        .doesNotContain(SLOW);
    assertThat(completeKinds(runFor(Method.EVOLVE, 60, 22)))
        .containsExactlyInAnyOrderElementsOf(RATES);
    assertThat(PlanFile.read(SweepFolder.open(Location.of(temp.resolve("a")))).configs())
        .hasSize(1);
  }
}
