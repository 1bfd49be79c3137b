package flamesweep.internal.driver.cli;

import static flamesweep.internal.driver.cli.StoredFormatsIT.succeeded;
import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.kernels.pixels.Picture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Flame files of format 2, and PNGs that carry them. See stored/README.md. */
class StoredFlamesTest {
  private static final Path STORED = StoredFormatsIT.STORED.resolve("flame-file-2");

  @ParameterizedTest
  @ValueSource(strings = {"palette", "motif"})
  void aStoredFlameRendersAsItDid(String name, @TempDir Path folder) throws IOException {
    Picture then = StoredFormatsIT.picture(STORED.resolve(name + ".png"));
    for (String source : List.of(name + ".json", name + ".png")) {
      Path now = folder.resolve(source + ".png");
      succeeded("render", STORED.resolve(source), "-o", now, "--size", 48, "--samples", "2e6");
      assertThat(StoredFormatsIT.picture(now).meanSquaredError(then))
          .as(source)
          .isLessThan(StoredFormatsIT.SAMPLING_NOISE);
    }
  }
}
