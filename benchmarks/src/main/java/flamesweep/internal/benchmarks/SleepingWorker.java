package flamesweep.internal.benchmarks;

import flamesweep.internal.driver.schedule.Batch;
import flamesweep.internal.driver.schedule.Report;
import flamesweep.internal.driver.spark.BatchWorker;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.worker.SliceRunner;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.Score;
import flamesweep.internal.worker.trial.Slice;
import flamesweep.internal.worker.trial.Trial;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Takes a task's time and none of the processor's, and answers with a real trial's worth of bytes.
 */
record SleepingWorker(Outcome.Scored example, double seconds) implements BatchWorker {
  /** How many tasks have begun. All run in this JVM. */
  static final AtomicInteger STARTED = new AtomicInteger();

  static SleepingWorker like(SweepSpec spec, Problem problem, double seconds) {
    Origin origin = new Origin.Fresh();
    Parameters parameters =
        spec.model().complete(Parameters.of(Map.of(Model.SEED, 1L)), problem, origin);
    Slice slice =
        new Slice(
            new Trial(1, parameters, origin),
            null,
            Model.steps(parameters) / 4,
            Slice.Scoring.RUNG);
    Backend backend = Backends.select(BackendChoice.CPU, null).backend();
    return new SleepingWorker(
        (Outcome.Scored) SliceRunner.run(problem, slice, backend, () -> false), seconds);
  }

  static double now() {
    return System.nanoTime() / 1e9;
  }

  @Override
  public Report run(Problem problem, Batch batch, BooleanSupplier paused) {
    double start = now();
    STARTED.incrementAndGet();
    // Lengths vary evenly around the mean, or all tasks would end in step.
    double end = start + seconds * (0.5 + new SplittableRandom(batch.id()).nextDouble());
    while (now() < end) {
      LockSupport.parkNanos((long) ((end - now()) * 1e9));
    }
    Slice slice = batch.slices().getFirst();
    Score score = example.score();
    double loss = new SplittableRandom(slice.trial().id()).nextDouble();
    Outcome outcome =
        new Outcome.Scored(
            slice.untilStep(),
            example.checkpoint().clone(),
            new Score(
                loss, score.psnr(), score.ssim(), score.thumbnail().clone(), score.look().clone()),
            example.flame() + " ".repeat((int) (batch.id() % 7 + 1)),
            example.curve(),
            example.cost());
    return new Report.Ran(batch.id(), List.of(new Report.Timed(outcome, seconds)), "none");
  }
}
