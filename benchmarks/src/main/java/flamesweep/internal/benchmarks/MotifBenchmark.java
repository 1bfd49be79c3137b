package flamesweep.internal.benchmarks;

import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.flame.motif.BuiltInMotif;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.render.export.Flam3Export;
import flamesweep.internal.render.pictures.PictureReader;
import flamesweep.internal.render.scene.Scenes;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import flamesweep.internal.worker.trial.Trial;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** For each built-in motif on a picture: its fit, and its render against flam3's of its export. */
final class MotifBenchmark implements Benchmark {
  private static final int LIKENESS_SIDE = 48;
  private static final int AGREEMENT_SIDE = 200;
  private static final Size SCREEN = new Size(1200, 800);
  private static final long SAMPLES = 200_000_000;
  private static final long FLAM3_SAMPLES = 40_000_000;

  @Override
  public String name() {
    return "motifs";
  }

  @Override
  public String description() {
    return "[PICTURE [MOTIF...]] fit each motif, and render it against flam3-render on its export";
  }

  @Override
  public void run(List<String> arguments, PrintStream out) throws Exception {
    Picture target =
        read(arguments.isEmpty() ? Benchmarks.picture("sunset") : Path.of(arguments.getFirst()));
    Problem problem =
        new Problem(Models.DEFAULT, target, null, null, ScoreRecipe.of(ScoreRecipe.DEFAULT_SIZE));
    Table table =
        new Table(
            "motif", "fit, s", "likeness", "agreement, dB", "flam3, M/s", "ours, M/s", "to flam3");
    Path folder = Files.createTempDirectory("flamesweep-motifs");
    Path twin = folder.resolve("twin.flame");
    Path ours = folder.resolve("ours.png");
    Path theirs = folder.resolve("theirs.png");
    try {
      for (String motif :
          arguments.size() > 1 ? arguments.subList(1, arguments.size()) : BuiltInMotif.words()) {
        double start = Benchmarks.threadSeconds();
        Flame fitted = fit(problem, motif);
        double seconds = Benchmarks.threadSeconds() - start;
        Size small = Size.withLongerSide(LIKENESS_SIDE, problem.aspect());
        Picture drawn =
            Backends.cpu().draw(fitted, Size.withLongerSide(600, problem.aspect()), 20_000_000, 1);
        double likeness =
            drawn.resized(small).correlation(problem.targetAt(small), problem.weights(small, 0));

        Flame flame = FlameFileBenchmark.plain(fitted);
        Files.writeString(twin, Flam3Export.write(flame, _ -> {}, _ -> {}));
        double quarter = Flam3Render.seconds(twin, SCREEN, FLAM3_SAMPLES / 4, theirs);
        // flam3 takes up to three steps for each of our samples, and the export's exposure says how
        // many.
        double steps =
            exposure((Flame) Scenes.open(Files.readString(twin)).fractal()) / exposure(flame);
        double flam3 =
            FlameFileBenchmark.rate(
                    FLAM3_SAMPLES,
                    Flam3Render.seconds(twin, SCREEN, FLAM3_SAMPLES, theirs),
                    quarter)
                / steps;
        double rate = FlameFileBenchmark.ourRate(flame, SAMPLES, ours);
        Size compared = Size.withLongerSide(AGREEMENT_SIDE, SCREEN.aspect());
        double error =
            read(ours).resized(compared).meanSquaredError(read(theirs).resized(compared));
        table.row(
            motif,
            seconds,
            likeness,
            -10 * Math.log10(error),
            flam3,
            rate,
            Table.ratio(rate, flam3));
      }
    } finally {
      for (Path path : List.of(twin, ours, theirs, folder)) {
        Files.deleteIfExists(path);
      }
    }
    table.print(out);
  }

  private static Flame fit(Problem problem, String motif) {
    Model model = Models.named(Models.DEFAULT);
    Origin fresh = new Origin.Fresh();
    Parameters parameters =
        model.complete(Parameters.of(Map.of(Model.SEED, 1L, "motif", motif)), problem, fresh);
    try (Fit fit = model.open(problem, new Trial(0, parameters, fresh), null, Backends.cpu())) {
      IntStream.range(0, Model.steps(parameters)).forEach(fit::step);
      return (Flame) fit.result();
    }
  }

  private static double exposure(Flame flame) {
    return ((Tone.Curve) flame.layers().getFirst().tone()).exposure();
  }

  private static Picture read(Path file) throws IOException {
    return PictureReader.read(
        Files.readAllBytes(file), file.toString(), Rgba.WHITE, Problem.MAX_TARGET_SIDE);
  }
}
