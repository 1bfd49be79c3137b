package flamesweep.internal.driver.cli;

import static flamesweep.internal.store.table.TrialState.COMPLETE;
import static flamesweep.internal.store.table.TrialState.PRUNED;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import flamesweep.internal.store.Notes;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopCommandTest {
  @TempDir Path folder;

  @BeforeEach
  void writeSweep() {
    MadeUpSweep.write(
        folder,
        MadeUpSweep.failed(0, "out of\nmemory \033[2J"),
        MadeUpSweep.scored(1, PRUNED, 0.001, 0.9, "{}"),
        MadeUpSweep.scored(2, COMPLETE, 1.0 / 3, 0.2, "{}"),
        MadeUpSweep.scored(3, COMPLETE, 0.1, 0.5, "{}"),
        MadeUpSweep.scored(4, COMPLETE, 0.2, 0.505, "{}"));
  }

  private CliRun top(Object... options) {
    return CliRun.of(Stream.concat(Stream.of("top", folder), Stream.of(options)).toArray());
  }

  /** Each listed trial as "rank:id". */
  private List<String> listed(Object... options) throws IOException {
    CliRun run = top(Stream.concat(Stream.of("--format", "json"), Stream.of(options)).toArray());
    assertThat(run.code()).as(run.err()).isZero();
    return new ObjectMapper()
        .readTree(run.out())
        .valueStream()
        .map(row -> row.get("rank") + ":" + row.get("trial"))
        .toList();
  }

  @Test
  void theTableShowsWhatVariesAndKeepsAnErrorOnItsLine() {
    CliRun run = top();
    List<String> lines = run.out().lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
    assertThat(lines).hasSize(6);
    assertThat(lines.getFirst()).isEqualTo("rank trial state loss psnr ssim seed seconds error");
    assertThat(lines.get(3)).isEqualTo("3 2 complete 0.3333 20.00 0.500 102 1.5");
    assertThat(lines.getLast()).isEqualTo("- 0 failed - - - 100 1.5 out of memory [2J");
    assertThat(run.err()).contains("5 of 5 trials (3 complete, 1 pruned, 1 failed)");
  }

  @Test
  void aSettingThatVariesIsShownOnlyIfTheSpecSweepsIt() throws IOException {
    MadeUpSweep.write(folder, MadeUpSweep.failed(MadeUpSweep.DEEPER_TRIAL, "Lost."));
    Path plan = Files.createDirectories(folder.resolve("state")).resolve("plan.json");
    String sweeping =
        """
        {"format":1,"eras":[{"method":"grid","halving":1,"seed":1,"parameters":{"%s":[3,4]}}],"brackets":[]}""";

    Files.writeString(plan, sweeping.formatted("layers"));
    assertThat(top().out()).contains("seed", "layers");
    Files.writeString(plan, sweeping.formatted("steps"));
    assertThat(top().out()).contains("seed").doesNotContain("layers");
    Files.writeString(plan, "{");
    assertThat(top().out()).contains("seed", "layers");
    assertThat(top().err()).contains("warning:", "plan.json");
  }

  @Test
  void completeTrialsComeFirstAndFailedOnesHaveNoRank() throws IOException {
    assertThat(listed()).containsExactly("1:3", "2:4", "3:2", "4:1", "null:0");
  }

  @Test
  void tenAreListedUnlessToldOtherwise() throws IOException {
    MadeUpSweep.write(
        folder,
        LongStream.range(5, 15)
            .mapToObj(id -> MadeUpSweep.failed(id, "no"))
            .toArray(TrialResult[]::new));
    assertThat(listed()).hasSize(10);
    assertThat(listed("-n", 0)).hasSize(15);
    assertThat(listed("-n", 2)).containsExactly("1:3", "2:4");
  }

  @Test
  void csvAndJsonHaveEveryParameterAndNumbersInFull() throws IOException {
    JsonNode third = new ObjectMapper().readTree(top("--format", "json").out()).get(2);
    assertThat(third.get("loss").doubleValue()).isEqualTo(1.0 / 3);
    assertThat(third.get("layers").intValue()).isEqualTo(3);
    List<String> csv = top("--format", "CSV", "-n", 3).out().lines().toList();
    assertThat(csv).hasSize(4);
    assertThat(csv.getFirst()).startsWith("rank,trial,state,loss,").contains(",seed,layers,");
    assertThat(csv.getLast()).startsWith("3,2,complete,0.3333333333333333,");
  }

  @Test
  void distinctLeavesOutLookAlikesAndKeepsRanks() throws IOException {
    assertThat(listed("--distinct", "-n", 3)).containsExactly("1:3", "3:2", "4:1");
  }

  @Test
  void ofTwoEquallyCloseLooksDistinctHidesTheRelativeAlone() throws IOException {
    MadeUpSweep.write(
        folder,
        MadeUpSweep.bred(5, 3, 0.11, 129 / 255.0),
        MadeUpSweep.bred(6, 5, 0.12, 132 / 255.0),
        MadeUpSweep.bred(7, 2, 0.13, 132 / 255.0));
    assertThat(listed("--distinct", "-n", 2)).containsExactly("1:3", "4:7");
  }

  @Test
  void starredListsOnlyStars() throws IOException {
    Notes notes = SweepFolder.open(Location.of(folder)).notes();
    notes.setStarred(2, true);
    notes.setText(2, "print this");
    notes.setText(3, "too dark");
    assertThat(listed("--starred")).containsExactly("3:2");
    assertThat(top().out()).contains("* print this");
  }

  @Test
  void aDamagedFileIsNamedAndTheRestListed() throws IOException {
    Files.writeString(folder.resolve("trials/broken.parquet"), "PAR1");
    assertThat(top("--format", "csv").err()).contains("broken.parquet is damaged");
    assertThat(listed()).hasSize(5);
  }

  @Test
  void aSweepWithNoRowsSaysSo(@TempDir Path empty) {
    MadeUpSweep.write(empty);
    assertThat(CliRun.of("top", empty).err()).contains("No trial has ended yet");
    assertThat(CliRun.of("top", empty, "--format", "json").out().replaceAll("\\s", ""))
        .isEqualTo("[]");
  }

  @Test
  void mistakesAreNamed() {
    assertRefused(top("-n", -1), "-n cannot be -1");
    assertRefused(top("--format", "xml"), "xml");
    assertRefused(CliRun.of("top", folder.resolve("none")), "There is no folder");
    assertRefused(CliRun.of("top", folder.resolve("trials")), "is not a sweep's folder");
  }

  private static void assertRefused(CliRun run, String words) {
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(words);
    assertThat(run.out()).isEmpty();
  }
}
