package flamesweep.internal.flame.palette;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.common.Suggestions;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.Rgba;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What the value of a {@code palette} stands for: two or more opaque colours at even steps. */
public final class Gradients {
  private static final Pattern SEPARATORS = Pattern.compile("[\\s,+]+");

  /** Each runs from cold to hot. All are bright, since a flame's darks come from thin density. */
  private enum BuiltIn {
    FIRE("#b00818 #ff2a00 #ff7200 #ffb820 #fff0a0"),
    ICE("#2818d0 #0850ff #00a0ff #40e0ff #d8ffff"),
    AURORA("#8018e0 #2060ff #00d0c0 #30ff70 #e0ff80"),
    DUSK("#3020e0 #a018e8 #ff2080 #ff7830 #ffe070"),
    NEON("#ff0880 #c018ff #4050ff #00d0ff #a0fff0"),
    GOLD("#a03808 #e07010 #ffa828 #ffd468 #fff6d0"),
    EMERALD("#005890 #00a878 #20e040 #a8ff28 #f8ffa0"),
    ROSE("#7010b0 #e00868 #ff3868 #ff9098 #ffe8d0"),
    PEACOCK("#3810d0 #0060ff #00d0c8 #b0e040 #ffc030"),
    FORGE("#0838e0 #1888ff #ff4820 #ff9810 #ffe890"),
    RAINBOW("#8020ff #0090ff #10f060 #ffe010 #ff3020"),
    SILVER("#5068a8 #8098d0 #b8c8f0 #e8ecff #fff8e8");

    private final String stops;

    BuiltIn(String stops) {
      this.stops = stops;
    }
  }

  private Gradients() {}

  /** The built-in gradients. */
  public static List<String> names() {
    return Arrays.stream(BuiltIn.values())
        .map(each -> each.name().toLowerCase(Locale.ROOT))
        .toList();
  }

  /**
   * A built-in gradient by its name, or colours with spaces, commas or plus signs between them. One
   * colour gives a ramp from a darker shade through it to a lighter tint.
   *
   * @throws InputException for any other text
   */
  public static List<Rgba> of(String value) {
    int builtIn = names().indexOf(value.strip().toLowerCase(Locale.ROOT));
    List<String> words =
        SEPARATORS
            .splitAsStream(builtIn < 0 ? value : BuiltIn.values()[builtIn].stops)
            .filter(word -> !word.isEmpty())
            .toList();
    if (words.size() > Palette.SIZE) {
      throw new InputException(
          "A palette takes up to " + Palette.SIZE + " colours, not " + words.size() + ".");
    }
    if (words.size() > 1) {
      return words.stream().map(Rgba::parse).toList();
    }
    Rgba color;
    try {
      color = Rgba.parse(String.join("", words));
    } catch (InputException notAColor) {
      throw new InputException(
          Quoted.of(value)
              + " is not a palette."
              + Suggestions.didYouMean(value.strip(), names())
              + " Give one of "
              + String.join(", ", names())
              + "; colours such as \"#ff2a00 #ffe070\", in quotes;"
              + " or a .ugr, .gradient, .map or .flame file.",
          notAColor);
    }
    return List.of(color.toward(Rgba.BLACK, 0.4), color, color.toward(Rgba.WHITE, 0.7));
  }

  /** Whether the value ends as a file that {@link #read} takes does. */
  public static boolean namesFile(String value) {
    return GradientFiles.kindOf(value).isPresent();
  }

  /**
   * The first gradient or palette in a file.
   *
   * @param fileName decides the format, and is named in an error
   * @throws InputException if the text is damaged or holds no colours
   */
  public static List<Rgba> read(String fileName, String text) {
    try {
      return GradientFiles.read(fileName, text);
    } catch (InputException e) {
      throw new InputException("Cannot read a palette from " + fileName + ". " + e.getMessage(), e);
    }
  }
}
