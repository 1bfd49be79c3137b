package flamesweep.internal.driver.schedule;

import flamesweep.internal.store.SweepStatus;
import org.jspecify.annotations.Nullable;

/** Receives a run's progress and messages, and can stop it. */
public interface Watcher {
  /** Called several times a second. {@code bestLoss} is absent until a trial is complete. */
  default void progress(SweepStatus status, @Nullable Double bestLoss) {}

  /** A sentence for the user. */
  default void notice(String message) {}

  /** Whether to stop now, keeping what can be kept. */
  default boolean wantsStop() {
    return false;
  }
}
