package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.flame.Size;
import java.util.Arrays;

/** What {@code --size} says: {@code 2400} for the longer side, or {@code 1200x800}. */
sealed interface SizeOption {
  /** The size for a flame whose width / height is {@code aspect}. */
  Size resolve(double aspect);

  record LongerSide(int pixels) implements SizeOption {
    @Override
    public Size resolve(double aspect) {
      return Size.withLongerSide(pixels, aspect);
    }
  }

  record Exact(Size size) implements SizeOption {
    @Override
    public Size resolve(double aspect) {
      return size;
    }
  }

  static SizeOption parse(String text) {
    int[] sides;
    try {
      sides = Arrays.stream(text.split("[xX×]", -1)).mapToInt(Converters::smallWhole).toArray();
    } catch (InputException e) {
      throw notASize(text);
    }
    if (sides.length > 2 || Arrays.stream(sides).anyMatch(side -> side < 1)) {
      throw notASize(text);
    }
    return sides.length == 1 ? new LongerSide(sides[0]) : new Exact(new Size(sides[0], sides[1]));
  }

  private static InputException notASize(String text) {
    return new InputException(
        Quoted.of(text)
            + " is not a size. Write the longer side in pixels (2400), or both (1200x800).");
  }
}
