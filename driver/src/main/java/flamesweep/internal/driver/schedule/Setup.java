package flamesweep.internal.driver.schedule;

import flamesweep.internal.common.InputException;
import flamesweep.internal.driver.search.Candidate;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * What all of a sweep's trials have in common.
 *
 * @param fresh where each trial starts that is not bred
 */
public record Setup(Model model, Problem problem, Origin fresh) {
  public static Setup of(Model model, Problem problem, @Nullable String startFlame) {
    return new Setup(model, problem, model.originOf(startFlame));
  }

  Origin origin(Candidate candidate) {
    return candidate.origin(fresh, model);
  }

  /** Throws an {@link InputException} if the candidate's settings do not fit together. */
  Trial trial(Candidate candidate, Origin origin) {
    return new Trial(
        candidate.id(), model.complete(candidate.parameters(), problem, origin), origin);
  }

  CostEstimate estimate(Trial trial) {
    return CostEstimate.of(model, problem, trial.parameters());
  }

  /** A trial whose settings do not fit together fails at no cost. */
  CostEstimate estimate(Candidate candidate) {
    try {
      return estimate(trial(candidate, origin(candidate)));
    } catch (InputException e) {
      return CostEstimate.NONE;
    }
  }
}
