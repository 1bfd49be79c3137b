package flamesweep.internal.driver.spark;

import flamesweep.internal.common.InputException;
import flamesweep.internal.driver.schedule.Batch;
import flamesweep.internal.driver.schedule.Report;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.SliceRunner;
import flamesweep.internal.worker.trial.ActiveClock;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Problem;
import java.io.Serializable;
import java.util.function.BooleanSupplier;

/** Runs batches, wherever it is sent. */
public interface BatchWorker extends Serializable {
  Report run(Problem problem, Batch batch, BooleanSupplier paused);

  /** Trains and scores on the backend that the task is given. */
  static BatchWorker on(BackendChoice choice) {
    return (problem, batch, paused) -> {
      Backends.Selection selection;
      try {
        selection =
            choice == BackendChoice.AUTO && batch.avoidsDevice()
                ? new Backends.Selection(Backends.cpu(), "the GPU failed a trial twice")
                : TaskBackend.select(choice);
      } catch (InputException e) {
        return new Report.Refused(batch.id(), new InputException(String.valueOf(e.getMessage())));
      }
      Backend backend = selection.backend();
      Model.Hardware hardware = Models.named(problem.model()).hardware(backend);
      String reason =
          hardware.device().equals(backend.device())
              ? selection.reason()
              : "the " + problem.model() + " model runs on no other";
      return batch.run(
          (slice, shouldStop) -> SliceRunner.run(problem, slice, backend, shouldStop),
          "Backend " + hardware.backend() + " on " + hardware.device() + ": " + reason,
          ActiveClock::seconds,
          paused);
    };
  }
}
