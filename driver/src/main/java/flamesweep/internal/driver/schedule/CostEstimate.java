package flamesweep.internal.driver.schedule;

import flamesweep.internal.driver.search.Halving;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Problem;

/**
 * The model's estimate of what a trial costs, in seconds on one core.
 *
 * @param untilStage the cost of its steps up to the end of each stage; the first entry is 0
 */
record CostEstimate(int steps, double[] untilStage, double rungScore, double fullScore) {
  static final CostEstimate NONE = new CostEstimate(0, new double[Halving.STAGES + 1], 0, 0);

  static CostEstimate of(Model model, Problem problem, Parameters complete) {
    int steps = Model.steps(complete);
    double[] untilStage = new double[Halving.STAGES + 1];
    for (int stage = 1; stage <= Halving.STAGES; stage++) {
      untilStage[stage] =
          untilStage[stage - 1]
              + model.estimateSteps(
                  complete,
                  problem,
                  Halving.stepAt(stage - 1, steps),
                  Halving.stepAt(stage, steps));
    }
    return new CostEstimate(
        steps,
        untilStage,
        model.estimateScore(complete, problem, problem.score().forRung()),
        model.estimateScore(complete, problem, problem.score()));
  }

  /** To train from this step to the end of the stage, and be scored there. */
  double toGoal(int step, int stage) {
    return between(step, Halving.stepAt(stage, steps))
        + (stage == Halving.STAGES ? fullScore : rungScore);
  }

  double between(int fromStep, int untilStep) {
    return Math.max(0, until(untilStep) - until(fromStep));
  }

  private double until(int step) {
    for (int stage = 1; stage <= Halving.STAGES; stage++) {
      int first = Halving.stepAt(stage - 1, steps);
      int end = Halving.stepAt(stage, steps);
      if (step < end) {
        double share = (double) (step - first) / (end - first);
        return untilStage[stage - 1] + share * (untilStage[stage] - untilStage[stage - 1]);
      }
    }
    return untilStage[Halving.STAGES];
  }
}
