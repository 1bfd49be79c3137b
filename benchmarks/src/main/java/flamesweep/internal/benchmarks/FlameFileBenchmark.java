package flamesweep.internal.benchmarks;

import flamesweep.internal.common.TextFiles;
import flamesweep.internal.flame.Filter;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.RenderHints;
import flamesweep.internal.flame.Size;
import flamesweep.internal.render.export.Flam3Export;
import flamesweep.internal.render.scene.FlameScene;
import flamesweep.internal.render.scene.Quality;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Scenes;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Samples a second on other programs' flames against flam3's, with start-up left out. */
final class FlameFileBenchmark implements Benchmark {
  private static final Size SCREEN = new Size(1200, 800);
  private static final int ROUNDS = 3;
  private static final long SAMPLES = 160_000_000;
  private static final long FLAM3_SAMPLES = 16_000_000;
  private static final List<String> USUAL =
      List.of("flames/linear24.flame", "flames/curved8.flame", "looks/twelve-spirals.flame");

  @Override
  public String name() {
    return "flame-files";
  }

  @Override
  public String description() {
    return "[FILE...] render the first flame of each file against flam3-render, at 1200 x 800";
  }

  @Override
  public void run(List<String> arguments, PrintStream out) throws Exception {
    List<Path> files =
        arguments.isEmpty()
            ? USUAL.stream().map(Benchmarks::sample).toList()
            : arguments.stream().map(Path::of).toList();
    Table table = new Table("flame", "flam3, M/s", "ours, M/s", "to flam3");
    double[] ratios = new double[files.size()];
    Path folder = Files.createTempDirectory("flamesweep-flame-files");
    Path twin = folder.resolve("twin.flame");
    Path ours = folder.resolve("ours.png");
    Path theirs = folder.resolve("theirs.ppm");
    try {
      for (int i = 0; i < ratios.length; i++) {
        Flame flame =
            plain(
                (Flame) Scenes.open(TextFiles.decode(Files.readAllBytes(files.get(i)))).fractal());
        Files.writeString(twin, Flam3Export.write(flame, _ -> {}, _ -> {}));
        double[] theirRates = new double[ROUNDS];
        double[] ourRates = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
          theirRates[round] =
              rate(
                  FLAM3_SAMPLES,
                  Flam3Render.seconds(twin, SCREEN, FLAM3_SAMPLES, theirs),
                  Flam3Render.seconds(twin, SCREEN, FLAM3_SAMPLES / 4, theirs));
          ourRates[round] = ourRate(flame, SAMPLES, ours);
        }
        double flam3 = Table.median(theirRates);
        double rate = Table.median(ourRates);
        ratios[i] = rate / flam3;
        table.row(files.get(i).getFileName(), flam3, rate, Table.ratio(rate, flam3));
      }
    } finally {
      for (Path path : List.of(twin, ours, theirs, folder)) {
        Files.deleteIfExists(path);
      }
    }
    table.print(out);
    out.println("The median ratio is " + Table.ratio(Table.median(ratios), 1) + ".");
  }

  /** With no supersampling and no density estimation, in either program. */
  static Flame plain(Flame given) {
    Flame flame = given.withAspect(SCREEN.aspect());
    return new Flame(
        flame.aspect(),
        flame.toneSize(),
        flame.background(),
        flame.layers(),
        new RenderHints(SCREEN, 1000, 1, Filter.GAUSSIAN, RenderHints.MIN_FILTER_WIDTH, 0));
  }

  /** Leaves the longer render in the file. */
  static double ourRate(Flame flame, long samples, Path file) {
    Scene scene = FlameScene.of(flame);
    RenderSettings all = scene.defaults().withQuality(Quality.PLAIN).withSamples(samples);
    RenderSettings quarter = all.withSamples(samples / 4);
    // Warms up the JIT.
    RenderBenchmark.seconds(scene, quarter, 1, file);
    double quarterSeconds = RenderBenchmark.seconds(scene, quarter, 1, file);
    return rate(samples, RenderBenchmark.seconds(scene, all, 1, file), quarterSeconds);
  }

  /** In millions a second, from a render and one of a quarter of its samples. */
  static double rate(long samples, double seconds, double quarterSeconds) {
    return 0.75 * (double) samples / (seconds - quarterSeconds) / 1e6;
  }
}
