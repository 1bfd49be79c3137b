package flamesweep.internal.driver.faults;

import flamesweep.internal.common.Locations;
import flamesweep.internal.driver.cli.Inputs;
import flamesweep.internal.driver.schedule.Batch;
import flamesweep.internal.driver.schedule.Cluster;
import flamesweep.internal.driver.schedule.Report;
import flamesweep.internal.driver.schedule.Retry;
import flamesweep.internal.driver.schedule.Scheduler;
import flamesweep.internal.driver.schedule.Watcher;
import flamesweep.internal.driver.spark.BatchWorker;
import flamesweep.internal.driver.spark.StartingCluster;
import flamesweep.internal.driver.spark.TaskBackend;
import flamesweep.internal.driver.spec.SpecReader;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.store.SweepWriter;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.worker.SliceRunner;
import flamesweep.internal.worker.trial.Cost;
import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Problem;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;

/** A driver whose tasks misbehave. Arguments: the fault, a spec, a folder and a master. */
final class FaultyRun {
  static final long KILLER = 3;
  static final long GLUTTON = 5;
  static final String PLANTED_FAULT = "A planted fault";

  /** What goes wrong. */
  enum Fault {
    /** Some tasks' first attempts throw, and others hang until a speculative copy has won. */
    FLAKY_TASKS,
    /** One trial always kills its executor, and one always runs out of memory. */
    DEADLY_TRIALS,
    /** The first executor's device fails every trial. */
    BROKEN_DEVICE
  }

  private FaultyRun() {}

  public static void main(String[] args) {
    SweepSpec spec = SpecReader.read(Locations.parse(args[1]), null);
    BatchWorker worker =
        switch (Fault.valueOf(args[0])) {
          case FLAKY_TASKS -> FaultyRun::flaky;
          case DEADLY_TRIALS -> FaultyRun::deadly;
          case BROKEN_DEVICE -> FaultyRun::brokenOnOne;
        };
    try (SweepWriter writer =
            SweepWriter.open(
                Location.parse(args[2]), Inputs.of(spec), spec.model().settings(), _ -> {});
        Cluster cluster =
            new StartingCluster(spec.name(), args[3], writer.folder().problem(), worker, false)) {
      long start = System.nanoTime();
      Watcher watcher =
          new Watcher() {
            @Override
            public void notice(String message) {
              System.err.println(message);
            }
          };
      new Scheduler(
              spec,
              Retry.MACHINE_FAULTS,
              writer,
              cluster,
              () -> (System.nanoTime() - start) / 1e9,
              watcher)
          .run();
    }
    System.exit(0);
  }

  private static Report flaky(Problem problem, Batch batch, BooleanSupplier paused) {
    boolean first = TaskContext.get().attemptNumber() == 0;
    if (first && batch.id() % 5 == 0) {
      throw new IllegalStateException("A planted failure");
    }
    while (first && batch.id() == 7 && !paused.getAsBoolean()) {
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
    return BatchWorker.on(BackendChoice.CPU).run(problem, batch, paused);
  }

  private static Report brokenOnOne(Problem problem, Batch batch, BooleanSupplier paused) {
    if (!SparkEnv.get().executorId().equals("0")) {
      return BatchWorker.on(BackendChoice.CPU).run(problem, batch, paused);
    }
    return batch.run(
        (_, _) ->
            new Outcome.MachineFault(Outcome.MachineFault.Kind.DEVICE, PLANTED_FAULT, Cost.NONE),
        PLANTED_FAULT,
        () -> 0,
        paused);
  }

  private static Report deadly(Problem problem, Batch batch, BooleanSupplier paused) {
    Backend backend = TaskBackend.select(BackendChoice.CPU).backend();
    return batch.run(
        (slice, shouldStop) -> {
          if (slice.trial().id() == KILLER) {
            Runtime.getRuntime().halt(1);
          }
          if (slice.trial().id() == GLUTTON) {
            Arrays.fill(new long[(int) (Runtime.getRuntime().maxMemory() / Long.BYTES)], 1);
          }
          return SliceRunner.run(problem, slice, backend, shouldStop);
        },
        "cpu",
        () -> System.nanoTime() / 1e9,
        paused);
  }
}
