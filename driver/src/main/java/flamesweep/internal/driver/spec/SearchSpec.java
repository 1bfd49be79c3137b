package flamesweep.internal.driver.spec;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The spec's {@code search}.
 *
 * @param trials absent for a whole grid, or for as many as fit in {@code time}
 * @param time the total over all runs of the folder
 * @param halving one trial in this many goes on at each rung; 1 trains every trial in full
 */
public record SearchSpec(
    Method method,
    @Nullable Integer trials,
    @Nullable Duration time,
    int halving,
    long seed,
    Kinds kinds) {
  public static final int MAX_TRIALS = 10_000_000;

  /** With all trials of one kind. */
  public SearchSpec(
      Method method, @Nullable Integer trials, @Nullable Duration time, int halving, long seed) {
    this(method, trials, time, halving, seed, Kinds.ONE);
  }

  /** How trials are chosen. */
  public enum Method {
    GRID,
    RANDOM,
    TPE,
    EVOLVE
  }
}
