package flamesweep.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.store.files.StoreException;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FolderTest {
  @TempDir Path folder;

  private SweepWriter open(SweepDefinition sweep) {
    return SweepWriter.open(Location.of(folder), sweep, Sweeps.SETTINGS, _ -> {});
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b", "~x", "run[1]{a,b}*?", "12:30", "100%20#x"})
  void anyNameWorksAndLeavesNoLitter(String name) throws IOException {
    Location location = Location.parse(folder + "/" + name);
    try (SweepWriter writer = Sweeps.writer(location)) {
      writer.add(Sweeps.complete(0));
    }
    assertThat(SweepFolder.open(Location.of(location.uri())).trials().flame(0)).isPresent();
    assertThat(Sweeps.files(folder.resolve(name)))
        .extracting(file -> file.getFileName().toString().replaceAll("part-.*\\.", "part."))
        .containsExactly("sweep.json", "target.png", "part.parquet");
  }

  @Test
  void aMovedFolderGivesTheSameProblemBitForBit(@TempDir Path elsewhere) throws IOException {
    Problem given =
        new Problem(
            "flame",
            Sweeps.picture(1),
            Sweeps.picture(2),
            Rgba.parse("#123456"),
            ScoreRecipe.of(30));
    Problem first;
    try (SweepWriter writer = open(new SweepDefinition("n", "spec é\n", given, "{}"))) {
      first = writer.folder().problem();
      writer.writeState("plan.json", new byte[] {1});
    }
    Files.move(folder, elsewhere.resolve("moved"));
    SweepFolder moved = SweepFolder.open(Location.of(elsewhere.resolve("moved")));
    assertThat(moved.problem()).usingRecursiveComparison().isEqualTo(first);
    assertThat(first.target().meanSquaredError(given.target())).isLessThan(1e-10);
    assertThat(moved.manifest().spec()).isEqualTo("spec é\n");
    assertThat(moved.startFlame()).hasValue("{}");
    assertThat(moved.readState("plan.json").orElseThrow()).containsExactly(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"thesis.txt", "target.png", "sweep.json"})
  void someoneElsesFolderIsLeftAlone(String file) throws IOException {
    Files.writeString(folder.resolve(file), "mine");
    assertThatThrownBy(() -> Sweeps.writer(folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(file);
    assertThatThrownBy(() -> Sweeps.writer(folder.resolve(file)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is a file");
    assertThatThrownBy(() -> SweepFolder.open(Location.of(folder)))
        .isInstanceOf(InputException.class);
    try (Stream<Path> entries = Files.list(folder)) {
      assertThat(entries).singleElement().satisfies(only -> assertThat(only).hasContent("mine"));
    }
  }

  @Test
  void anotherSweepIsRefusedWithEveryDifference() throws IOException {
    Sweeps.writer(folder).close();
    byte[] manifest = Files.readAllBytes(folder.resolve("sweep.json"));
    Problem other =
        new Problem("flame", Sweeps.picture(2), Sweeps.picture(3), null, ScoreRecipe.of(30));
    assertThatThrownBy(() -> open(new SweepDefinition("other", "", other, "{}")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "name: 'test' in the folder, 'other' now",
            "score size: 20 in the folder, 30 now",
            "background: #ffffff in the folder, learn now",
            "target: the picture is not",
            "mask: none in the folder",
            "start:");
    assertThat(folder.resolve("sweep.json")).hasBinaryContent(manifest);

    open(new SweepDefinition("test", "extended", Sweeps.definition().problem(), null)).close();
    assertThat(SweepFolder.open(Location.of(folder)).manifest().spec()).isEqualTo("extended");
  }

  @Test
  void aNewerFormatIsRefusedByName() throws IOException {
    Files.writeString(folder.resolve("sweep.json"), "{\"format\": 7}");
    assertThatThrownBy(() -> SweepFolder.open(Location.of(folder)))
        .hasMessageContaining("format version 7");
    assertThatThrownBy(() -> Sweeps.writer(folder)).hasMessageContaining("format version 7");
  }

  @Test
  void aFolderThatCouldNotBeMadeCanBeMadeLater() {
    FailingStorage storage = new FailingStorage(folder);
    storage.failAfter(0);
    assertThatThrownBy(
            () ->
                SweepWriter.open(
                    Location.of(folder), storage, Sweeps.definition(), Sweeps.SETTINGS, _ -> {}))
        .isInstanceOf(StoreException.class);
    Sweeps.writer(folder).close();
    assertThat(Sweeps.table(folder).rows()).isEmpty();
  }

  @Test
  void theStatusSaysRunningOnlyWhileARunHoldsTheFolder() throws IOException {
    SweepStatus running = new SweepStatus(SweepStatus.Phase.RUNNING, 9L, 3, 2, 1.5, 4.0);
    byte[] asKilled;
    try (SweepWriter writer = Sweeps.writer(folder)) {
      writer.report(running);
      writer.flush();
      assertThat(writer.folder().status()).hasValue(running);
      asKilled = Files.readAllBytes(folder.resolve("status.json"));
    }
    Files.write(folder.resolve("status.json"), asKilled);
    assertThat(SweepFolder.open(Location.of(folder)).status())
        .hasValue(new SweepStatus(SweepStatus.Phase.STOPPED, 9L, 3, 0, 1.5, null));
  }

  @Test
  void notesSurviveAndDoNotDisturbARun() throws IOException {
    try (SweepWriter writer = Sweeps.writer(folder)) {
      Notes notes = SweepFolder.open(Location.of(folder)).notes();
      notes.setStarred(3, true);
      notes.setText(3, "\"glow\" <b>\n✨");
      notes.setStarred(4, true);
      notes.setStarred(4, false);
      assertThatThrownBy(() -> notes.setText(3, "x".repeat(Notes.MAX_LENGTH + 1)))
          .isInstanceOf(InputException.class);
      writer.add(Sweeps.complete(3));
    }
    Notes notes = SweepFolder.open(Location.of(folder)).notes();
    assertThat(notes.all()).isEqualTo(Map.of(3L, new Notes.Note(true, "\"glow\" <b>\n✨")));

    Files.writeString(folder.resolve("notes.json"), "{half");
    assertThatThrownBy(() -> notes.setStarred(1, true))
        .hasMessageContaining("notes.json is damaged");
    assertThat(folder.resolve("notes.json")).hasContent("{half");
  }

  @Test
  void browsingWritesNothing() throws IOException {
    try (SweepWriter writer = Sweeps.writer(folder)) {
      writer.add(Sweeps.complete(0));
    }
    FailingStorage readOnly = new FailingStorage(folder);
    readOnly.failAfter(0);
    SweepFolder sweep =
        new SweepFolder(Location.of(folder), readOnly, Manifest.read(readOnly).orElseThrow(), null);
    assertThat(sweep.trials().thumbnail(0)).isPresent();
    assertThat(sweep.problem().target()).isNotNull();
    assertThat(sweep.notes().all()).isEmpty();
    assertThatThrownBy(() -> sweep.notes().setStarred(0, true)).isInstanceOf(StoreException.class);
  }
}
