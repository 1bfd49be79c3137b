package flamesweep.internal.worker.trial;

import java.io.Serializable;
import java.util.Arrays;

/** The training loss by step, thinned: {@code losses[i]} was measured at {@code steps[i]}. */
public record LossCurve(int[] steps, float[] losses) implements Serializable {
  public static final LossCurve EMPTY = new LossCurve(new int[0], new float[0]);

  public LossCurve plus(int step, float loss) {
    LossCurve longer =
        new LossCurve(
            Arrays.copyOf(steps, steps.length + 1), Arrays.copyOf(losses, losses.length + 1));
    longer.steps[steps.length] = step;
    longer.losses[losses.length] = loss;
    return longer;
  }
}
