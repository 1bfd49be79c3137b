package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.driver.schedule.Summary;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialResult;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that read a sweep of several motifs. */
class MotifCommandsTest {
  private static final String FLAME =
      """
      {"format": 1, "aspect": 1.5, "background": [0, 0, 0], "layers": [
        {"beta": 2, "exposure": %d, "white": 400, "final": [0.9, 0, 0, 0, 0.6, 0], "generators": [
          {"weight": 1, "affine": [0.5, 0, 0.5, 0, 0.5, 0], "variations": {"linear": {"weight": 1}}, "color": [1, 0, 0, 1]}]}]}""";

  @TempDir Path temp;
  private Path sweep;

  /** All look alike, and rank by their ids. */
  @BeforeEach
  void write() {
    sweep = temp.resolve("out");
    List<String> motifs = List.of("none", "silk", "silk", "art/My.flame", "none");
    MadeUpSweep.write(
        sweep,
        IntStream.rangeClosed(1, motifs.size())
            .mapToObj(
                id -> MadeUpSweep.ofMotif(id, motifs.get(id - 1), id / 100.0, FLAME.formatted(id)))
            .toArray(TrialResult[]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "--distinct, 1 2 4",
    "--motif SILK, 2 3",
    "--motif none --distinct, 1",
    "--motif My, 4"
  })
  void topListsOneMotifOrTheBestOfEach(String flags, String expected) {
    CliRun run =
        CliRun.of(
            Stream.concat(Stream.of("top", sweep, "--format", "csv"), Stream.of(flags.split(" ")))
                .toArray());

    assertThat(run.out().lines().skip(1).map(line -> line.split(",", -1)[1]))
        .containsExactly(expected.split(" "));
  }

  @ParameterizedTest
  @CsvSource({"silk, 1, 2", "silk, 2, 3", "none, 2, 5", "art/My.flame, 1, 4"})
  void aRankCountsAmongTheTrialsOfTheMotif(String motif, int rank, int trial) {
    Path file = temp.resolve("a.json");

    assertThat(CliRun.of("export", sweep, "--motif", motif, "--rank", rank, "-o", file).code())
        .isZero();
    assertThat(file)
        .content()
        .isEqualToIgnoringWhitespace(FlameJson.read(FLAME.formatted(trial)).toJson());
  }

  @Test
  void aMotifThatTheSweepLacksIsAnsweredWithThoseThatItHas() {
    Path png = temp.resolve("a.png");
    for (CliRun run :
        List.of(
            CliRun.of("top", sweep, "--motif", "fern"),
            CliRun.of("render", sweep, "--motif", "fern", "-o", png))) {
      assertThat(run.code()).isEqualTo(Failures.BAD_INPUT);
      assertThat(run.err()).contains("'fern'", "none, silk, art/My.flame");
    }
    assertThat(CliRun.of("render", sweep, "--motif", "silk", "--rank", 3, "-o", png).err())
        .contains("no rank 3 with the motif silk", "1 to 2");
    assertThat(CliRun.of("render", sweep, "--motif", "silk", "--trial", 2, "-o", png).err())
        .contains("not both");
  }

  @Test
  void aRunEndsWithAContactSheetAndHowToRenderEachWithAFlameFirst() throws IOException {
    StringWriter printed = new StringWriter();
    RunEnding.report(
        RunRequest.of(
            Launched.ROOT.resolve("sweeps/pictures/logo.png").toUri(), sweep.toUri(), null, null),
        new Summary(Summary.End.ALL_TRIALS, true, 0, 0, 0),
        SweepFolder.open(Location.of(sweep)),
        "flamesweep run",
        new PrintWriter(printed),
        new PrintWriter(printed));

    assertThat(printed.toString().lines().filter(line -> line.contains("flamesweep render")))
        .map(line -> line.substring(line.indexOf("--motif")))
        .containsExactly(
            "--motif silk -o silk.png",
            "--motif art/My.flame -o My-4.png",
            "--motif none -o painted.png");
    assertThat(printed.toString()).contains(SweepFolder.CONTACT_SHEET);
    assertThat(ImageIO.read(sweep.resolve(SweepFolder.CONTACT_SHEET).toFile()).getWidth())
        .isGreaterThan(800);
  }
}
