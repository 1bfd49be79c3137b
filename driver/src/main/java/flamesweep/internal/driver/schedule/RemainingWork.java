package flamesweep.internal.driver.schedule;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the work that is left. The sum is cached, since it is too slow to redo for every task.
 */
final class RemainingWork {
  private static final int MOST_SAMPLES = 64;

  private final Workload workload;
  private final Dispatcher dispatcher;
  private final CostCalibration calibration;
  private final DoubleSupplier clock;
  private double backlog;
  private double summedAt;
  private int busyCores;

  /** A few of the latest trials, each with the size of its bracket. */
  private final Deque<Sample> samples = new ArrayDeque<>();

  private record Sample(CostEstimate estimate, int rivals, int halving) {}

  RemainingWork(
      Workload workload, Dispatcher dispatcher, CostCalibration calibration, DoubleSupplier clock) {
    this.workload = workload;
    this.dispatcher = dispatcher;
    this.calibration = calibration;
    this.clock = clock;
  }

  void refresh() {
    backlog = Math.max(0, workload.expectedSeconds() - dispatcher.secondsDone());
    summedAt = clock.getAsDouble();
    busyCores = dispatcher.running();
  }

  /** Takes in the trials that were just given these ids. */
  void opened(long first, long count) {
    for (long id = first; id < first + count; id++) {
      workload
          .find(id)
          .ifPresent(
              work -> {
                backlog += work.expectedSeconds(calibration);
                samples.addLast(
                    new Sample(work.estimate, work.bracket.rivalCount(), work.bracket.halving()));
                if (samples.size() > MOST_SAMPLES) {
                  samples.removeFirst();
                }
              });
    }
  }

  /** The core-seconds that the trials in hand still need. */
  double backlog() {
    return Math.max(0, backlog - busyCores * (clock.getAsDouble() - summedAt));
  }

  /** Until these and as many more trials have ended; absent until timings have settled. */
  @Nullable Double secondsLeft(long more, int cores) {
    if (!calibration.isSettled()) {
      return null;
    }
    double each =
        samples.stream()
            .mapToDouble(
                it ->
                    calibration.expected(
                        it.estimate(),
                        0,
                        CostCalibration.firstGoal(it.rivals()),
                        it.rivals(),
                        it.halving()))
            .average()
            .orElse(0);
    return (backlog() + more * each) / cores;
  }
}
