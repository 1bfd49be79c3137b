package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.common.Locations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StandardInputTest {
  @TempDir Path folder;

  private static CliRun piped(byte[] input, Object... args) {
    InputStream real = System.in;
    System.setIn(new ByteArrayInputStream(input));
    try {
      return CliRun.of(args);
    } finally {
      System.setIn(real);
    }
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "/dev/stdin"})
  void flamesPicturesAndSpecsAreRead(String name) throws IOException {
    Path png = folder.resolve("a.png");
    CliRun render =
        piped(
            utf8(RenderCommandTest.FLAME),
            "render",
            name,
            "-o",
            png,
            "--size",
            30,
            "--samples",
            "1e4");
    assertThat(render.code()).as(render.err()).isZero();

    CliRun export = piped(Files.readAllBytes(png), "export", name, "-o", folder.resolve("a.json"));
    assertThat(export.out()).as(export.err()).startsWith("Wrote standard input to");
    assertThat(folder.resolve("a.json")).content().contains("swirl");

    Path spec = Files.writeString(folder.resolve("a.yaml"), "target: a.png\nsearch: {trials: 2}");
    CliRun target = piped(Files.readAllBytes(png), "check", spec, "--target", name);
    assertThat(target.out()).as(target.err()).contains("2 trials");

    // A piped spec's paths are taken from the working folder.
    Path relative = Path.of("").toAbsolutePath().relativize(png);
    CliRun check = piped(utf8("target: '" + relative + "'\nsearch: {trials: 3}"), "check", name);
    assertThat(check.out()).as(check.err()).contains("3 trials");
    assertThat(Locations.parent(Locations.parse(name))).isEqualTo(Locations.parse("."));
  }

  @Test
  void tooMuchIsRefused() {
    CliRun run = piped(new byte[2 << 20], "check", "-");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("standard input has over 1,048,576 bytes");
  }
}
