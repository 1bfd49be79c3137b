package flamesweep.internal.driver.schedule;

/**
 * How a run ended.
 *
 * @param didWork false if the sweep had nothing left to do
 * @param unfinished trials that have an id and no row
 * @param checkpoints how many of those have a checkpoint
 * @param secondsToCompleteOne an estimate for the nearest of those; 0 if there is none
 */
public record Summary(
    End end, boolean didWork, long unfinished, int checkpoints, double secondsToCompleteOne) {
  /** Why it ended. */
  public enum End {
    /** The spec's {@code trials} have ended. */
    ALL_TRIALS,
    /** Every combination that the spec allows has been tried. */
    ALL_COMBINATIONS,
    OUT_OF_TIME,
    STOPPED
  }
}
