package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.store.SweepFiles;
import flamesweep.internal.store.table.TrialState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverwritesTest {
  private static final String XML_FLAME =
      """
      <flame size="20 20" scale="8">
        <xform weight="1" color="0" blur="1" coefs="1 0 0 1 0 0"/>
        <color index="0" rgb="255 255 255"/>
      </flame>
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    for (String sweep : List.of("sweep", "other")) {
      MadeUpSweep.write(
          folder.resolve(sweep),
          MadeUpSweep.scored(0, TrialState.COMPLETE, 0.1, 0, RenderCommandTest.FLAME));
    }
    Files.writeString(
        folder.resolve("pack.flame"), "<flames>" + XML_FLAME + XML_FLAME + "</flames>");
    Files.writeString(folder.resolve("bare.flame"), XML_FLAME + XML_FLAME);
    for (String name : List.of("flame.json", "json.png", "a.layer1.png", "json.flame")) {
      Files.writeString(folder.resolve(name), RenderCommandTest.FLAME);
    }
    Files.writeString(folder.resolve("xml.json"), XML_FLAME);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("sweep"));
    Files.createSymbolicLink(folder.resolve("table"), Path.of("sweep/trials"));
    Files.createSymbolicLink(folder.resolve("link.flame"), Path.of("pack.flame"));
    Files.createSymbolicLink(folder.resolve("b.layer1.png"), Path.of("sweep/target.png"));
    Files.move(folder.resolve("other/target.png"), folder.resolve("moved.png"));
    Files.createSymbolicLink(folder.resolve("other/target.png"), Path.of("../moved.png"));
  }

  /** An @ stands for the folder. */
  private CliRun run(String command) {
    String line = command + (command.startsWith("render") ? " --size 20 --samples 1e4" : "");
    return CliRun.of(
        Stream.of(line.split(" ")).map(word -> word.replace("@", folder + "/")).toArray());
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.toList()) {
        contents.put(
            path,
            Files.isRegularFile(path) ? HexFormat.of().formatHex(Files.readAllBytes(path)) : "");
      }
    }
    return contents;
  }

  @ParameterizedTest
  @CsvSource({
    "export @pack.flame --flame 2 -o @pack.flame, would replace the source",
    "export @bare.flame -o @bare.flame, would replace the source",
    "export @link.flame -o @pack.flame, would replace the source",
    "export @pack.flame -o file://@sweep/../pack.flame, would replace the source",
    "export @xml.json -o @xml.json, would replace the source",
    "render @json.png -o @json.png, would replace the source",
    "render @a.layer1.png -o @a.png --layers, would replace the source",
    "render @sweep -o @sweep/target.png, belongs to the sweep",
    "render @sweep -o @link/target.png, belongs to the sweep",
    "render @sweep -o @other/target.png, belongs to the sweep",
    "render @other -o @moved.png, belongs to the sweep",
    "render @flame.json -o @sweep/mask.png, belongs to the sweep",
    "render @flame.json -o @b.png --layers, belongs to the sweep",
    "export @sweep -o @sweep/sweep.json, belongs to the sweep",
    "export @flame.json -o @sweep/notes.json, belongs to the sweep",
    "export @flame.json -o @link/state/plan.json, belongs to the sweep",
    "export @flame.json -o @table/new/a.json, belongs to the sweep",
    "report @sweep -o @sweep/target.png, belongs to the sweep",
    "run @moved.png --out @sweep/checkpoints, belongs to the sweep"
  })
  void aDestructiveOutputIsRefusedAndNothingChanges(String command, String reason)
      throws IOException {
    Map<Path, String> before = contents();
    CliRun run = run(command);
    assertThat(run.err()).contains(reason);
    assertThat(run.code()).isEqualTo(2);
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void whatLosesNothingIsWritten() throws IOException {
    Files.writeString(folder.resolve("sweep.json"), "{\"target\": \"a spec.png\"}");
    for (String command :
        List.of(
            "render @sweep -o @sweep/best.png",
            "render @sweep/best.png -o @sweep/best.png",
            "export @sweep -o @sweep/prints/start.json",
            "render @sweep -o @target.png",
            "export @flame.json -o @flame.json",
            "export @pack.flame --flame 2 -o @one.flame",
            "export @one.flame -o @one.flame")) {
      CliRun run = run(command);
      assertThat(run.code()).as(command + ": " + run.err()).isZero();
    }
  }

  @Test
  void everyFileOfASweepIsKnownAsItsOwn() {
    assertThat(folder.resolve("sweep").toFile().list()).isNotEmpty().isSubsetOf(SweepFiles.OWNED);
  }
}
