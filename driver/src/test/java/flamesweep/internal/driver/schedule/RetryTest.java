package flamesweep.internal.driver.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.driver.spec.SearchSpec;
import flamesweep.internal.driver.spec.SearchSpec.Method;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import flamesweep.internal.worker.trial.Cost;
import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Slice;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RetryTest extends ToySweeps {
  private static final Outcome DEVICE_FAULT =
      new Outcome.MachineFault(
          Outcome.MachineFault.Kind.DEVICE,
          "\033[31mThe kernels\ndid not build\033[0m",
          new Cost(0, "tornado", "gpu", "here"));

  private VirtualCluster sound() {
    return new VirtualCluster(model, 3);
  }

  private VirtualCluster giving(Outcome outcome, BiPredicate<Batch, Slice> when) {
    VirtualCluster cluster = sound();
    cluster.mishap = (batch, slice) -> Optional.of(outcome).filter(_ -> when.test(batch, slice));
    return cluster;
  }

  private List<String> rowsOf(String folder, SearchSpec search, VirtualCluster cluster) {
    return described(folder, run(folder, search, cluster));
  }

  @Test
  void aPassingFaultOfTheDeviceChangesNoRow() {
    SearchSpec search = trials(Method.EVOLVE, 30, 3);
    Set<Long> hit = new HashSet<>();
    VirtualCluster flaky = giving(DEVICE_FAULT, (_, slice) -> hit.add(slice.trial().id()));

    assertThat(rowsOf("flaky", search, flaky)).isEqualTo(rowsOf("sound", search, sound()));
    assertThat(hit).hasSize(30);
    assertThat(flaky.sent).noneMatch(Batch::avoidsDevice);
  }

  @Test
  void aTrialThatTheDeviceKeepsFailingLeavesItForGood() {
    SearchSpec search = trials(Method.RANDOM, 27, 3);
    VirtualCluster broken = giving(DEVICE_FAULT, (batch, _) -> !batch.avoidsDevice());

    assertThat(rowsOf("broken", search, broken)).isEqualTo(rowsOf("sound", search, sound()));
    assertThat(broken.sent).filteredOn(batch -> !batch.avoidsDevice()).hasSize(2 * 27);
  }

  @Test
  void aSweepThatTheMachineFailedEndsAsAnUndisturbedOneWhenItIsRunAgain() {
    SearchSpec search = trials(Method.RANDOM, 54, 3);
    VirtualCluster small = sound();
    small.glutton = _ -> true;
    assertThat(count(run("a", search, small), TrialState.FAILED)).isEqualTo(54);
    assertThat(run("a", search, giving(DEVICE_FAULT, (_, _) -> true)))
        .extracting(TrialRow::error)
        .containsOnly("Machine fault: The kernels did not build.");

    assertThat(rowsOf("a", search, sound())).isEqualTo(rowsOf("b", search, sound()));
    assertThat(notices).contains("Trying 54 failed trials again.");
  }

  @ParameterizedTest
  @EnumSource
  void retriesChangeNoOtherTrialHoweverOftenTheyAreStopped(Method method) {
    model = new ToyModel(12, 1);
    parameters =
        Map.of(
            "seed",
            new Dimension.WholeRange(1, 500, false),
            "rate",
            new Dimension.Choice(List.of(0.1, 0.2, 0.3)));
    BiPredicate<Batch, Slice> unlucky =
        (_, slice) ->
            slice.trial().id() % 4 == 0 || (slice.trial().id() < 30 && slice.untilStep() > 50);
    Outcome bug = new Outcome.Failed("A bug.", Cost.NONE);
    SearchSpec first = trials(method, 48, 3);
    SearchSpec extended = trials(method, 72, 3);
    run("left", first, giving(bug, unlucky));
    List<TrialRow> left = run("left", extended, sound());
    List<TrialRow> failed = run("retried", first, giving(DEVICE_FAULT, unlucky));
    assertThat(failed)
        .anyMatch(row -> row.state() == TrialState.FAILED && !row.rungLosses().isEmpty());

    stopAt = 6;
    List<TrialRow> retried;
    int runs = 0;
    do {
      retried = run("retried", extended, sound());
    } while (summary.end() == Summary.End.STOPPED && ++runs < 50);

    assertThat(runs).isBetween(1, 49);
    assertThat(retried).hasSize(72).noneMatch(row -> row.state() == TrialState.FAILED);
    assertThat(described("retried", retried))
        .containsAll(described("left", left.stream().filter(TrialRow::isRanked).toList()));
    assertThat(retried.stream().map(row -> row.id() + " " + row.parameters() + row.parents()))
        .containsExactlyInAnyOrderElementsOf(
            left.stream().map(row -> row.id() + " " + row.parameters() + row.parents()).toList());
  }

  @Test
  void otherFailuresAreRetriedOnlyWhenThatIsAskedFor() {
    SearchSpec search = trials(Method.RANDOM, 5, 1);
    Outcome bug = new Outcome.Failed("A bug.", Cost.NONE);
    run("a", search, giving(bug, (_, slice) -> slice.trial().id() == 2));
    assertThat(count(run("a", search, sound()), TrialState.FAILED)).isEqualTo(1);
    assertThat(summary.didWork()).isFalse();

    retry = Retry.ALL_FAILED;
    VirtualCluster again = sound();

    assertThat(rowsOf("a", search, again)).isEqualTo(rowsOf("b", search, sound()));
    assertThat(again.sent.stream().flatMap(batch -> batch.slices().stream()))
        .allMatch(slice -> slice.trial().id() == 2);
  }

  @Test
  void aFailedRowStaysWhileThereIsNoTimeToRetryIt() {
    VirtualCluster small = sound();
    small.glutton = trial -> trial.id() == 1;
    run("a", seconds(Method.RANDOM, 20), small);
    VirtualCluster late = sound();
    late.now = small.now;

    assertThat(count(run("a", seconds(Method.RANDOM, 20), late), TrialState.FAILED)).isEqualTo(1);
    assertThat(count(run("a", seconds(Method.RANDOM, 40), late), TrialState.FAILED)).isZero();
  }
}
