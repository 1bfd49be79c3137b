package flamesweep.internal.driver.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import flamesweep.internal.driver.spec.SearchSpec.Method;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** On a real, tiny file system, mounted where only this test's processes see it. */
class FullDiskIT {
  @TempDir Path temp;

  @ParameterizedTest
  @MethodSource(FaultSweep.METHODS)
  void aFullDiskStopsTheRunWithAMessageAndLosesNothing(Method method) throws Exception {
    Path disk = Files.createDirectory(temp.resolve("disk"));
    String mount =
        "unshare -rm sh -c 'mount -t tmpfs -o size=16m none disk && echo mounted && exec sleep 3600'";
    try (Spawned namespace = new Spawned(temp, List.of("sh", "-c", "exec " + mount))) {
      namespace.await(
          "the mount", () -> !namespace.isAlive() || namespace.output().contains("mounted"));
      assumeTrue(
          namespace.isAlive(), "This system lets a test mount nothing: " + namespace.output());
      Path small = Path.of("/proc/" + namespace.handle().pid() + "/root" + disk);
      Map<Long, String> expected = FaultSweep.undisturbed(method, temp);
      Path spec = FaultSweep.write(temp, method);
      Path out = small.resolve("out");
      Path ballast = small.resolve("ballast");
      Map<Long, String> before;
      try (Spawned run =
          Spawned.slowFlamesweep(temp, "run", spec, "--out", out, "--master", "local[1]")) {
        run.await("the first rows", () -> !FaultSweep.rows(out).isEmpty());
        before = FaultSweep.rows(out);
        run.await("the run's end", () -> fill(ballast) && !run.isAlive());
        assertThat(run.ends(1)).containsIgnoringCase("full").doesNotContain("\tat ", " INFO ");
      }
      assertThat(FaultSweep.rows(out))
          .containsAllEntriesOf(before)
          .hasSizeLessThan(expected.size());

      Files.delete(ballast);
      try (Spawned run = Spawned.flamesweep(temp, "run", spec, "--out", out)) {
        run.ends(0);
      }
      assertThat(FaultSweep.rows(out)).isEqualTo(expected);
    }
  }

  private static boolean fill(Path ballast) {
    try (OutputStream out =
        Files.newOutputStream(ballast, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
      while (true) {
        out.write(new byte[4096]);
      }
    } catch (IOException full) {
      return true;
    }
  }
}
