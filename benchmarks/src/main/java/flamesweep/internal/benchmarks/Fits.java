package flamesweep.internal.benchmarks;

import flamesweep.internal.kernels.Backend;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.Score;
import flamesweep.internal.worker.trial.Trial;
import java.util.stream.IntStream;

/** Fresh trials on this thread, with no sweep around them. */
final class Fits {
  private Fits() {}

  static Fit open(Problem problem, Parameters given, Backend backend) {
    Trial trial = new Trial(0, complete(problem, given), new Origin.Fresh());
    return Models.named(problem.model()).open(problem, trial, null, backend);
  }

  static int steps(Problem problem, Parameters given) {
    return Model.steps(complete(problem, given));
  }

  /** Trains it in full. */
  static Score score(Problem problem, Parameters given, Backend backend) {
    try (Fit fit = open(problem, given, backend)) {
      IntStream.range(0, steps(problem, given)).forEach(fit::step);
      return fit.score(problem.score());
    }
  }

  private static Parameters complete(Problem problem, Parameters given) {
    return Models.named(problem.model()).complete(given, problem, new Origin.Fresh());
  }
}
