package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A half-done sweep that an earlier version began from a .flame file. See stored/README.md. */
class StoredStartIT {
  private static final Path STORED = StoredFormatsIT.STORED.resolve("flame-start");
  private static final ObjectMapper JSON = new ObjectMapper();

  @Test
  void itResumesUnderItsOwnSpec(@TempDir Path copy) throws IOException, InterruptedException {
    FileUtils.copyDirectory(STORED.toFile(), copy.toFile());
    Launched run = Launched.bash(copy, "flamesweep run sweep.yaml --out sweep");
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.err())
        .contains("2 go on from checkpoints")
        .doesNotContain("damaged", "starts again");
    assertThat(copy.resolve("sweep/start.json"))
        .hasSameBinaryContentAs(STORED.resolve("sweep/start.json"));

    String top =
        StoredFormatsIT.succeeded("top", copy.resolve("sweep"), "-n", 0, "--format", "json");
    List<JsonNode> rows = JSON.readTree(top).valueStream().toList();
    assertThat(rows)
        .hasSize(18)
        .allSatisfy(row -> assertThat(row.get("state").asText()).isIn("complete", "pruned"));
    assertThat(rows.stream().map(StoredStartIT::result))
        .containsAll(
            JSON.readTree(STORED.resolve("top.json").toFile())
                .valueStream()
                .map(StoredStartIT::result)
                .toList());
  }

  private static List<JsonNode> result(JsonNode row) {
    return List.of(row.get("trial"), row.get("seed"), row.get("loss"));
  }
}
