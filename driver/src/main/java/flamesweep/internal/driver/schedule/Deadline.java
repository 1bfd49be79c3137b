package flamesweep.internal.driver.schedule;

import flamesweep.internal.driver.search.Bracket;
import flamesweep.internal.driver.search.Candidate;
import flamesweep.internal.driver.search.Halving;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Model;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Spends a time budget. It decides how many trials are started, and when a bracket's leader must
 * skip its rungs to end in time; never what a trial computes.
 */
final class Deadline {
  /** Left for writing the last rows, stopping Spark and printing the table. */
  private static final double CLOSING_SECONDS = 1.2;

  private static final double MOST_CLOSING_SHARE = 0.25;

  /** Left for drawing each picture of a contact sheet. */
  private static final double PICTURE_SECONDS = 0.2;

  private static final double MOST_PICTURES_SHARE = 0.05;

  /** A trial that was meant to end in time may overrun by this share of the budget. */
  private static final double GRACE = 0.05;

  /** Estimates are multiplied by this, to be safe. */
  private static final double SAFETY_MARGIN = 1.1;

  private static final double SKIP_MARGIN = 1.5;
  private static final int SAMPLED_TRIALS = 9;

  /** Kinds whose trials differ in cost by less than this factor keep their order. */
  private static final double FAR_DEARER = 2;

  /** The most of the time left that one round of fresh brackets of an evolving sweep may take. */
  static final double FRESH_SHARE = 0.15;

  /** For this share of a run, slow timings are put down to the JIT, and no trial skips rungs. */
  private static final double WARM_UP_SHARE = 0.25;

  private final double softEnd;
  private final double limit;
  private final double warmAt;
  private final Setup setup;
  private final CostCalibration calibration;
  private final DoubleSupplier clock;

  /** Filling in a trial's settings may look at the target, so it is not done anew for each seed. */
  private final Map<Parameters, CostEstimate> estimatesButForSeed = new HashMap<>();

  /** {@code pictures} are drawn after the run. */
  Deadline(
      Duration time, int pictures, Setup setup, CostCalibration calibration, DoubleSupplier clock) {
    double budget = time.toMillis() / 1e3;
    this.softEnd =
        budget
            - Math.min(CLOSING_SECONDS, MOST_CLOSING_SHARE * budget)
            - Math.min(PICTURE_SECONDS * pictures, MOST_PICTURES_SHARE * budget);
    // Pictures take longer on a slow machine too, so they share the grace.
    this.limit = softEnd + (pictures > 0 ? GRACE / 2 : GRACE) * budget;
    this.warmAt = clock.getAsDouble() + WARM_UP_SHARE * (softEnd - clock.getAsDouble());
    this.setup = setup;
    this.calibration = calibration;
    this.clock = clock;
  }

  /** Until work should end. */
  double secondsLeft() {
    return softEnd - clock.getAsDouble();
  }

  /** Until work must end, grace included. */
  double secondsToLimit() {
    return limit - clock.getAsDouble();
  }

  /** In the grace, only what will end there is started. */
  boolean allows(Work work) {
    return secondsLeft() > 0
        || (work.candidate.isFinalist() && work.secondsToGoal(calibration) < secondsToLimit());
  }

  /** How long a batch may run. The grace is not spent on work that cannot end in it. */
  double secondsFor(List<Work> batch) {
    return batch.getFirst().secondsToGoal(calibration) < secondsToLimit()
            || !calibration.hasLearned()
        ? secondsToLimit()
        : secondsLeft();
  }

  /**
   * For how many of a new bracket's trials there is time to find and finish the best.
   *
   * @param backlog the core-seconds of the trials in hand
   */
  int affordable(List<Candidate> draft, int halving, double backlog, int cores) {
    List<CostEstimate> estimates =
        draft.stream().limit(SAMPLED_TRIALS).map(setup::estimate).toList();
    int size = draft.size();
    while (size > 0
        && SAFETY_MARGIN * secondsWith(estimates, size, halving, backlog, cores) > secondsLeft()) {
      size -= Math.max(1, size / 8);
    }
    return size;
  }

  /**
   * The core-seconds of those of other kinds' first trials that cost far less than this one. Where
   * time is short they go before it, so that more kinds get a complete trial.
   */
  double owedToCheaper(Candidate candidate, List<Candidate> firsts) {
    if (firsts.isEmpty()) {
      return 0;
    }
    double own = secondsInFull(candidate);
    return firsts.stream()
        .mapToDouble(this::secondsInFull)
        .filter(seconds -> FAR_DEARER * seconds < own)
        .sum();
  }

  /** The index of the first of these that does not cost far more than another. */
  OptionalInt firstOfTheCheap(List<Candidate> candidates) {
    double[] seconds = candidates.stream().mapToDouble(this::secondsInFull).toArray();
    double least = Arrays.stream(seconds).min().orElse(0);
    return IntStream.range(0, seconds.length)
        .filter(i -> seconds[i] <= FAR_DEARER * least)
        .findFirst();
  }

  private double secondsInFull(Candidate candidate) {
    Parameters settings = candidate.parameters().with(Model.SEED, 0L);
    return calibration.toGoal(
        estimatesButForSeed.computeIfAbsent(settings, _ -> setup.estimate(candidate)),
        0,
        Halving.STAGES);
  }

  /** The largest bracket of fresh trials that takes at most this share of the time left. */
  int withinShare(double share, List<Candidate> draft, int halving, int cores) {
    CostEstimate estimate = setup.estimate(draft.getFirst());
    // Before anything is timed, this machine may be several times slower than is guessed.
    int size = calibration.hasLearned() ? draft.size() : Math.min(draft.size(), halving * halving);
    while (size > halving
        && size * calibration.expected(estimate, 0, CostCalibration.firstGoal(size), size, halving)
            > share * secondsLeft() * cores) {
      size--;
    }
    return size;
  }

  private double secondsWith(
      List<CostEstimate> estimates, int size, int halving, double backlog, int cores) {
    int goal = CostCalibration.firstGoal(size);
    double work = 0;
    double span = 0;
    for (CostEstimate estimate : estimates) {
      work += size * calibration.expected(estimate, 0, goal, size, halving) / estimates.size();
      span += calibration.span(estimate, 0, goal, size, halving, cores) / estimates.size();
    }
    return Math.max(span, (backlog + work) / cores);
  }

  /** Lets each bracket's leader skip its rungs, once it could not otherwise complete in time. */
  void skipRungsIfLate(Workload workload, double taskSeconds) {
    for (Bracket bracket : workload.all().stream().map(work -> work.bracket).distinct().toList()) {
      Optional<Work> leader = bracket.leaderAtRungs().map(Candidate::id).flatMap(workload::find);
      if (leader.isPresent()) {
        Work work = leader.get();
        double needed = calibration.toGoal(work.estimate, work.step, Halving.STAGES);
        if (clock.getAsDouble() < warmAt) {
          needed = Math.min(needed, work.estimate.toGoal(work.step, Halving.STAGES));
        }
        if (needed < secondsToLimit() && SKIP_MARGIN * needed + taskSeconds > secondsToLimit()) {
          bracket.skipRungs(work.candidate);
        }
      }
    }
  }
}
