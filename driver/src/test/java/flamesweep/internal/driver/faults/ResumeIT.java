package flamesweep.internal.driver.faults;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.driver.spec.SearchSpec.Method;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeIT {
  private static final int EXIT_ON_SIGTERM = 143;

  @TempDir Path temp;

  @Test
  void aSweepIsStoppedMovedDamagedResumedAndExtended() throws Exception {
    Map<Long, String> expected = FaultSweep.undisturbed(Method.EVOLVE, temp);
    Path spec = FaultSweep.write(temp, Method.EVOLVE);
    Path out = temp.resolve("out");
    try (Spawned run =
        Spawned.slowFlamesweep(temp, "run", spec, "--out", out, "--master", "local[1]")) {
      run.awaitOutput("Starting the sweep");
      try (Spawned second = Spawned.flamesweep(temp, "run", spec, "--out", out)) {
        assertThat(second.ends(2)).contains(String.valueOf(run.handle().pid()));
      }
      // They are of trials pruned at the first rung, whose rivals go on and so leave checkpoints.
      run.await("the first rows", () -> !FaultSweep.rows(out).isEmpty());
      run.handle().destroy();
      assertThat(run.ends(EXIT_ON_SIGTERM))
          .contains("Stopped", "flamesweep run " + spec)
          .doesNotContain("Exception");
    }
    assertThat(FaultSweep.rows(out)).hasSizeLessThan(FaultSweep.TRIALS);

    Path moved = Files.move(out, temp.resolve("moved [1]"));
    Files.delete(temp.resolve(FaultSweep.TARGET));
    Path checkpoint = cutShortOneIn(moved.resolve("checkpoints"));
    Path part = cutShortOneIn(moved.resolve("trials"));
    try (Spawned run = Spawned.flamesweep(temp, "run", moved)) {
      assertThat(run.ends(0))
          .contains(
              "Resuming",
              checkpoint.getFileName().toString(),
              part.getFileName().toString(),
              "flamesweep render");
    }
    assertThat(FaultSweep.rows(moved)).isEqualTo(expected);

    Files.writeString(spec, FaultSweep.spec(Method.EVOLVE, FaultSweep.TRIALS + 2));
    try (Spawned run = Spawned.flamesweep(temp, "run", spec, "--out", moved)) {
      assertThat(run.ends(0)).contains("is gone");
    }
    assertThat(FaultSweep.rows(moved))
        .containsAllEntriesOf(expected)
        .hasSize(FaultSweep.TRIALS + 2);

    Files.copy(
        Spawned.ROOT.resolve("sweeps/pictures/tree.png"),
        temp.resolve(FaultSweep.TARGET),
        StandardCopyOption.REPLACE_EXISTING);
    try (Spawned run = Spawned.flamesweep(temp, "run", spec, "--out", moved)) {
      assertThat(run.ends(2)).contains("target:");
    }
  }

  private static Path cutShortOneIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      Path file = files.sorted().findFirst().orElseThrow();
      return Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));
    }
  }
}
