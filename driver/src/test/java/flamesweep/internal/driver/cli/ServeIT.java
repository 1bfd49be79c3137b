package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeIT {
  @TempDir Path folder;

  @Test
  void theSpecsThatThePageOffersReproduceATrialAndSearchOnFromIt() throws Exception {
    Files.writeString(
        folder.resolve("tiny.yaml"),
        """
        target: %s
        score: {size: 24}
        search: {method: random, trials: 2, halving: false}
        parameters:
          steps: 6
          resolution: {min: 16, max: 40}
          layers: 1
          generators: 3
          learning_rate: {min: 1e-3, max: 1e-2}
        """
            .formatted(Launched.ROOT.resolve("sweeps/pictures/logo.png")));

    succeed("flamesweep run tiny.yaml --out 'my sweep'");
    Process server =
        new ProcessBuilder(
                Launched.ROOT.resolve("bin/flamesweep").toString(),
                "serve",
                "my sweep",
                "--port",
                "0")
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {

      URI page = URI.create(server.inputReader().readLine());
      assertThat(page.getHost()).isEqualTo("127.0.0.1");
      for (String file :
          List.of("page/d3.js", "api/trials/1/again.yaml", "api/trials/1/next.yaml")) {
        try (InputStream in =
            page.resolve(file).toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
          Files.copy(in, folder.resolve(Path.of(file).getFileName()));
        }
      }
      JsonNode sweep;
      try (InputStream in =
          page.resolve("api/sweep").toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
        sweep = new ObjectMapper().readTree(in);
      }
      assertThat(sweep.get("columns"))
          .filteredOn(column -> column.get("varies").asBoolean())
          .extracting(column -> column.get("name").asText())
          .contains("samples");
      assertThat(sweep.get("columns"))
          .filteredOn(column -> column.get("swept").asBoolean())
          .extracting(column -> column.get("name").asText())
          .containsExactlyInAnyOrder("resolution", "learning_rate");

      Launched second =
          Launched.bash(folder, "flamesweep serve 'my sweep' --port " + page.getPort());
      assertThat(second.code()).isEqualTo(2);
      assertThat(second.err()).contains("Port " + page.getPort() + " is in use");
    } finally {
      server.destroy();
      server.waitFor();
    }
    succeed(
        """
        flamesweep check next.yaml
        flamesweep run again.yaml --out again
        flamesweep export 'my sweep' --trial 1 -o first.json
        flamesweep export again -o second.json
        """);
    assertThat(folder.resolve("second.json")).hasSameBinaryContentAs(folder.resolve("first.json"));
  }

  private void succeed(String script) throws Exception {
    Launched run = Launched.bash(folder, script);
    assertThat(run.code()).as(run.err()).isZero();
  }
}
