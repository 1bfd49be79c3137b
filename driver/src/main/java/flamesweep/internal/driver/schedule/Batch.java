package flamesweep.internal.driver.schedule;

import flamesweep.internal.worker.trial.Cost;
import flamesweep.internal.worker.trial.ErrorText;
import flamesweep.internal.worker.trial.Outcome;
import flamesweep.internal.worker.trial.Slice;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/**
 * One task: part of a long trial, or several short ones.
 *
 * @param seconds how long it may run. The slice in hand then pauses, and the rest are not started.
 * @param avoidsDevice whether it should run on the CPU, if the user left the choice open
 */
public record Batch(long id, List<Slice> slices, double seconds, boolean avoidsDevice)
    implements Serializable {
  /** Runs one slice. */
  public interface Runner {
    Outcome run(Slice slice, BooleanSupplier shouldStop);
  }

  /**
   * Runs the slices in turn.
   *
   * @param backend a sentence on where they run, and why there
   * @param clock in seconds
   */
  public Report run(Runner runner, String backend, DoubleSupplier clock, BooleanSupplier paused) {
    double end = clock.getAsDouble() + seconds;
    List<Report.Timed> outcomes = new ArrayList<>();
    for (Slice slice : slices) {
      double start = clock.getAsDouble();
      if (paused.getAsBoolean() || (start >= end && !outcomes.isEmpty())) {
        break;
      }
      // The first check ignores the clock, so that a trial which is slow to open takes a step.
      AtomicBoolean asked = new AtomicBoolean();
      BooleanSupplier shouldStop =
          () -> paused.getAsBoolean() || (asked.getAndSet(true) && clock.getAsDouble() >= end);
      Outcome outcome;
      try {
        outcome = withoutFinalCheckpoint(runner.run(slice, shouldStop), slice);
      } catch (OutOfMemoryError | StackOverflowError e) {
        outcome =
            new Outcome.MachineFault(Outcome.MachineFault.Kind.MEMORY, describe(e), Cost.NONE);
      }
      outcomes.add(new Report.Timed(outcome, clock.getAsDouble() - start));
      if (outcome instanceof Outcome.MachineFault) {
        // The other slices may fare better elsewhere too.
        break;
      }
    }
    return new Report.Ran(id, outcomes, backend);
  }

  private static String describe(VirtualMachineError error) {
    return "it ran out of memory (%s) with a heap of %d MB. Give Java more, or make the trial smaller"
        .formatted(ErrorText.of(error), Runtime.getRuntime().maxMemory() >> 20);
  }

  /** A complete trial's checkpoint is never used, so it is not sent back. */
  private static Outcome withoutFinalCheckpoint(Outcome outcome, Slice slice) {
    return slice.scoring() == Slice.Scoring.FULL && outcome instanceof Outcome.Scored scored
        ? new Outcome.Scored(
            scored.step(),
            new byte[0],
            scored.score(),
            scored.flame(),
            scored.curve(),
            scored.cost())
        : outcome;
  }
}
