package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.pictures.PictureReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that earlier versions wrote, which every later one must open. See stored/README.md. */
@ParameterizedClass
@MethodSource("versions")
class StoredFormatsIT {
  static final Path STORED = Launched.ROOT.resolve("driver/src/test/resources/stored");
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int PLANNED_TRIALS = 18;

  /** A later sampler may draw other samples. Another trial's flame is far beyond this. */
  static final double SAMPLING_NOISE = 1e-4;

  private final Path version;
  @TempDir Path copy;

  StoredFormatsIT(Path version) {
    this.version = version;
  }

  static List<Path> versions() throws IOException {
    try (Stream<Path> entries = Files.list(STORED)) {
      return entries
          .filter(entry -> entry.getFileName().toString().startsWith("format-"))
          .sorted()
          .toList();
    }
  }

  @BeforeEach
  void copyFiles() throws IOException {
    FileUtils.copyDirectory(version.toFile(), copy.toFile());
  }

  @Test
  void theSweepListsItsRowsAndNotes() throws IOException {
    assertThat(rows()).hasSize(stored("top.json").size());
    assertKeepsStoredRows(List.of());
    assertThat(succeeded("top", copy.resolve("sweep"), "--starred")).contains("* für den Flur");
  }

  @Test
  void theWinnerExportsAndRendersAsItDid() throws IOException {
    succeeded("export", copy.resolve("sweep"), "-o", copy.resolve("exported.json"));
    Picture then = picture(copy.resolve("best.png"));
    for (String source : List.of("sweep", "best.json", "best.png", "exported.json")) {
      Path now = copy.resolve("now-" + source + ".png");
      succeeded("render", copy.resolve(source), "-o", now, "--size", 48, "--samples", "2e6");
      assertThat(picture(now).meanSquaredError(then)).as(source).isLessThan(SAMPLING_NOISE);
    }
  }

  @Test
  void theSweepGoesOnFromItsCheckpoints() throws IOException, InterruptedException {
    Launched run = Launched.bash(copy, "flamesweep run sweep");
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.err())
        .containsPattern("[1-9]\\d* go on from checkpoints")
        .doesNotContain("damaged", "starts again");
    assertThat(rows().values())
        .hasSize(PLANNED_TRIALS)
        .allSatisfy(row -> assertThat(row.get("state").asText()).isIn("complete", "pruned"));
    assertKeepsStoredRows(List.of("rank"));
  }

  /** A later version may add columns. */
  private void assertKeepsStoredRows(List<String> mayChange) throws IOException {
    Map<Long, JsonNode> rows = rows();
    for (JsonNode then : stored("top.json")) {
      assertThat(rows.get(then.get("trial").asLong()).properties())
          .containsAll(
              then.propertyStream().filter(cell -> !mayChange.contains(cell.getKey())).toList());
    }
  }

  private Map<Long, JsonNode> rows() throws IOException {
    return JSON.readTree(succeeded("top", copy.resolve("sweep"), "-n", 0, "--format", "json"))
        .valueStream()
        .collect(Collectors.toMap(row -> row.get("trial").asLong(), row -> row));
  }

  private JsonNode stored(String name) throws IOException {
    return JSON.readTree(version.resolve(name).toFile());
  }

  static Picture picture(Path file) throws IOException {
    return PictureReader.read(Files.readAllBytes(file), file.toString(), Rgba.WHITE, 48);
  }

  static String succeeded(Object... args) {
    CliRun run = CliRun.of(args);
    assertThat(run.code()).as(run.err()).isZero();
    return run.out();
  }
}
