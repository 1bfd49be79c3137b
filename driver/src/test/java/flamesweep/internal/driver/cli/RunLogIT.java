package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunLogIT {
  private static final String SPEC =
      """
      search: {method: grid, halving: false}
      score: {size: 16}
      parameters: {layers: 1, generators: 3, resolution: 16, steps: 5}
      """;
  private static final String RUN =
      "flamesweep run tiny.yaml --target \"$ROOT/sweeps/pictures/logo.png\" --out out";

  @Test
  void aLogThatCannotBeWrittenStopsTheRunUntilItCan(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("tiny.yaml"), SPEC);
    Path logs = Files.createDirectory(folder.resolve("out")).resolve("logs");
    Files.createFile(logs);

    Launched refused = Launched.bash(folder, RUN);

    assertThat(refused.code()).as(refused.err()).isEqualTo(Failures.FAILED);
    assertThat(refused.err())
        .contains("Cannot write the log", "logs is a file, not a folder")
        .doesNotContain("\tat ");

    Files.delete(logs);
    Launched run = Launched.bash(folder, RUN);

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.err()).doesNotContain(" INFO ");
    assertThat(logs.resolve("run.log")).content().contains(" INFO ");
  }
}
