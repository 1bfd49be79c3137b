package flamesweep.internal.driver.cli;

import static flamesweep.internal.store.table.TrialState.COMPLETE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import flamesweep.internal.flame.FlameJson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportCommandTest {
  private static final String FLAME =
      """
      {"format": 1, "aspect": 1.5, "background": [0.1, 0.1, 0.2], "layers": [
        {"beta": BETA, "exposure": 80, "white": 400, "final": [1, 0, 0, 0, 1, 0], "generators": [
          {"weight": 1, "affine": [0.6, 0, -0.4, 0, 0.6, 0.2], "variations": {"linear": {"weight": 1}}, "color": [1, 0.3, 0.2, 1]},
          {"weight": 1, "affine": [0.6, 0.1, 0.4, 0, 0.5, 0.2], "variations": {"swirl": {"weight": 1}}, "color": [0.2, 1, 0.3, 1]}]}]}
      """;

  @TempDir Path sweep;
  @TempDir Path out;

  private static String flame(double beta) {
    return FlameJson.write(FlameJson.read(FLAME.replace("BETA", Double.toString(beta)))).strip();
  }

  @BeforeEach
  void writeSweep() {
    MadeUpSweep.write(
        sweep,
        MadeUpSweep.scored(0, COMPLETE, 0.2, 0, flame(Math.E)),
        MadeUpSweep.scored(1, COMPLETE, 0.1, 0, flame(Math.PI)),
        MadeUpSweep.failed(2, "out of memory"));
  }

  private CliRun export(Path source, String name, Object... options) {
    return CliRun.of(
        Stream.concat(Stream.of("export", source, "-o", out.resolve(name)), Stream.of(options))
            .toArray());
  }

  private String exported(Path source, Object... options) throws IOException {
    CliRun run = export(source, "é [1].JSON", options);
    assertThat(run.code()).as(run.err()).isZero();
    return Files.readString(out.resolve("é [1].JSON")).strip();
  }

  @Test
  void writesTheChosenRowsFlameToTheLastDigit() throws IOException {
    assertThat(exported(sweep)).isEqualTo(flame(Math.PI));
    assertThat(exported(sweep, "--rank", 2)).isEqualTo(flame(Math.E));
    assertThat(exported(sweep, "--trial", 1)).isEqualTo(flame(Math.PI));
    assertThat(out.toFile().list()).hasSize(1);
  }

  @Test
  void aRenderedPngGivesItsFlameBack() throws IOException {
    Path png = out.resolve("print.png");
    assertThat(CliRun.of("render", sweep, "-o", png, "--size", 30, "--samples", "1e4").code())
        .isZero();
    assertThat(exported(png)).isEqualTo(flame(Math.PI));
  }

  @Test
  void fittingAFlam3FileShowsItsProgress() {
    CliRun run = export(sweep, "best.flame");
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.err()).startsWith("Exporting: 0%").contains("Exporting: 100%");
  }

  @Test
  void anEditedFileComesOutAsStrictJson() throws IOException {
    Path edited =
        Files.writeString(
            out.resolve("edited.json"),
            FLAME.replace("BETA", "3").replace("aspect", "Aspect"),
            StandardCharsets.UTF_16);
    assertThat(new ObjectMapper().readTree(exported(edited)).get("aspect").doubleValue())
        .isEqualTo(1.5);
  }

  @Test
  void aMistakeIsNamedAndLeavesTheOldFile() throws IOException {
    Path old = Files.writeString(out.resolve("old.json"), "mine");
    Files.createDirectory(out.resolve("folder.json"));
    assertRefused(export(sweep, "old.json", "--trial", 2), "out of memory");
    assertRefused(export(sweep, "old.json", "--rank", 3), "from 1 to 2");
    assertRefused(export(sweep, "old.json/inside.json"), "old.json");
    assertRefused(export(sweep, "folder.json"), "is a folder");
    assertRefused(export(sweep, "best.png"), "flamesweep render");
    assertThat(old).hasContent("mine");
    assertThat(out.toFile().list()).hasSize(2);
  }

  private static void assertRefused(CliRun run, String words) {
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(words);
  }
}
