package flamesweep.internal.driver.schedule;

import flamesweep.internal.driver.search.Bracket;
import flamesweep.internal.driver.search.Entrant;
import flamesweep.internal.driver.search.Halving;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/**
 * Spends a time budget. It decides how many trials are started, and when a bracket's leader must
 * skip its rungs to end in time; never what a trial computes.
 */
final class Deadline {
  /** Left for writing the last rows, stopping Spark and printing the table. */
  private static final double CLOSING_SECONDS = 1.2;

  private static final double MOST_CLOSING_SHARE = 0.25;

  /** A trial that was meant to end in time may overrun by this share of the budget. */
  private static final double GRACE = 0.05;

  /** Forecasts are taken to be this much too hopeful. */
  private static final double CAUTION = 1.1;

  private static final double RUSH_CAUTION = 1.5;
  private static final int SAMPLED_TRIALS = 9;

  /** The most of the time left that one fresh bracket of an evolving sweep may take. */
  private static final double FRESH_SHARE = 0.15;

  /** For this share of a run, slow timings are put down to the JIT, and rush nobody. */
  private static final double WARM_UP_SHARE = 0.25;

  private final double aim;
  private final double limit;
  private final double warmAt;
  private final Setup setup;
  private final Forecast forecast;
  private final DoubleSupplier clock;

  Deadline(Duration time, Setup setup, Forecast forecast, DoubleSupplier clock) {
    double budget = time.toMillis() / 1e3;
    this.aim = budget - Math.min(CLOSING_SECONDS, MOST_CLOSING_SHARE * budget);
    this.limit = aim + GRACE * budget;
    this.warmAt = clock.getAsDouble() + WARM_UP_SHARE * (aim - clock.getAsDouble());
    this.setup = setup;
    this.forecast = forecast;
    this.clock = clock;
  }

  /** Until work is meant to end. */
  double secondsLeft() {
    return aim - clock.getAsDouble();
  }

  /** Until it must. */
  double secondsToLimit() {
    return limit - clock.getAsDouble();
  }

  /** In the grace, only what will end there is started. */
  boolean allows(Work work) {
    return secondsLeft() > 0
        || (work.entrant.isFinalist() && work.secondsToGoal(forecast) < secondsToLimit());
  }

  /** How long a batch may run. The grace is not spent on work that cannot end in it. */
  double secondsFor(List<Work> batch) {
    return batch.getFirst().secondsToGoal(forecast) < secondsToLimit() || !forecast.hasLearned()
        ? secondsToLimit()
        : secondsLeft();
  }

  /**
   * For how many of a new bracket's trials there is time to find and finish the best.
   *
   * @param backlog the core-seconds of the trials in hand
   */
  int affordable(List<Entrant> draft, int halving, double backlog, int cores) {
    List<Effort> efforts = draft.stream().limit(SAMPLED_TRIALS).map(setup::effort).toList();
    int size = draft.size();
    while (size > 0
        && CAUTION * secondsWith(efforts, size, halving, backlog, cores) > secondsLeft()) {
      size -= Math.max(1, size / 8);
    }
    return size;
  }

  /** The largest bracket of fresh trials that leaves most of the time to their descendants. */
  int leavingTimeToBreed(List<Entrant> draft, int halving, int cores) {
    Effort effort = setup.effort(draft.getFirst());
    // Before anything is timed, this machine may be several times slower than is guessed.
    int size = forecast.hasLearned() ? draft.size() : Math.min(draft.size(), halving * halving);
    while (size > halving
        && size * forecast.expected(effort, 0, Forecast.firstGoal(size), size, halving)
            > FRESH_SHARE * secondsLeft() * cores) {
      size--;
    }
    return size;
  }

  private double secondsWith(
      List<Effort> efforts, int size, int halving, double backlog, int cores) {
    int goal = Forecast.firstGoal(size);
    double work = 0;
    double span = 0;
    for (Effort effort : efforts) {
      work += size * forecast.expected(effort, 0, goal, size, halving) / efforts.size();
      span += forecast.span(effort, 0, goal, size, halving, cores) / efforts.size();
    }
    return Math.max(span, (backlog + work) / cores);
  }

  /** Rushes each bracket's leader at the last moment at which it can still be finished. */
  void rushLeaders(Workload workload, double taskSeconds) {
    for (Bracket bracket : workload.all().stream().map(work -> work.bracket).distinct().toList()) {
      Optional<Work> leader = bracket.leaderAtRungs().map(Entrant::id).flatMap(workload::find);
      if (leader.isPresent()) {
        Work work = leader.get();
        double needed = forecast.toGoal(work.effort, work.step, Halving.STAGES);
        if (clock.getAsDouble() < warmAt) {
          needed = Math.min(needed, work.effort.toGoal(work.step, Halving.STAGES));
        }
        if (needed < secondsToLimit() && RUSH_CAUTION * needed + taskSeconds > secondsToLimit()) {
          bracket.rush(work.entrant);
        }
      }
    }
  }
}
