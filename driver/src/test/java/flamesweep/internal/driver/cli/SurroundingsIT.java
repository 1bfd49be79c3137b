package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The machine's locale, time zone and file system, and the characters in a path. */
class SurroundingsIT {
  private static final String SPEC =
      """
      NAME: TINY
      search: {method: GRID, halving: false}
      score: {size: 32}
      parameters: {INIT: TARGET, variations: LINEAR+DISC, layers: 1, generators: 4, resolution: 24, steps: 20, learning_rate: [0.01, 0.025]}
      """;

  /**
   * Leaves what should not vary in {@code results}. Seconds do vary, so the table is cut before
   * them.
   */
  private static final String JOB =
      """
      mkdir -p "$HOME/$place" "$results"
      cp "$ROOT/sweeps/pictures/logo.png" "$HOME/$place/$place.PNG"
      mv "$results.yaml" "$HOME/$place/$place.yaml"
      flamesweep run "~/$place/$place.yaml" --out "$place/$place run" | grep -E '^ +[12] ' | sed -E 's/ +[0-9.]+$//' > "$results/table"
      flamesweep export "$place/$place run" -o "$place/$place.json"
      flamesweep render "~/$place/$place.json" --size 64 --samples 1e5 -o "$place/$place.png"
      cp "$place/$place.json" "$results/flame"
      cp "$place/$place.png" "$results/picture"
      """;

  @TempDir Path folder;

  @Test
  void anOddMachineGivesTheSameFiles() throws Exception {
    run("plain", "simple", "LC_ALL=C.UTF-8 TZ=UTC");
    run(
        "turkish",
        "été [1] {a,b} *? 100%25 #x",
        "LC_ALL=C TZ=Asia/Kathmandu FLAMESWEEP_JAVA_OPTS='-Duser.language=tr -Duser.country=TR'");

    assertThat(folder.resolve("plain/table")).content().contains("0.025").hasLineCount(2);
    for (String file : new String[] {"table", "flame", "picture"}) {
      assertThat(folder.resolve("turkish").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("plain").resolve(file));
    }
  }

  @Test
  void aReadOnlyFileSystemIsCalledThatAndAPipeIsRead() throws Exception {
    String mounted = "unshare -rm sh -c 'mount -t tmpfs -o ro none disk && %s'";
    Launched trial = Launched.bash(folder, "mkdir disk; " + mounted.formatted("true"));
    assumeTrue(trial.code() == 0, "This system lets a test mount nothing: " + trial.err());
    Files.writeString(folder.resolve("a.json"), RenderCommandTest.FLAME);
    Launched run =
        Launched.bash(
            folder, mounted.formatted("cat a.json | flamesweep render /dev/stdin -o disk/a.png"));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("a.png: Read-only file system").doesNotContain("permission");
  }

  private void run(String results, String place, String variables) throws Exception {
    Files.writeString(folder.resolve(results + ".yaml"), SPEC + "target: '" + place + ".PNG'");
    // In a file, since this JVM's own locale may not let it pass or delete names with accents.
    Files.writeString(
        folder.resolve("job.sh"),
        "export HOME=$PWD %s\nresults=%s place='%s'\ntrap 'rm -r \"$place\"' EXIT\n"
                .formatted(variables, results, place)
            + JOB);
    Launched run = Launched.bash(folder, ". ./job.sh");
    assertThat(run.code()).as(run.err()).isZero();
  }
}
