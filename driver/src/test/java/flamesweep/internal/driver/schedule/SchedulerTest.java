package flamesweep.internal.driver.schedule;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.driver.spec.SearchSpec;
import flamesweep.internal.driver.spec.SearchSpec.Method;
import flamesweep.internal.store.SweepDefinition;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulerTest extends ToySweeps {
  @ParameterizedTest
  @EnumSource
  void aSweepThatIsStoppedOftenOnManyCoresEndsAsOneThatIsNotOnOne(Method method) {
    model = new ToyModel(20, 0.3);
    parameters =
        Map.of(
            "seed",
            new Dimension.WholeRange(1, 500, false),
            "rate",
            new Dimension.Choice(List.of(0.1, 0.2)));
    SearchSpec search = trials(method, 90, 3);
    List<String> undisturbed = described("one", run("one", search, new VirtualCluster(model, 1)));
    stopAt = 9;
    int runs = 0;
    List<TrialRow> rows;
    do {
      rows = run("many", search, new VirtualCluster(model, 5));
      runs++;
    } while (summary.end() == Summary.End.STOPPED && runs < 50);
    assertThat(runs).isBetween(3, 49);
    assertThat(described("many", rows)).isEqualTo(undisturbed).hasSize(90);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.4, 1.5, 2.9})
  void aStopKeepsEveryTrialThatHasBegunHoweverLittleItHasDone(double stop) {
    model = new ToyModel(0.3, 1);
    SearchSpec search = trials(Method.EVOLVE, 48, 2);
    VirtualCluster first = new VirtualCluster(model, 1);
    stopAt = stop;
    run("sweep", search, first);
    assertThat(summary.end()).isEqualTo(Summary.End.STOPPED);
    stopAt = Double.MAX_VALUE;
    VirtualCluster second = new VirtualCluster(model, 1);
    run("sweep", search, second);
    assertThat(
            Stream.concat(first.sent.stream(), second.sent.stream())
                .flatMap(batch -> batch.slices().stream())
                .filter(slice -> slice.checkpoint() == null)
                .map(slice -> slice.trial().id()))
        .doesNotHaveDuplicates()
        .hasSize(48);
  }

  @Test
  void childrenGoOnFromTheirCheckpointsOnceTheirParentsLostRowsAreMadeAgain() throws IOException {
    model = new ToyModel(0.3, 1);
    SearchSpec search = trials(Method.EVOLVE, 48, 2);
    List<String> undisturbed =
        described("whole", run("whole", search, new VirtualCluster(model, 1)));
    stopAt = 2.9;
    run("damaged", search, new VirtualCluster(model, 1));
    Files.move(temp.resolve("damaged/trials"), temp.resolve("lost"));
    stopAt = Double.MAX_VALUE;
    VirtualCluster resumed = new VirtualCluster(model, 1);
    assertThat(described("damaged", run("damaged", search, resumed))).isEqualTo(undisturbed);
    assertThat(
            resumed.sent.stream()
                .flatMap(batch -> batch.slices().stream())
                .collect(toMap(slice -> slice.trial().id(), slice -> slice, (first, _) -> first))
                .values())
        .as("each trial's first slice")
        .anyMatch(
            slice -> slice.trial().origin() instanceof Origin.Bred && slice.checkpoint() != null);
  }

  @ParameterizedTest
  @CsvSource({
    "RANDOM, 60, 2, 3, 1",
    "RANDOM, 60, 2, 3, 0.1",
    "RANDOM, 60, 2, 3, 8",
    "EVOLVE, 60, 2, 3, 1",
    "TPE, 60, 2, 0.3, 0.5",
    "RANDOM, 60, 200, 3, 1",
    "EVOLVE, 120, 32, 5, 0.5"
  })
  void aTimeBudgetIsUsedAndKept(
      Method method, int budget, int cores, double trialSeconds, double guessed) {
    model = new ToyModel(trialSeconds, guessed);
    VirtualCluster cluster = new VirtualCluster(model, cores);
    List<TrialRow> rows = run("a", seconds(method, budget), cluster);
    assertThat(cluster.now).isBetween(budget - 1.2, 1.05 * budget);
    assertThat(summary.end()).isEqualTo(Summary.End.OUT_OF_TIME);
    double inRows =
        rows.stream()
            .mapToDouble(
                row ->
                    row.cost().seconds()
                        + 0.01 * trialSeconds * Math.max(1, row.rungLosses().size()))
            .sum();
    assertThat(inRows).as("core-seconds that ended in rows").isGreaterThan(0.85 * budget * cores);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.2, 1, 10})
  void aTightBudgetStillCompletesATrialHoweverWrongTheEstimate(double guessed) {
    model = new ToyModel(9, guessed);
    VirtualCluster cluster = new VirtualCluster(model, 2);
    assertThat(count(run("a", seconds(Method.RANDOM, 15), cluster), TrialState.COMPLETE))
        .isPositive();
    assertThat(cluster.now).isLessThan(1.05 * 15);
  }

  @ParameterizedTest
  @CsvSource({"RANDOM, 8", "RANDOM, 17", "EVOLVE, 8", "EVOLVE, 13", "TPE, 11"})
  void aTimedRunOfLongTrialsEndsWhenItsTimeDoes(Method method, double trialSeconds) {
    model = new ToyModel(trialSeconds, 1);
    VirtualCluster cluster = new VirtualCluster(model, 2);

    run("a", seconds(method, 60), cluster);

    assertThat(cluster.now).isBetween(58.8, 63.0);
  }

  @Test
  void aRunWithNoTimeToStartSpendsNone() {
    VirtualCluster cluster = new VirtualCluster(model, 2);
    cluster.now = 3;

    assertThat(run("a", seconds(Method.RANDOM, 1), cluster)).isEmpty();

    assertThat(summary).isEqualTo(new Summary(Summary.End.OUT_OF_TIME, false, 0, 0, 0));
    assertThat(SweepFolder.open(Location.of(temp.resolve("a"))).status().map(SweepStatus::elapsed))
        .hasValue(0.0);
  }

  @Test
  void progressFollowsTheCountAndNeverFallsOnResuming() {
    parameters = Map.of("seed", new Dimension.WholeRange(1, 120, false));
    SearchSpec search = new SearchSpec(Method.GRID, null, null, 3, 1);
    stopAt = 15;
    run("a", search, new VirtualCluster(model, 2));
    assertThat(shown.getLast().ended()).isBetween(1L, 119L);
    stopAt = Double.MAX_VALUE;
    run("a", search, new VirtualCluster(model, 2));

    assertThat(shown).allMatch(status -> status.fraction() == status.ended() / 120.0);
    assertThat(shown.stream().map(SweepStatus::fraction).toList()).isSorted().endsWith(1.0);
  }

  @Test
  void resumingOnAnotherBackendIsToldOnceEvenBeforeAnyRow() {
    model = new ToyModel(30, 1);
    SearchSpec search = trials(Method.RANDOM, 2, 1);
    stopAt = 6;
    run("a", search, new VirtualCluster(model, 1));
    assertThat(run("a", search, new VirtualCluster(model, 1))).isEmpty();
    assertThat(notices).noneMatch(notice -> notice.startsWith("Earlier"));

    stopAt = Double.MAX_VALUE;
    model.backend = "tornado";
    run("a", search, new VirtualCluster(model, 1));

    assertThat(notices)
        .filteredOn(notice -> notice.startsWith("Earlier"))
        .singleElement()
        .asString()
        .contains("backend cpu, and this one uses tornado");
  }

  @Test
  void aTimedEvolutionBreedsSoonEvenIfItsTrialsAreLong() {
    model = new ToyModel(8, 1);
    List<TrialRow> rows = run("a", seconds(Method.EVOLVE, 60), new VirtualCluster(model, 2));
    assertThat(rows)
        .anyMatch(
            row ->
                row.state() == TrialState.COMPLETE
                    && !row.parents().isEmpty()
                    && row.elapsed() < 33);
  }

  @Test
  void aTrialUnfinishedAtTheDeadlineHasNoRowAndGoesOnWhenTimeIsRaised() {
    model = new ToyModel(30, 1);
    VirtualCluster cluster = new VirtualCluster(model, 1);
    assertThat(run("a", seconds(Method.RANDOM, 20), cluster)).isEmpty();
    assertThat(summary.unfinished()).isEqualTo(1);
    assertThat(summary.checkpoints()).isEqualTo(1);
    assertThat(summary.secondsToCompleteOne() / (30 - cluster.now)).isBetween(0.5, 2.0);
    VirtualCluster later = new VirtualCluster(model, 1);
    later.now = cluster.now;
    assertThat(run("a", seconds(Method.RANDOM, 35), later))
        .extracting(TrialRow::state)
        .containsExactly(TrialState.COMPLETE);
  }

  @ParameterizedTest
  @CsvSource({"RANDOM, 1, 400", "RANDOM, 3, 3000", "TPE, 3, 3000", "EVOLVE, 1, 400"})
  void coresAreKeptBusy(Method method, int halving, int trials) {
    VirtualCluster cluster = new VirtualCluster(model, 8);
    run("a", trials(method, trials, halving), cluster);
    assertThat(cluster.busySeconds / (8 * cluster.now)).isGreaterThan(0.95);
  }

  @Test
  void executorsThatJoinLateGetWork() {
    VirtualCluster cluster = new VirtualCluster(model, 0);
    cluster.slotsAt = now -> now < 5 ? 0 : now < 10 ? 1 : 20;
    run("a", trials(Method.RANDOM, 200, 1), cluster);
    assertThat(cluster.now).isLessThan(10 + 200 * 3 / 20 * 1.15);
  }

  @Test
  void noTimeLeftIsForetoldWhileThereIsNoExecutor() {
    VirtualCluster cluster = new VirtualCluster(model, 0);
    cluster.slotsAt = now -> now < 30 || now > 60 ? 2 : 0;
    assertThat(run("a", trials(Method.RANDOM, 40, 1), cluster)).hasSize(40);
    assertThat(shown)
        .filteredOn(status -> status.elapsed() > 30 && status.elapsed() < 60)
        .isNotEmpty()
        .allMatch(status -> status.secondsLeft() == null);
    assertThat(shown).anyMatch(status -> status.elapsed() > 60 && status.secondsLeft() != null);
  }

  @Test
  void tinyTrialsAreBatchedAndLongOnesSliced() {
    model = new ToyModel(0.01, 1);
    VirtualCluster tiny = new VirtualCluster(model, 2);
    assertThat(run("tiny", trials(Method.RANDOM, 2000, 1), tiny)).hasSize(2000);
    assertThat(tiny.sent).hasSizeLessThan(30);
    model = new ToyModel(60, 1);
    VirtualCluster slow = new VirtualCluster(model, 2);
    run("slow", trials(Method.RANDOM, 1, 1), slow);
    assertThat(slow.sent).hasSizeBetween(8, 13);
  }

  @Test
  void onlyTheTrialThatCrashesEveryTimeFails() {
    model = new ToyModel(0.2, 1);
    VirtualCluster cluster = new VirtualCluster(model, 4);
    cluster.killer = trial -> trial.id() == 7 || trial.id() == 8;
    cluster.glutton = trial -> trial.id() == 40;
    List<TrialRow> rows = run("a", trials(Method.RANDOM, 60, 1), cluster);
    assertThat(count(rows, TrialState.COMPLETE)).isEqualTo(57);
    assertThat(rows.subList(57, 60)).extracting(TrialRow::id).containsExactly(7L, 8L, 40L);
    assertThat(rows.get(57).error()).contains("its executor died");
    assertThat(rows.getLast().error()).contains("out of memory");
  }

  @Test
  void settingsThatDoNotFitTogetherGiveAFailedRow() {
    parameters = Map.of("steps", new Dimension.Choice(List.of(12L, 13L, 14L)));
    List<TrialRow> rows =
        run("a", new SearchSpec(Method.GRID, null, null, 3, 1), new VirtualCluster(model, 2));
    assertThat(rows)
        .extracting(TrialRow::state)
        .containsExactly(TrialState.COMPLETE, TrialState.PRUNED, TrialState.FAILED);
    assertThat(rows.getLast().error()).isEqualTo("13 steps do not fit.");
  }

  @Test
  void aColdJvmsTimingsAreNotYetAnEstimate() {
    CostCalibration calibration = new CostCalibration();
    for (double guess : new double[] {0.001, 0.02, 1}) {
      calibration.learn(1, guess, 5);
      assertThat(calibration.isSettled()).isFalse();
    }
    for (int i = 0; i < 4; i++) {
      calibration.learn(1, 4, 5);
    }
    assertThat(calibration.isSettled()).isTrue();
  }

  @Test
  void aFinishedSweepStartsNothing() {
    run("a", trials(Method.TPE, 30, 3), new VirtualCluster(model, 2));
    VirtualCluster again = new VirtualCluster(model, 2);
    assertThat(run("a", trials(Method.TPE, 30, 3), again)).hasSize(30);
    assertThat(again.sent).isEmpty();
    assertThat(summary).isEqualTo(new Summary(Summary.End.ALL_TRIALS, false, 0, 0, 0));
  }

  @Test
  void thePreviewListsTheSweepsOwnFirstTrialsAndKnowsItsTime() {
    SearchSpec search = trials(Method.RANDOM, 300, 3);
    VirtualCluster cluster = new VirtualCluster(model, 2);
    List<TrialRow> rows = run("a", search, cluster);
    Preview preview =
        Preview.of(spec(search), new SweepDefinition("toy", "", ToyModel.PROBLEM, null), 5, 2);
    assertThat(preview.first().stream().map(Trial::parameters))
        .containsExactlyElementsOf(
            rows.stream()
                .sorted(Comparator.comparingLong(TrialRow::id))
                .limit(5)
                .map(TrialRow::parameters)
                .toList());
    assertThat(preview.trials()).isEqualTo(300);
    assertThat((double) preview.time().toSeconds()).isBetween(cluster.now, 1.3 * cluster.now);
  }
}
