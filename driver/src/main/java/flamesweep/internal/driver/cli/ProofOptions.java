package flamesweep.internal.driver.cli;

import flamesweep.internal.render.scene.Crop;
import flamesweep.internal.common.InputException;
import org.jspecify.annotations.Nullable;
import flamesweep.internal.common.Numbers;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.flame.Size;
import static java.util.Objects.requireNonNullElse;

import java.util.Stack;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options of {@code render} that make it draw only a part of the picture. */
final class ProofOptions {
  private static final String MIDDLE = "0.5,0.5";
  private static final Size USUAL_SIZE = new Size(1000, 1000);

  @Option(
      names = "--proof",
      paramLabel = "X,Y",
      arity = "0..1",
      parameterConsumer = OptionalPlace.class,
      description =
          "Write only the print's own pixels around this place: fractions of its sides, or pixels, from the top left (default: 0.5,0.5).")
  @Nullable String place;

  @Option(
      names = "--proof-size",
      paramLabel = "N|WxH",
      description = "The proof's side or sides, in pixels, cm, mm or in (default: 1000).")
  @Nullable SizeOption size;

  /** The part of a print of this size; absent if no proof is asked for. */
  @Nullable Crop resolve(Size print, double dpi) {
    if (place == null && size == null) {
      return null;
    }
    String text = requireNonNullElse(place, MIDDLE);
    String[] parts = text.split(",", -1);
    if (parts.length != 2) {
      throw notAPlace(text, print);
    }
    double x = Numbers.real(parts[0]);
    double y = Numbers.real(parts[1]);
    if (x <= 1 && y <= 1) {
      x *= print.width();
      y *= print.height();
    } else if (x % 1 != 0 || y % 1 != 0) {
      throw notAPlace(text, print);
    }
    if (Math.min(x, y) < 0 || x > print.width() || y > print.height()) {
      throw notAPlace(text, print);
    }
    return Crop.around(x, y, size == null ? USUAL_SIZE : size.resolve(1, dpi), print);
  }

  private static InputException notAPlace(String text, Size print) {
    return new InputException(
        Quoted.of(text)
            + " is not a place in the print. Write two fractions from 0 to 1, as in --proof 0.25,0.6,"
            + " or whole pixels up to "
            + print.width()
            + ","
            + print.height()
            + ".");
  }

  /** Takes the next word only if it is meant for a place, so that the source may follow instead. */
  static final class OptionalPlace implements IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
      boolean given = !words.isEmpty() && words.peek().matches("-?[0-9.]*[0-9][0-9.]*|[-0-9.%px]*,[-0-9.%px, ]*");
      option.setValue(given ? words.pop() : MIDDLE);
    }
  }
}
