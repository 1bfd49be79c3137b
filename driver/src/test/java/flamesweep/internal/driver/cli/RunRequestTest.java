package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Locations;
import flamesweep.internal.driver.spec.SearchSpec;
import flamesweep.internal.driver.spec.SpecReader;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.store.SweepDefinition;
import flamesweep.internal.store.SweepWriter;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.table.TrialState;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunRequestTest {
  private static final Path LOGO = Launched.ROOT.resolve("sweeps/pictures/logo.png");
  private static final Path FLAMES = Launched.ROOT.resolve("kernels/src/test/resources/flames");

  @TempDir Path temp;

  private URI spec(String text) throws IOException {
    return Locations.of(Files.writeString(temp.resolve("a.yaml"), text));
  }

  private SweepDefinition startingFrom(String start) throws IOException {
    return Inputs.of(SpecReader.read(spec(start), Locations.of(LOGO)));
  }

  @Test
  void aPictureIsKnownByItsContentAndGetsATimedSweep() throws IOException {
    URI picture = Locations.of(Files.copy(LOGO, temp.resolve("it's #1")));
    SweepSpec spec = RunRequest.of(picture, null, null, null).spec();
    assertThat(spec.target()).isEqualTo(picture);
    assertThat(spec.search().time()).isEqualTo(DefaultSpec.TIME);
  }

  @ParameterizedTest
  @CsvSource({"logo, 0.25", "tree, 0.25", "bloom, 0.55", "sunset, 0.55"})
  void aFlatPictureGetsLessCharacter(String name, String character) {
    RunRequest request =
        RunRequest.of(Locations.of(LOGO.resolveSibling(name + ".png")), null, null, null);
    assertThat(request.specFor(Inputs.of(request.spec()).problem().target()).text())
        .contains("character: " + character);
  }

  @Test
  void aUsersSpecIsNotSuitedToItsPicture() throws IOException {
    RunRequest request = RunRequest.of(spec("background: learn"), null, Locations.of(LOGO), null);
    assertThat(request.specFor(Inputs.of(request.spec()).problem().target()))
        .isSameAs(request.spec());
  }

  @Test
  void timeOnTheCommandLineCountsAsIfTheSpecSaidIt() throws IOException {
    URI target = Locations.of(LOGO);
    SearchSpec written =
        RunRequest.of(spec("search: {time: 5m}"), null, target, null).spec().search();
    for (String text : List.of("background: learn", "search: {time: 1s}")) {
      assertThat(RunRequest.of(spec(text), null, target, Duration.ofMinutes(5)).spec().search())
          .isEqualTo(written);
    }
  }

  @Test
  void aFolderGoesOnWithTheTimeOfItsLatestRun() throws IOException {
    SweepSpec spec = SpecReader.read(spec("parameters: {layers: [1, 2]}"), Locations.of(LOGO));
    Path folder = temp.resolve("out");
    for (Duration time : Arrays.asList(Duration.ofMillis(90_500), null)) {
      try (SweepWriter writer =
          SweepWriter.open(
              Location.of(folder), Inputs.of(spec), spec.model().settings(), _ -> {})) {
        StoredTime.write(time, writer);
      }
      assertThat(RunRequest.of(Locations.of(folder), null, null, null).spec().search().time())
          .isEqualTo(time);
    }
  }

  @Test
  void aSpecWhoseTrialsWouldFailIsRefusedBeforeItsFolderIsMade() throws IOException {
    URI spec = spec("search: {time: 10m}\nparameters: {freeze: layer 5}");
    CliRun run = CliRun.of("run", Path.of(spec), "--target", LOGO, "--out", temp.resolve("out"));
    assertThat(run.code()).isEqualTo(Failures.BAD_INPUT);
    assertThat(run.err()).contains("would fail", "layer 5");
    assertThat(temp.resolve("out")).doesNotExist();
  }

  @Test
  void theDefaultFolderIsNamedForTheSpecAndTheTargetAndStaysUnderRuns() throws IOException {
    assertThat(RunRequest.of(spec("name: a/../../b"), null, Locations.of(LOGO), null).out())
        .isEqualTo(Locations.parse("runs/a_.._.._b-logo"));
  }

  @Test
  void aFolderTakesNoOtherTargetOrPlace() {
    URI folder = Locations.of(temp);
    URI other = Locations.of(LOGO);
    assertThatThrownBy(() -> RunRequest.of(folder, other, null, null))
        .hasMessageContaining("--out");
    assertThatThrownBy(() -> RunRequest.of(folder, null, other, null))
        .hasMessageContaining("--target");
  }

  @ParameterizedTest
  @ValueSource(strings = {"curved8.json", "curved8.flame"})
  void aSweepStartsFromEitherKindOfFlameFile(String name) throws IOException {
    Files.copy(FLAMES.resolve(name), temp.resolve(name));
    Flame start = FlameJson.read(startingFrom("start: " + name).startFlame());
    assertThat(start.layers().getFirst().generators()).hasSize(8);
  }

  @Test
  void aSweepStartsFromAnEarlierSweepsBestOrANamedTrial() throws IOException {
    String best = FlameJson.write(FlameJson.read(Files.readString(FLAMES.resolve("curved8.json"))));
    String other =
        FlameJson.write(FlameJson.read(Files.readString(FLAMES.resolve("layered.json"))));
    MadeUpSweep.write(
        temp.resolve("first"),
        MadeUpSweep.scored(1, TrialState.COMPLETE, 0.2, 0, other),
        MadeUpSweep.scored(2, TrialState.COMPLETE, 0.1, 0, best));
    assertThat(startingFrom("start: first").startFlame()).isEqualTo(best);
    assertThat(startingFrom("start: {from: first, trial: 1}").startFlame()).isEqualTo(other);
    assertThatThrownBy(() -> startingFrom("start: {from: first, trial: 3}"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("trial 3");
    assertThatThrownBy(() -> startingFrom("start: first\nmodel: curve"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("another model");
  }
}
