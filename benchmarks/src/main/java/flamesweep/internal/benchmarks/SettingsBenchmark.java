package flamesweep.internal.benchmarks;

import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.Score;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What each of the fit's settings is worth: the loss with it changed, against the default's. */
final class SettingsBenchmark implements Benchmark {
  private static final List<String> PICTURES = List.of("bloom", "logo", "sunset", "tree");
  private static final int SEEDS = 3;
  private static final List<Map<String, Object>> CHANGES =
      List.of(
          Map.of(),
          Map.of("init", "random"),
          Map.of("supersample", 1L),
          Map.of("start_resolution", 25L),
          Map.of("probability_rate", 0.0),
          Map.of("variation_rate", 0.0),
          Map.of("post", false),
          Map.of("noise", 0.5),
          Map.of("clip", 0.0),
          Map.of("objective", "pyramid"),
          Map.of("objective", "ssim"),
          Map.of("steps", 200L),
          Map.of("steps", 800L),
          Map.of("character", 0.0),
          Map.of("character", 0.7));

  @Override
  public String name() {
    return "settings";
  }

  @Override
  public String description() {
    return "the loss and time of a trial with one setting changed, against the defaults";
  }

  @Override
  public void run(List<String> arguments, PrintStream out) throws IOException {
    List<Problem> problems = new ArrayList<>();
    for (String name : PICTURES) {
      problems.add(
          new Problem(
              Models.DEFAULT,
              PaperCase.read(Benchmarks.picture(name)),
              null,
              null,
              ScoreRecipe.of(ScoreRecipe.DEFAULT_SIZE)));
    }
    measure(problems.subList(0, 1), Map.of());
    Table table = new Table("change", "loss", "1 - SSIM", "time");
    double[] base = null;
    for (Map<String, Object> change : CHANGES) {
      double[] means = measure(problems, change);
      base = base == null ? means : base;
      table.row(
          change.isEmpty() ? "none" : change,
          Table.ratio(means[0], base[0]),
          Table.ratio(means[1], base[1]),
          Table.ratio(means[2], base[2]));
    }
    table.print(out);
  }

  /** Geometric means of the loss, 1 - SSIM and processor seconds. */
  private static double[] measure(List<Problem> problems, Map<String, Object> change) {
    double[] means = {1, 1, 1};
    for (Problem problem : problems) {
      for (long seed = 1; seed <= SEEDS; seed++) {
        Map<String, Object> values = new HashMap<>(change);
        values.putAll(
            Map.of("seed", seed, "layers", 2L, "variations", "linear+spherical / linear+swirl"));
        double start = Benchmarks.threadSeconds();
        Score score = Fits.score(problem, Parameters.of(values), Backends.cpu());
        double[] measures = {
          score.loss(), 1 - Objects.requireNonNull(score.ssim()), Benchmarks.threadSeconds() - start
        };
        Arrays.setAll(
            means, i -> means[i] * Math.pow(measures[i], 1.0 / (SEEDS * problems.size())));
      }
    }
    return means;
  }
}
