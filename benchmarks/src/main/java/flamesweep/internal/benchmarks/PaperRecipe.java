package flamesweep.internal.benchmarks;

import flamesweep.internal.common.InputException;
import flamesweep.internal.kernels.pixels.Picture;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FileUtils;

/** Compiles and times {@code baseline/paper_recipe.c}, the paper's method on one core. */
final class PaperRecipe {
  private PaperRecipe() {}

  /** Processor seconds a step. The first, which touches all its memory, is left out. */
  static double secondsAStep(PaperCase model, Picture target, int steps)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("flamesweep-recipe");
    try {
      String program = folder.resolve("recipe").toString();
      run(
          new byte[0],
          "gcc",
          "-O3",
          "-march=native",
          "-ffast-math",
          "-DGENERATORS=" + model.generators,
          Benchmarks.root().resolve("benchmarks/baseline/paper_recipe.c").toString(),
          "-lm",
          "-o",
          program);
      byte[] pixels = new byte[target.rgb().length];
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] = (byte) Math.round(255 * target.rgb()[i]);
      }
      // Each line is a step, the processor seconds so far, and the error.
      List<Double> seconds =
          run(
                  pixels,
                  program,
                  model.name().toLowerCase(Locale.ROOT),
                  String.valueOf(steps + 1),
                  "1")
              .lines()
              .map(line -> Double.valueOf(line.split(" ", -1)[1]))
              .toList();
      return (seconds.getLast() - seconds.getFirst()) / steps;
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  private static String run(byte[] input, String... command)
      throws IOException, InterruptedException {
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new InputException("This benchmark needs gcc, to compile the paper's recipe.", e);
    }
    try (OutputStream in = process.getOutputStream()) {
      in.write(input);
    }
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command[0] + " failed: " + output);
    }
    return output;
  }
}
