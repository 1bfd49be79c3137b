package flamesweep.internal.worker.trial;

import java.io.Serializable;

/**
 * What a trial has cost, and where its last slice really ran.
 *
 * @param seconds over all its slices so far
 */
public record Cost(double seconds, String backend, String device, String host)
    implements Serializable {
  /** Of a trial from which nothing has come back. */
  public static final Cost NONE = new Cost(0, "", "", "");
}
