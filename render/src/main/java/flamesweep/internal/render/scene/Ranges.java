package flamesweep.internal.render.scene;

import flamesweep.internal.common.InputException;
import java.math.BigDecimal;

/** Refuses settings that are out of range. */
public final class Ranges {
  private Ranges() {}

  public static void check(String what, double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      throw new InputException(
          what + " must be from " + show(min) + " to " + show(max) + ", not " + show(value) + ".");
    }
  }

  private static String show(double value) {
    return Math.abs(value) < 1e9
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value).replace(".0E", "e").replace('E', 'e');
  }
}
