package flamesweep.internal.benchmarks;

import flamesweep.internal.common.Numbers;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.render.Output;
import flamesweep.internal.render.Renderer;
import flamesweep.internal.render.scene.Quality;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Scenes;
import flamesweep.internal.render.scene.View;
import flamesweep.internal.render.scene.Watcher;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Samples a second against flam3's, each from the difference between a short and a long render, so
 * that start-up, painting and the file are left out of both.
 */
final class RenderBenchmark implements Benchmark {
  private static final Size SCREEN = new Size(1200, 800);
  private static final Size PRINT = new Size(6000, 4000);
  private static final long DEFAULT_SAMPLES = 1_000_000_000;

  /** We draw this many samples for each of flam3's, so that its runs are about as long as ours. */
  private static final int SAMPLES_PER_FLAM3_SAMPLE = 20;

  /** So far off the flame that every sample is drawn and placed, and none is plotted. */
  private static final View ELSEWHERE = new View(1, 1e5, 1e5);

  @Override
  public String name() {
    return "render";
  }

  @Override
  public String description() {
    return "[ROUNDS [SAMPLES [WIDTH]]] render against flam3-render, at 1200 x 800 and 6000 x 4000";
  }

  @Override
  public void run(List<String> arguments, PrintStream out) throws Exception {
    int rounds = arguments.isEmpty() ? 1 : Math.toIntExact(Numbers.whole(arguments.getFirst()));
    long samples = arguments.size() < 2 ? DEFAULT_SAMPLES : Numbers.whole(arguments.get(1));
    long theirSamples = samples / SAMPLES_PER_FLAM3_SAMPLE;
    List<Size> sizes =
        arguments.size() < 3
            ? List.of(SCREEN, PRINT)
            : List.of(
                Size.withLongerSide(
                    Math.toIntExact(Numbers.whole(arguments.get(2))), SCREEN.aspect()));
    Table rates =
        new Table(
            "flame",
            "size",
            "flam3, M/s",
            "plain, M/s",
            "to flam3",
            "no plot, M/s",
            "to no plot",
            "two threads to one");
    Table costs = new Table("flame", "size", "plain, s", "default, s", "default to plain");
    Path folder = Files.createTempDirectory("flamesweep-render");
    Path ours = folder.resolve("ours.png");
    Path theirs = folder.resolve("theirs.ppm");
    try {
      for (String name : List.of("linear24", "curved8")) {
        Scene scene = Scenes.open(Files.readString(Benchmarks.sample("flames/" + name + ".json")));
        Path twin = Benchmarks.sample("flames/" + name + ".flame");
        // Warms up the JIT.
        seconds(
            scene, scene.defaults().withSize(sizes.getFirst()).withSamples(samples / 2), 2, ours);
        for (Size size : sizes) {
          RenderSettings usual = scene.defaults().withSize(size).withSamples(samples);
          RenderSettings plain = usual.withQuality(Quality.PLAIN);
          RenderSettings unseen = plain.withView(ELSEWHERE);
          double[][] times = new double[6][rounds];
          for (int round = 0; round < rounds; round++) {
            times[0][round] =
                Flam3Render.seconds(twin, size, theirSamples, theirs)
                    - Flam3Render.seconds(twin, size, shorter(theirSamples), theirs);
            times[4][round] = seconds(scene, plain, 1, ours);
            times[1][round] = times[4][round] - seconds(scene, shorter(plain), 1, ours);
            times[2][round] =
                seconds(scene, unseen, 1, ours) - seconds(scene, shorter(unseen), 1, ours);
            times[3][round] =
                seconds(scene, plain, 2, ours) - seconds(scene, shorter(plain), 2, ours);
            times[5][round] = seconds(scene, usual, 1, ours);
          }
          double[] median = Stream.of(times).mapToDouble(Table::median).toArray();
          double flam3 = (theirSamples - shorter(theirSamples)) / median[0] / 1e6;
          double rate = (samples - shorter(samples)) / median[1] / 1e6;
          double limit = (samples - shorter(samples)) / median[2] / 1e6;
          rates.row(
              name,
              size,
              flam3,
              rate,
              Table.ratio(rate, flam3),
              limit,
              Table.ratio(rate, limit),
              Table.ratio(median[1], median[3]));
          costs.row(name, size, median[4], median[5], Table.ratio(median[5], median[4]));
        }
      }
    } finally {
      for (Path path : List.of(ours, theirs, folder)) {
        Files.deleteIfExists(path);
      }
    }
    out.println("Samples a second; one thread but for the last column:\n");
    rates.print(out);
    out.printf(
        "Whole renders of %,d samples on one thread, with painting and the PNG:%n%n", samples);
    costs.print(out);
  }

  private static long shorter(long samples) {
    return samples / 4;
  }

  private static RenderSettings shorter(RenderSettings settings) {
    return settings.withSamples(shorter(settings.samples()));
  }

  static double seconds(Scene scene, RenderSettings settings, int threads, Path file) {
    long start = System.nanoTime();
    new Renderer(Backends.cpu(), threads, Renderer.mostOfTheHeap())
        .write(scene, settings, Output.of(file), Watcher.NONE);
    return (System.nanoTime() - start) / 1e9;
  }
}
