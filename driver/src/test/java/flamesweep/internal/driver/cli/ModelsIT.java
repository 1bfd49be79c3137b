package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.flame.FlameJson;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The models that need no target, from the spec to a file. */
class ModelsIT {
  @TempDir Path folder;

  private Launched succeed(String script) throws Exception {
    Launched run = Launched.bash(folder, script);
    assertThat(run.code()).as(run.err()).isZero();
    return run;
  }

  @Test
  void theGalleryRanks25Flames() throws Exception {
    Launched run =
        succeed(
            """
            flamesweep run "$ROOT/sweeps/gallery.yaml" --out gallery >&2
            flamesweep export gallery -o best.json >&2
            flamesweep top gallery -n 0 --format csv
            """);
    assertThat(run.out().lines().skip(1)).hasSize(25).allMatch(row -> row.contains(",complete,"));
    assertThat(
            FlameJson.read(Files.readString(folder.resolve("best.json")))
                .layers()
                .getFirst()
                .generators())
        .hasSize(2);
  }

  @Test
  void curvesEvolveAndExport() throws Exception {
    Files.writeString(
        folder.resolve("curves.yaml"),
        """
        model: curve
        search: {method: evolve, trials: 40}
        score: {size: 50}
        parameters: {points: [2, 4], steps: 27, resolution: 50, sigma: 2}
        """);
    Launched run =
        succeed(
            """
            flamesweep run curves.yaml --out curves >&2
            flamesweep export curves -o best.svg >&2
            flamesweep top curves -n 0 --format csv
            """);
    assertThat(run.out().lines().skip(1))
        .hasSize(40)
        .allMatch(row -> row.matches(".*,(complete|pruned),.*,cpu,.*no vectors.*"));
    assertThat(folder.resolve("best.svg")).content().contains("<path");
  }
}
