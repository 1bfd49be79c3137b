package flamesweep.internal.driver.schedule;

import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import java.util.stream.Stream;

/** Which of a folder's failed trials a run tries again. */
public enum Retry {
  MACHINE_FAULTS,
  ALL_FAILED;

  /** Starts the {@code error} of a trial that the machine failed. Later runs know it by this. */
  static final String MACHINE_FAULT = "Machine fault: ";

  /** The same, in folders that the first release wrote. */
  private static final String OLDER_MACHINE_FAULT = "Even with no other trial beside it, ";

  public boolean covers(TrialRow row) {
    return row.state() == TrialState.FAILED
        && (this == ALL_FAILED
            || Stream.of(MACHINE_FAULT, OLDER_MACHINE_FAULT)
                .anyMatch(String.valueOf(row.error())::startsWith));
  }
}
