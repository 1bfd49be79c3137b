package flamesweep.internal.worker.trial;

import java.io.Serializable;

/** How a slice ended. */
public sealed interface Outcome extends Serializable {
  Cost cost();

  /** It was not to be scored, or was told to stop at {@code step}, before its end. */
  record Paused(int step, byte[] checkpoint, Cost cost) implements Outcome {}

  /**
   * It reached its end and was scored.
   *
   * @param flame the JSON of the flame file
   */
  record Scored(int step, byte[] checkpoint, Score score, String flame, LossCurve curve, Cost cost)
      implements Outcome {}

  /** Its numbers stopped being finite, or its picture was lost. */
  record Diverged(String reason, LossCurve curve, Cost cost) implements Outcome {}

  /** It threw, and would throw again. */
  record Failed(String reason, Cost cost) implements Outcome {}

  /** The machine failed it, so another attempt may succeed. */
  record MachineFault(Kind kind, String reason, Cost cost) implements Outcome {
    /** What failed. */
    public enum Kind {
      MEMORY,
      DEVICE
    }
  }
}
