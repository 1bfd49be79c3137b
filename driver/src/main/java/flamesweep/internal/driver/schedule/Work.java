package flamesweep.internal.driver.schedule;

import flamesweep.internal.common.InputException;
import flamesweep.internal.driver.search.Bracket;
import flamesweep.internal.driver.search.Candidate;
import flamesweep.internal.driver.search.Halving;
import flamesweep.internal.store.table.TrialResult;
import flamesweep.internal.store.table.TrialState;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Cost;
import flamesweep.internal.worker.trial.ErrorText;
import flamesweep.internal.worker.trial.LossCurve;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Slice;
import flamesweep.internal.worker.trial.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The state of an unfinished trial: its checkpoint, its cost so far and its crashes. */
final class Work {
  private static final int DEVICE_FAULTS_TO_AVOID_IT = 2;

  final Candidate candidate;
  final Bracket bracket;
  final Trial trial;
  final CostEstimate estimate;

  /** Why it cannot be run, if so. */
  final @Nullable String flaw;

  int step;
  boolean running;

  /** How often in a row it was in a batch that crashed. */
  int crashes;

  double unsavedSeconds;

  private byte @Nullable [] checkpoint;
  private Cost cost = Cost.NONE;
  private int deviceFaults;

  /** Held while it waits at a rung: this is its row if it is pruned there. */
  private Outcome.@Nullable Scored atRung;

  private Work(
      Candidate candidate,
      Bracket bracket,
      Trial trial,
      CostEstimate estimate,
      @Nullable String flaw) {
    this.candidate = candidate;
    this.bracket = bracket;
    this.trial = trial;
    this.estimate = estimate;
    this.flaw = flaw;
  }

  static Work of(Candidate candidate, Bracket bracket, Setup setup) {
    // A parent's flame that cannot be read is no flaw of the child's, and stops the run.
    Origin origin = setup.origin(candidate);
    try {
      Trial trial = setup.trial(candidate, origin);
      return new Work(candidate, bracket, trial, setup.estimate(trial), null);
    } catch (InputException e) {
      Parameters given = candidate.parameters().withDefaults(setup.model().settings());
      Trial trial = new Trial(candidate.id(), given, setup.fresh());
      return new Work(candidate, bracket, trial, CostEstimate.NONE, e.getMessage());
    }
  }

  long id() {
    return candidate.id();
  }

  Slice slice() {
    atRung = null;
    return new Slice(
        trial,
        checkpoint,
        Halving.stepAt(candidate.goal(), estimate.steps()),
        candidate.isFinalist() ? Slice.Scoring.FULL : Slice.Scoring.RUNG);
  }

  void restore(SavedTrial saved) {
    step = saved.step();
    checkpoint = saved.checkpoint();
  }

  void paused(Outcome.Paused paused) {
    step = paused.step();
    checkpoint = paused.checkpoint();
    cost = paused.cost();
  }

  void faulted(Outcome.MachineFault fault) {
    if (fault.kind() == Outcome.MachineFault.Kind.DEVICE) {
      deviceFaults++;
      cost = fault.cost();
    }
  }

  boolean avoidsDevice() {
    return deviceFaults >= DEVICE_FAULTS_TO_AVOID_IT;
  }

  void reachedRung(Outcome.Scored scored) {
    paused(new Outcome.Paused(scored.step(), scored.checkpoint(), scored.cost()));
    atRung = scored;
  }

  Outcome.Scored atRung() {
    return Objects.requireNonNull(atRung);
  }

  Cost cost() {
    return cost;
  }

  /** A score at a rung that is still undecided is left out; a resumed run takes it again. */
  SavedTrial saved() {
    List<Double> losses = candidate.rungLosses();
    return new SavedTrial(
        candidate.identity(),
        step,
        candidate.isFinalist(),
        List.copyOf(losses.subList(0, Math.min(losses.size(), candidate.goal() - 1))),
        Objects.requireNonNull(checkpoint));
  }

  double secondsToGoal(CostCalibration calibration) {
    return calibration.toGoal(estimate, step, candidate.goal());
  }

  double expectedSeconds(CostCalibration calibration) {
    return calibration.expected(
        estimate, step, candidate.goal(), bracket.rivalCount(), bracket.halving());
  }

  TrialResult row(TrialState state, Outcome outcome, double elapsed) {
    List<Double> losses = List.copyOf(candidate.rungLosses());
    int rung =
        state == TrialState.COMPLETE && bracket.halving() > 1
            ? Halving.STAGES - 1
            : Math.max(0, losses.size() - 1);
    Outcome.Scored scored = outcome instanceof Outcome.Scored it ? it : null;
    LossCurve curve =
        switch (outcome) {
          case Outcome.Scored it -> it.curve();
          case Outcome.Diverged it -> it.curve();
          default -> LossCurve.EMPTY;
        };
    String error =
        switch (outcome) {
          case Outcome.Diverged it -> ErrorText.oneLine(it.reason());
          case Outcome.Failed it -> ErrorText.oneLine(it.reason());
          default -> null;
        };
    return new TrialResult(
        id(),
        state,
        trial.parameters(),
        candidate.parents(),
        rung,
        losses,
        scored != null ? scored.step() : Arrays.stream(curve.steps()).max().orElse(step),
        scored == null ? null : scored.score(),
        scored == null ? null : scored.flame(),
        curve,
        error,
        outcome.cost(),
        elapsed);
  }
}
