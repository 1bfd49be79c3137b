package flamesweep.internal.benchmarks;

import flamesweep.internal.common.Numbers;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.render.Renderer;
import flamesweep.internal.render.scene.Quality;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Scenes;
import flamesweep.internal.render.scene.Style;
import flamesweep.internal.render.scene.Watcher;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;

/** The pixel-optimizer style at its author's size, beside a plain render of as many samples. */
final class PixelOptimizerBenchmark implements Benchmark {
  private static final Size SIZE = new Size(1024, 1024);
  private static final int POINTS = 1024;

  @Override
  public String name() {
    return "pixel-optimizer";
  }

  @Override
  public String description() {
    return "[STEPS] the pixel-optimizer style at 1024 x 1024, against the log-density picture";
  }

  @Override
  public void run(List<String> arguments, PrintStream out) throws IOException {
    long steps = arguments.isEmpty() ? 10_000 : Numbers.whole(arguments.getFirst());
    Renderer renderer = new Renderer(Backends.cpu(), 1, Renderer.mostOfTheHeap());
    Table table =
        new Table("flame", "pixels hit, %", "pixel optimizer, s", "log density, s", "ratio");
    for (String file :
        List.of(
            "sweeps/flames/rings.json",
            "kernels/src/test/resources/flames/curved8.json",
            "kernels/src/test/resources/flames/linear24.json")) {
      Scene scene = Scenes.open(Files.readString(Benchmarks.root().resolve(file)));
      RenderSettings styled =
          Style.PIXEL_OPTIMIZER.apply(scene).defaults().withSize(SIZE).withSamples(steps * POINTS);
      RenderSettings plain =
          scene.defaults().withSize(SIZE).withSamples(steps * POINTS).withQuality(Quality.PLAIN);
      float[] rgb = renderer.picture(scene, styled, Watcher.NONE).orElseThrow().rgb();
      double optimized = seconds(renderer, scene, styled);
      double sampled = seconds(renderer, scene, plain);
      table.row(
          file.substring(file.lastIndexOf('/') + 1),
          100.0
              * (double) IntStream.range(0, rgb.length).filter(i -> rgb[i] > 0).count()
              / rgb.length,
          optimized,
          sampled,
          Table.ratio(optimized, sampled));
    }
    out.printf(
        "%,d steps of %d points at %s, on one thread; medians of three:%n%n", steps, POINTS, SIZE);
    table.print(out);
  }

  private static double seconds(Renderer renderer, Scene scene, RenderSettings settings) {
    double[] times = new double[3];
    for (int round = 0; round < times.length; round++) {
      long start = System.nanoTime();
      renderer.picture(scene, settings, Watcher.NONE);
      times[round] = (double) (System.nanoTime() - start) / 1e9;
    }
    return Table.median(times);
  }
}
