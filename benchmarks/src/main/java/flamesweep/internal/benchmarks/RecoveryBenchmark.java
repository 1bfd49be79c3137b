package flamesweep.internal.benchmarks;

import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.render.Output;
import flamesweep.internal.render.Renderer;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Scenes;
import flamesweep.internal.render.scene.Watcher;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Whether a sweep finds a known flame again from its picture. */
final class RecoveryBenchmark implements Benchmark {
  private static final Size PICTURE = new Size(800, 800);
  private static final Size SCORED = new Size(ScoreRecipe.DEFAULT_SIZE, ScoreRecipe.DEFAULT_SIZE);

  @Override
  public String name() {
    return "recovery";
  }

  @Override
  public String description() {
    return "a minute's loss on renders of a Sierpinski triangle and a Barnsley fern [--seeds 1] [--seconds 60] [--set NAME=VALUE]...";
  }

  @Override
  public void run(List<String> arguments, PrintStream out)
      throws IOException, InterruptedException {
    SearchOptions options = SearchOptions.parse(arguments, 1, 0);
    Table table = new Table("flame", "a blank picture's error", "loss by seed", "median to blank");
    Path picture = Files.createTempFile("flamesweep-benchmark", ".png");
    try {
      for (String name : List.of("sierpinski", "fern")) {
        String text =
            Files.readString(Benchmarks.root().resolve("benchmarks/flames/" + name + ".json"));
        Flame flame = FlameJson.read(text);
        draw(Scenes.open(text), picture);
        double blank =
            Picture.filled(SCORED, flame.background())
                .meanSquaredError(PaperCase.read(picture).resized(SCORED));
        int generators = flame.layers().getFirst().generators().size();
        Map<String, String> model =
            Map.of("layers", "1", "generators", "[%d, %d]".formatted(generators, 2 * generators));
        double[] losses = new double[options.seeds];
        for (int i = 0; i < options.seeds; i++) {
          String spec = options.spec(picture, "time: " + options.seconds + "s", i + 1, model);
          try (LaunchedSweep sweep = new LaunchedSweep(spec, picture)) {
            sweep.run();
            losses[i] = sweep.bestLoss();
          }
        }
        table.row(name, blank, Table.list(losses), Table.ratio(Table.median(losses), blank));
      }
    } finally {
      Files.deleteIfExists(picture);
    }
    table.print(out);
  }

  private static void draw(Scene scene, Path file) {
    new Renderer(Backends.cpu(), 1, Renderer.mostOfTheHeap())
        .write(
            scene,
            scene.defaults().withSize(PICTURE).withSamples(100_000_000),
            Output.of(file),
            Watcher.NONE);
  }
}
