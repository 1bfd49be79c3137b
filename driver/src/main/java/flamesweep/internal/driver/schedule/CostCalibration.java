package flamesweep.internal.driver.schedule;

import flamesweep.internal.driver.search.Halving;
import java.util.function.IntToDoubleFunction;

/** Corrects the model's estimates by what slices have lately taken on this cluster. */
final class CostCalibration {
  /** What each timing leaves of the earlier ones' weight. The first are from a cold JVM. */
  private static final double DECAY = 0.75;

  /** A timing within this factor of the estimate agrees with it. */
  private static final double AGREEMENT = 2;

  private static final int AGREEMENTS_TO_SETTLE = 2;
  private static final int ANY_STAGE = 0;

  // By goal stage: overheads weigh more on the short slices of early stages.
  private final double[] estimated = new double[Halving.STAGES + 1];
  private final double[] timed = new double[Halving.STAGES + 1];

  private int agreements;

  void learn(int stage, double estimate, double seconds) {
    if (!isSettled() && hasLearned()) {
      double surprise = seconds / estimate * estimated[ANY_STAGE] / timed[ANY_STAGE];
      agreements = surprise > 1 / AGREEMENT && surprise < AGREEMENT ? agreements + 1 : 0;
    }
    for (int i : new int[] {stage, ANY_STAGE}) {
      estimated[i] = DECAY * estimated[i] + estimate;
      timed[i] = DECAY * timed[i] + seconds;
    }
  }

  /** Whether timings have stopped falling as the JIT warms, so that users may be told of them. */
  boolean isSettled() {
    return agreements >= AGREEMENTS_TO_SETTLE;
  }

  boolean hasLearned() {
    return estimated[ANY_STAGE] > 0;
  }

  double toGoal(CostEstimate estimate, int step, int stage) {
    int known = estimated[stage] > 0 ? stage : ANY_STAGE;
    return estimate.toGoal(step, stage) * (hasLearned() ? timed[known] / estimated[known] : 1);
  }

  /**
   * The core-seconds that one of this many rivals will take on average, given that most are pruned.
   */
  double expected(CostEstimate estimate, int step, int stage, int rivals, int halving) {
    return overStages(estimate, step, stage, rivals, halving, left -> (double) left / rivals);
  }

  /** The seconds until this many rivals have a winner, if they have these cores to themselves. */
  double span(CostEstimate estimate, int step, int stage, int rivals, int halving, int cores) {
    return overStages(estimate, step, stage, rivals, halving, left -> Math.ceilDiv(left, cores));
  }

  /** The goal that a new bracket's trials start with. */
  static int firstGoal(int rivals) {
    return rivals == 1 ? Halving.STAGES : 1;
  }

  private double overStages(
      CostEstimate estimate,
      int step,
      int stage,
      int rivals,
      int halving,
      IntToDoubleFunction times) {
    double seconds = times.applyAsDouble(rivals) * toGoal(estimate, step, stage);
    if (stage == Halving.STAGES) {
      return seconds;
    }
    int left = Halving.survivors(rivals, halving);
    int next = left == 1 ? Halving.STAGES : stage + 1;
    return seconds
        + overStages(estimate, Halving.stepAt(stage, estimate.steps()), next, left, halving, times);
  }
}
