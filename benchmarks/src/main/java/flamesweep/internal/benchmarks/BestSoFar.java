package flamesweep.internal.benchmarks;

import flamesweep.internal.driver.schedule.Batch;
import flamesweep.internal.driver.schedule.Cluster;
import flamesweep.internal.driver.schedule.Inbox;
import flamesweep.internal.driver.schedule.Report;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import flamesweep.internal.worker.SliceRunner;
import flamesweep.internal.worker.trial.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * A sweep's best loss against core-seconds. The sweep runs on one thread, by that thread's
 * processor time, so other load on the machine changes little.
 */
final class BestSoFar {
  private final TreeMap<Double, Double> improvements = new TreeMap<>();
  private final double seconds;

  private BestSoFar(List<TrialRow> rows) {
    seconds = rows.stream().mapToDouble(TrialRow::elapsed).max().orElse(0);
    rows.stream()
        .filter(row -> row.state() == TrialState.COMPLETE)
        .sorted(Comparator.comparingDouble(TrialRow::elapsed))
        .forEach(
            row -> {
              double loss = Objects.requireNonNull(row.loss());
              if (loss < at(row.elapsed())) {
                improvements.put(row.elapsed(), loss);
              }
            });
  }

  /** The sweep is cut short once it reaches {@code goal}. */
  static BestSoFar of(String spec, Path picture, double goal) {
    try (ScratchSweep sweep = new ScratchSweep(spec, picture)) {
      sweep.run(new ThisThread(sweep.problem()), Benchmarks::threadSeconds, Double.MAX_VALUE, goal);
      return new BestSoFar(sweep.rows());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Infinite before the first trial is complete. */
  double at(double time) {
    Map.Entry<Double, Double> best = improvements.floorEntry(time);
    return best == null ? Double.POSITIVE_INFINITY : best.getValue();
  }

  double best() {
    return at(seconds);
  }

  /** Infinite if it never got there. */
  double secondsTo(double loss) {
    return improvements.entrySet().stream()
        .filter(best -> best.getValue() <= loss)
        .mapToDouble(Map.Entry::getKey)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  double seconds() {
    return seconds;
  }

  static double median(List<BestSoFar> sweeps, ToDoubleFunction<BestSoFar> figure) {
    return Table.median(sweeps.stream().mapToDouble(figure).toArray());
  }

  private static final class ThisThread implements Cluster {
    private final Problem problem;
    private final Backend backend = Backends.select(BackendChoice.CPU, null).backend();
    private final Inbox inbox = new Inbox();

    ThisThread(Problem problem) {
      this.problem = problem;
    }

    @Override
    public int slots() {
      return 1;
    }

    @Override
    public void submit(List<Batch> batches) {
      for (Batch batch : batches) {
        inbox.add(
            batch.run(
                (slice, stop) -> SliceRunner.run(problem, slice, backend, stop),
                "cpu",
                Benchmarks::threadSeconds,
                () -> false));
      }
    }

    @Override
    public List<Report> await(double most) {
      return inbox.await(0);
    }
  }
}
