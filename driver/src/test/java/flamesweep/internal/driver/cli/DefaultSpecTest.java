package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.Durations;
import flamesweep.internal.common.Locations;
import flamesweep.internal.driver.schedule.Preview;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.flame.motif.BuiltInMotif;
import flamesweep.internal.store.SweepDefinition;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepWriter;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.worker.motif.MotifSettings;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class DefaultSpecTest {
  private static final Path SUNSET = Launched.ROOT.resolve("sweeps/pictures/sunset.png");

  @TempDir Path temp;

  private RunRequest request(String... flags) {
    return RunRequest.of(
        Locations.of(SUNSET),
        Locations.of(temp.resolve("out")),
        null,
        null,
        CommandLine.populateCommand(new DefaultSpecOptions(), flags));
  }

  private SweepFolder begin(String... flags) {
    SweepSpec spec = request(flags).spec();
    try (SweepWriter writer =
        SweepWriter.open(
            Location.of(temp.resolve("out")), Inputs.of(spec), spec.model().settings(), _ -> {})) {
      return writer.folder();
    }
  }

  @Test
  void aPictureGetsEveryMotifAndThePaintedLookWithItsOwnSettings() {
    SweepSpec spec = request().spec();
    SweepDefinition inputs = Inputs.of(spec);
    List<String> motifs = new ArrayList<>(BuiltInMotif.words());
    motifs.add(2, "none");

    assertThat(Preview.of(spec, inputs, motifs.size(), 2).first())
        .map(trial -> trial.parameters().text(MotifSettings.MOTIF))
        .isEqualTo(motifs);
    assertThat(spec.kinds().getFirst()).containsOnlyKeys("motif");
    assertThat(spec.kinds().get(2))
        .containsAllEntriesOf(request("--motif", "none").spec().parameters());
    assertThat(inputs.problem().score().measure()).isEqualTo(ScoreRecipe.Measure.LIKENESS);
  }

  @Test
  void withNoMotifItIsThePaintedSweep() {
    SweepSpec spec = request("--motif", "none").spec();

    assertThat(spec.text())
        .isEqualTo(
            """
        target: '%s'
        search:
          time: %s
        parameters:
          layers: 4
          generators: 80
          character: 0.55
          variations:
            - linear+spherical / linear+swirl / handkerchief+exponential
            - linear+spherical / swirl+julia / linear+disc+heart
        """
                .formatted(Locations.of(SUNSET), Durations.exact(Duration.ofMinutes(1))));
    assertThat(Inputs.of(spec).problem().score().measure()).isEqualTo(ScoreRecipe.Measure.ERROR);
  }

  @Test
  void aPaintedFolderStaysSoUnlessAFlagAsksForMotifs() {
    SweepFolder folder = begin("--motif", "none");

    assertThat(request().continuing(folder).spec().text()).isEqualTo(folder.manifest().spec());
    assertThat(request("--motif", "silk").continuing(folder).spec().mayHaveMotif()).isTrue();
  }

  @Test
  void aFolderTakesOtherMotifsButNoOtherWayOfDrawingThem() {
    SweepFolder folder = begin("--shape");

    assertThat(request("--shape", "--motif", "silk").continuing(folder).spec().kinds()).hasSize(1);
    assertThatThrownBy(() -> request().continuing(folder))
        .hasMessageContainingAll("--shape", "--out");
  }

  @Test
  void flagsStandInForTheKeysOfASpec() {
    SweepSpec spec =
        request(
                "--motif",
                "Silk",
                "--motif",
                "it's, mine.flame",
                "--palette",
                "#400 #f80",
                "--shape",
                "--trials",
                "5")
            .spec();

    assertThat(spec.texts(MotifSettings.MOTIF)).containsExactly("silk", "it's, mine.flame");
    assertThat(spec.texts(MotifSettings.PALETTE)).containsExactly("#400 #f80");
    assertThat(spec.texts(MotifSettings.FIT)).containsExactly("shape");
    assertThat(spec.search().trials()).isEqualTo(5);
    assertThat(spec.search().time()).isNull();
    assertThat(Locations.resolve("a.flame", spec.base())).isEqualTo(Locations.parse("a.flame"));
    assertThat(request("--shape").spec().texts(MotifSettings.MOTIF))
        .isEqualTo(BuiltInMotif.words());
  }

  @Test
  void aMaskMayHaveAnyName() throws IOException {
    Path mask = Files.copy(SUNSET, temp.resolve("it's 100% #1.png"));
    DefaultSpecOptions options = new DefaultSpecOptions();
    options.mask = Locations.of(mask);
    assertThat(RunRequest.of(Locations.of(SUNSET), null, null, null, options).spec().mask())
        .isEqualTo(options.mask);
  }

  @ParameterizedTest
  @CsvSource({
    "pictures/sunset.png, --motif slik, Did you mean 'silk'",
    "pictures/sunset.png, --motif gone.flame, Cannot use 'gone.flame' as the motif",
    "pictures/sunset.png, --motif none --shape, --shape needs a motif",
    "pictures/sunset.png, --trials 0, --trials cannot be 0",
    "example.yaml, --motif silk, --motif goes with a picture"
  })
  void aWrongFlagIsNamedBeforeAFolderIsMade(String source, String flags, String message) {
    Path out = temp.resolve("out");
    CliRun run =
        CliRun.of(
            Stream.concat(
                    Stream.of("run", Launched.ROOT.resolve("sweeps/" + source), "--out", out),
                    Stream.of(flags.split(" ")))
                .toArray());

    assertThat(run.code()).isEqualTo(Failures.BAD_INPUT);
    assertThat(run.err()).contains(message);
    assertThat(out).doesNotExist();
  }
}
