package flamesweep.internal.dashboards;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.store.Notes;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.table.TrialState;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NotesTest {
  @TempDir Path path;

  @Test
  void outliveTheServerAndLeaveARunAlone() throws Exception {
    try (TestSweep running = new TestSweep(path, "live", true)) {
      try (Served served = new Served(running.add(0, 3, TrialState.COMPLETE).folder())) {
        String revision = served.json("/api/sweep").get("revision").asText();
        assertThat(served.json("/api/sweep").get("revision").asText()).isEqualTo(revision);
        served.write("PUT", "/api/trials/1/star", Map.of("starred", true));
        served.write("PUT", "/api/trials/1/note", Map.of("note", "Glüht 🔥"));
        assertThat(served.json("/api/sweep").get("revision").asText()).isNotEqualTo(revision);
        assertThat(served.write("PUT", "/api/trials/7/note", Map.of("note", "x")).statusCode())
            .isEqualTo(404);
      }
      try (Served served = new Served(running.add(3, 5, TrialState.COMPLETE).folder())) {
        assertThat(served.json("/api/trials").get("total").asInt()).isEqualTo(5);
        assertThat(served.json("/api/trials?starred=1").findValuesAsText("note"))
            .containsExactly("Glüht 🔥");
      }
    }
  }

  @Test
  void areNotOverwrittenByAPageThatHasNotSeenThem() throws Exception {
    SweepFolder folder = TestSweep.usual(path);
    try (Served served = new Served(folder)) {
      String longest = "漢".repeat(Notes.MAX_LENGTH);
      served.write("PUT", "/api/trials/1/note", Map.of("note", longest, "base", ""));
      assertThat(
              served.write("PUT", "/api/trials/1/note", Map.of("note", "late", "base", "")).body())
          .contains(longest);
      assertThat(folder.notes().all().get(1L).text()).isEqualTo(longest);
      served.write("PUT", "/api/trials/1/note", Map.of("note", "seen", "base", longest));
      assertThat(folder.notes().all().get(1L).text()).isEqualTo("seen");
    }
  }

  @Test
  void reachTheFilteredCsvAsText() throws Exception {
    try (Served served = new Served(TestSweep.usual(path))) {
      served.write("PUT", "/api/trials/3/note", Map.of("note", "=1+1"));
      HttpResponse<String> csv =
          served.get("/api/trials.csv?is.generators=8&is.state=complete&sort=-loss");
      List<String> lines = csv.body().lines().toList();
      assertThat(lines.stream().map(line -> line.split(",", -1)[1]))
          .containsExactly("trial", "9", "6", "3", "0");
      assertThat(lines.get(3)).endsWith(",false,'=1+1");
      assertThat(csv.headers().firstValue("Content-Disposition").orElseThrow())
          .matches("attachment; filename=\"[\\w-]+\\.csv\"");
    }
  }

  @Test
  void thatCannotBeReadLeaveTheResultsInSight() throws Exception {
    SweepFolder folder = TestSweep.usual(path);
    Files.writeString(path.resolve("notes.json"), "{ cut short");
    try (Served served = new Served(folder)) {
      assertThat(served.json("/api/sweep").get("warnings").get(0).asText())
          .contains("notes.json is damaged");
      assertThat(served.json("/api/trials").get("total").asInt()).isEqualTo(17);
      assertThat(served.write("PUT", "/api/trials/1/star", Map.of("starred", true)).body())
          .contains("notes.json is damaged");
      assertThat(path.resolve("notes.json")).hasContent("{ cut short");
    }
  }
}
