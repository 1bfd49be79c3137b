package flamesweep.internal.benchmarks;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Size;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** Times {@code flam3-render} on one thread. */
final class Flam3Render {
  private static final int WIDTH = 1200;

  private Flam3Render() {}

  /**
   * The wall seconds of a whole run, start-up and painting included.
   *
   * @param flame a file made for 1200 x 800, at a quality of 1000
   */
  static double seconds(Path flame, Size size, long samples, Path out)
      throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder("flam3-render").redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "in",
                flame.toString(),
                "out",
                out.toString(),
                "nthreads",
                "1",
                "verbose",
                "0",
                "format",
                out.toString().endsWith(".png") ? "png" : "ppm",
                "ss",
                String.valueOf((double) size.width() / WIDTH),
                "qs",
                String.format(Locale.ROOT, "%.9f", (double) samples / size.pixels() / 1000)));
    long start = System.nanoTime();
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new InputException(
          "This benchmark needs flam3-render. Install Debian's flam3-utils.", e);
    }
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("flam3-render failed: " + output);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
