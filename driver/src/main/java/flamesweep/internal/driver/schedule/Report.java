package flamesweep.internal.driver.schedule;

import flamesweep.internal.worker.trial.Outcome;
import java.io.Serializable;
import java.util.List;

/** What became of a batch. */
public sealed interface Report extends Serializable {
  long batch();

  /**
   * It ran.
   *
   * @param outcomes of its first slices, in order
   * @param backend a sentence on where it ran, and why there
   */
  record Ran(long batch, List<Timed> outcomes, String backend) implements Report {}

  /** It died every time it was tried, perhaps through one of its trials. */
  record Crashed(long batch, String reason) implements Report {}

  /** It did not run, through no fault of its trials. */
  record Returned(long batch) implements Report {}

  /** No batch can run. The sweep stops with this, and no trial is blamed. */
  record Refused(long batch, RuntimeException reason) implements Report {}

  /** A slice's outcome, and how long it took. */
  record Timed(Outcome outcome, double seconds) implements Serializable {}
}
