package flamesweep.internal.dashboards;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.table.TrialState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplacedFolderTest {
  @TempDir Path path;

  private SweepFolder sweep(String name, int from, int until) {
    try (TestSweep sweep = new TestSweep(path.resolve("sweep"), name, true)) {
      return sweep.add(from, until, TrialState.COMPLETE).folder();
    }
  }

  private static String star(Served served, String fingerprint) throws IOException {
    return served.raw(
        "PUT /api/trials/5/star",
        "{\"starred\": true}",
        "Host: localhost",
        "Content-Type: application/json",
        "Sweep-Fingerprint: " + fingerprint);
  }

  @Test
  void aSweepThatGrowsOrIsServedAgainIsTheSameOne() throws Exception {
    String fingerprint;
    try (Served served = new Served(sweep("same", 4, 6))) {
      fingerprint = served.json("/api/sweep").get("fingerprint").asText();
    }
    try (Served served = new Served(sweep("same", 0, 4))) {
      assertThat(star(served, fingerprint)).startsWith("HTTP/1.1 204");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"first", "second"})
  void aNewSweepInTheFolderSharesNothingWithTheOld(String name) throws Exception {
    try (Served served = new Served(sweep("first", 0, 6))) {
      String fingerprint = served.json("/api/sweep").get("fingerprint").asText();
      String tag = served.get("/api/target").headers().firstValue("ETag").orElseThrow();
      Files.move(path.resolve("sweep"), path.resolve("old"));
      assertThat(served.get("/api/sweep").body()).contains("moved or deleted");

      SweepFolder replacement = sweep(name, 4, 7);
      assertThat(star(served, fingerprint)).startsWith("HTTP/1.1 410");
      assertThat(replacement.notes().all()).isEmpty();
      assertThat(served.json("/api/sweep").get("name").asText()).isEqualTo(name);
      assertThat(served.json("/api/trials").findValuesAsText("id")).containsExactly("4", "5", "6");
      assertThat(served.get("/api/target").headers().firstValue("ETag").orElseThrow())
          .isNotEqualTo(tag);
    }
  }

  @Test
  void downloadsKeepTheLettersOfItsName() throws Exception {
    try (Served served = new Served(sweep("Évolution: \"2\"", 0, 1))) {
      assertThat(served.get("/api/trials.csv").headers().firstValue("Content-Disposition"))
          .hasValue(
              "attachment; filename=\"Evolution-2.csv\"; filename*=UTF-8''%C3%89volution-2.csv");
    }
  }
}
