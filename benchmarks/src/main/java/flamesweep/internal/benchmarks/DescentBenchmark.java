package flamesweep.internal.benchmarks;

import flamesweep.internal.flame.Flame;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.kernels.training.DifferentiableRenderer;
import flamesweep.internal.kernels.training.PassOptions;
import flamesweep.internal.kernels.training.PixelLoss;
import flamesweep.internal.kernels.training.Planes;
import flamesweep.internal.kernels.training.Target;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Problem;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.LongStream;

/** How soon one trial with the default settings reaches the error at which the recipe ends. */
final class DescentBenchmark implements Benchmark {
  private static final int RECIPE_STEPS = 2000;
  private static final int SEEDS = 5;
  private static final int MEASURE_EVERY = 5;

  private final Backend backend = Backends.cpu();

  @Override
  public String name() {
    return "descent";
  }

  @Override
  public String description() {
    return "one trial's time to the errors of 2000 steps of the paper's recipe";
  }

  @Override
  public void run(List<String> arguments, PrintStream out)
      throws IOException, InterruptedException {
    Table table = new Table("picture", "error", "recipe, s", "ours, s, by seed", "median", "ratio");
    for (PaperCase paper : PaperCase.values()) {
      Picture target = PaperCase.square(paper.picture());
      for (int seed = 0; seed < SEEDS; seed++) {
        secondsToReach(paper, target, SEEDS + 1 + seed);
      }
      double recipe = RECIPE_STEPS * PaperRecipe.secondsAStep(paper, target, 8);
      double[] ours =
          LongStream.rangeClosed(1, SEEDS)
              .mapToDouble(seed -> secondsToReach(paper, target, seed))
              .toArray();
      table.row(
          paper.file,
          paper.recipeError,
          recipe,
          Table.list(ours),
          Table.median(ours),
          Table.ratio(recipe, Table.median(ours)));
    }
    table.print(out);
  }

  /** Processor seconds, the start included; infinite if the trial ends without reaching it. */
  private double secondsToReach(PaperCase paper, Picture target, long seed) {
    Problem problem = paper.problem(target);
    Parameters parameters = Parameters.of(paper.model()).with(Model.SEED, seed);
    int steps = Fits.steps(problem, parameters);
    double start = Benchmarks.threadSeconds();
    try (Fit fit = Fits.open(problem, parameters, backend)) {
      for (int step = 0; step < steps; step++) {
        fit.step(step);
        if ((step + 1) % MEASURE_EVERY == 0) {
          double paused = Benchmarks.threadSeconds();
          if (trainingError((Flame) fit.result(), target) <= paper.recipeError) {
            return paused - start;
          }
          start += Benchmarks.threadSeconds() - paused;
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** The loss on samples that no training has seen. */
  private double trainingError(Flame flame, Picture target) {
    FlameLayout layout = FlameLayout.of(flame);
    try (DifferentiableRenderer renderer = backend.differentiate(layout, PassOptions.EXACT)) {
      renderer.resize(target.size(), 1);
      return PixelLoss.squaredError(Target.of(target))
          .evaluate(
              renderer.forward(layout.floats(), -1, PaperCase.SAMPLES), new Planes(target.size()));
    }
  }
}
