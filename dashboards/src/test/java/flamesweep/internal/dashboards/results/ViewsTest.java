package flamesweep.internal.dashboards.results;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.dashboards.TestSweep;
import flamesweep.internal.dashboards.http.Query;
import flamesweep.internal.dashboards.trial.Download;
import flamesweep.internal.store.SweepStatus;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewsTest {
  @TempDir static Path path;
  private static LiveSweep sweep;

  @BeforeAll
  static void write() {
    sweep = new LiveSweep(TestSweep.usual(path.resolve("usual")), SweptParameters.UNKNOWN);
  }

  private static Listing list(LiveSweep listed, String address) {
    Query query = Query.parse(address);
    return Listing.of(new Selector(listed).select(query), query);
  }

  private static String ids(Listing.Group group) {
    return group.trials().stream()
        .map(trial -> String.valueOf(trial.id()))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "is.state=pruned&is.state=failed, 12 13 14 15 16",
    "is.generators=16&is.variations=linear%2Bswirl, 1 7 13",
    "min.loss=0.002&max.loss=4e-3, 1 2 3",
    "max.learning_rate=0.002002, 0 1",
    "min.learning_rate=0.01602&max.learning_rate=0.01602, 15",
    "max.learning_rate=0.002, 0",
    "max.trial=5&sort=-generators, 2 5 1 4 0 3",
    "min.trial=13&sort=-rank, 15 14 13 16",
    "min.trial=13&sort=-loss, 15 14 13 16",
    "distinct=1&sort=-trial, 3 2 1 0",
    "distinct=1&is.variations=linear&min.trial=4, 4 6"
  })
  void anAddressChoosesAndOrdersTrials(String address, String expected) {
    assertThat(ids(list(sweep, address).groups().getFirst())).isEqualTo(expected);
  }

  @Test
  void theBestOfEachKindLeadsAndIsNoDuplicateOfAnotherKind(@TempDir Path folder) {
    try (TestSweep made = new TestSweep(folder, "kinds", true, List.of("generators"))) {
      // Trials 0, 3, 12 and 15 are of one kind. Trial 16 is of another, and looks like 0 and 12.
      IntStream.of(0, 3, 12, 15, 16).forEach(id -> made.add(id, id + 1, TrialState.COMPLETE));
      LiveSweep kinds = new LiveSweep(made.folder(), SweptParameters.UNKNOWN);

      assertThat(List.of(kinds.summary().hasKinds(), sweep.summary().hasKinds()))
          .containsExactly(true, false);
      assertThat(Stream.of("", "sort=rank", "distinct=1", "distinct=1&sort=rank", "min.trial=3"))
          .map(address -> ids(list(kinds, address).groups().getFirst()))
          .containsExactly("0 16 3 12 15", "0 3 12 15 16", "0 16 3", "0 3 16", "3 16 12 15");
    }
  }

  @Test
  void groupsFollowTheirValues() {
    List<Listing.Group> groups = list(sweep, "group=generators&max.trial=6").groups();
    assertThat(groups)
        .extracting(group -> group.bin().label() + ": " + ids(group))
        .containsExactly("8: 0 3 6", "16: 1 4", "24: 2 5");
    assertThat(ids(list(sweep, "group=psnr").groups().getLast())).isEqualTo("16");
  }

  @Test
  void theCsvAndTheNeighboursFollowTheGroups() {
    Selection grouped =
        new Selector(sweep).select(Query.parse("group=generators&max.trial=6&sort=-loss"));
    assertThat(grouped.rows()).extracting(TrialRow::id).containsExactly(6L, 3L, 0L, 4L, 1L, 5L, 2L);
    assertThat(grouped.neighbour(grouped.snapshot().row(0), 1)).isEqualTo(4);
  }

  @Test
  void aTrialThatTheFiltersLeaveOutStillHasNeighbours() {
    Selection selection = new Selector(sweep).select(Query.parse("is.generators=8"), 4L);
    assertThat(selection.neighbour(selection.snapshot().row(4), -1)).isEqualTo(3);
    assertThat(selection.neighbour(selection.snapshot().row(4), 1)).isEqualTo(6);
  }

  @Test
  void onlyWhatTheSpecVariesIsChartedOrCredited() {
    LiveSweep narrow =
        new LiveSweep(sweep.folder(), _ -> Optional.of(Set.of("generators", "steps")));
    Insights insights = Insights.of(narrow.snapshot(), Query.parse(""));
    assertThat(insights.axes()).extracting(ColumnInfo::name).containsExactly("generators");
    assertThat(insights.importance()).extracting(Importance::name).containsExactly("generators");
    assertThat(narrow.summary().columns())
        .filteredOn(ColumnInfo::swept)
        .extracting(ColumnInfo::name)
        .containsExactly("generators");
  }

  @Test
  void theBarShowsTheShareThatTheCountsDo() {
    try (TestSweep live = new TestSweep(path.resolve("bar"), "bar", false)) {
      live.add(0, 3, TrialState.COMPLETE);
      LiveSweep followed = new LiveSweep(live.folder(), SweptParameters.UNKNOWN);
      assertThat(followed.summary().progress().running()).as("before its first status").isTrue();
      live.report(SweepStatus.Phase.RUNNING, 12, 5).folder();
      assertThat(followed.summary().progress().fraction()).isEqualTo(0.25);
    }
  }

  @Test
  void aPrunedTrialsSpecPromisesNoRepeat() {
    Function<Long, Download> again = id -> Download.of(sweep, sweep.snapshot().row(id)).getLast();
    assertThat(again.apply(0L).label()).isEqualTo("Spec to reproduce it");
    assertThat(again.apply(0L).content().get()).contains("the same result");
    assertThat(again.apply(12L).label()).isEqualTo("Spec to train it to the end");
    assertThat(again.apply(12L).content().get())
        .contains("was pruned", "another picture")
        .doesNotContain("the same");
    assertThat(again.apply(16L).label()).isEqualTo("Spec to try it again");
  }

  @Test
  void pagesHoldEveryTrialOnceAndChartsASample() {
    try (TestSweep large = new TestSweep(path.resolve("large"), "large", false)) {
      LiveSweep live =
          new LiveSweep(large.add(0, 1100, TrialState.COMPLETE).folder(), SweptParameters.UNKNOWN);
      int pages = list(live, "").pages();
      assertThat(
              IntStream.rangeClosed(1, pages)
                  .boxed()
                  .flatMap(page -> list(live, "page=" + page).groups().getFirst().trials().stream())
                  .mapToLong(Snapshot.Trial::id)
                  .toArray())
          .isEqualTo(LongStream.range(0, 1100).toArray());
      assertThat(list(live, "page=999").page()).isEqualTo(pages);
      Insights insights = Insights.of(live.snapshot(), Query.parse(""));
      assertThat(insights.kept()).isEqualTo(1100);
      assertThat(insights.points())
          .extracting(Insights.Point::id)
          .hasSize(1000)
          .doesNotHaveDuplicates()
          .startsWith(0L, 1L, 2L);
    }
  }

  @Test
  void chartsHaveAnAxisForEachSweptParameterButTheSeed() {
    Insights insights = Insights.of(sweep.snapshot(), Query.parse("is.generators=24"));
    assertThat(insights.axes())
        .extracting(ColumnInfo::name)
        .containsExactlyInAnyOrder("generators", "learning_rate", "variations");
    assertThat(insights.points())
        .hasSize(16)
        .filteredOn(Insights.Point::kept)
        .extracting(Insights.Point::id)
        .containsExactly(2L, 5L, 8L, 11L, 14L);
    int generators = insights.axes().stream().map(ColumnInfo::name).toList().indexOf("generators");
    assertThat(insights.points().getFirst().at().get(generators)).isEqualTo(2);
  }

  @Test
  void recordsAreTheTrialsThatOutrankedAllBefore() {
    assertThat(Insights.of(sweep.snapshot(), Query.parse("")).records())
        .extracting(Insights.Point::id)
        .containsExactly(3L, 2L, 1L, 0L);
    assertThat(Insights.of(sweep.snapshot(), Query.parse("is.state=pruned")).records())
        .extracting(Insights.Point::id)
        .containsExactly(15L, 14L, 13L, 12L);
  }

  @Test
  void theGridShowsTheBestOfEachPair() {
    Grid grid =
        Grid.of(
            sweep.snapshot(),
            Query.parse("across=generators&down=variations&min.trial=1&max.trial=8"));
    assertThat(grid.cells())
        .extracting(
            row ->
                row.stream().map(cell -> cell.best().id() + "/" + cell.count()).toList().toString())
        .containsExactly("[6/1, 4/1, 2/2]", "[3/1, 1/2, 5/1]");
  }

  @Test
  void onlyColumnsOfSingleValuesAreOffered() {
    assertThat(sweep.summary().columns())
        .extracting(ColumnInfo::name)
        .contains("loss", "rung", "generators")
        .doesNotContain("rung_losses", "parents");
  }

  @Test
  void aSeedTooLargeForABrowserIsSentAsText() {
    Snapshot snapshot = sweep.snapshot();
    assertThat(snapshot.trial(snapshot.row(1)).values())
        .containsEntry("seed", "9223372036854775806")
        .containsEntry("generators", 16L);
  }
}
