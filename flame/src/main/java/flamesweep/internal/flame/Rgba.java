package flamesweep.internal.flame;

import flamesweep.internal.common.InputException;
import java.util.Arrays;
import java.util.Locale;

/** An sRGB colour with straight alpha; each part is in [0, 1]. */
public record Rgba(double red, double green, double blue, double alpha) implements GeneratorColor {
  public static final Rgba BLACK = opaque(0, 0, 0);
  public static final Rgba WHITE = opaque(1, 1, 1);

  public static Rgba opaque(double red, double green, double blue) {
    return new Rgba(red, green, blue, 1);
  }

  /**
   * Reads {@code #rrggbb}, {@code #rgb}, {@code black} or {@code white}.
   *
   * @throws InputException for any other text
   */
  public static Rgba parse(String text) {
    String name = text.strip().toLowerCase(Locale.ROOT);
    if (name.equals("black") || name.equals("white")) {
      return name.equals("black") ? BLACK : WHITE;
    }
    if (!name.matches("#?([0-9a-f]{3}){1,2}")) {
      throw new InputException(
          "'" + text + "' is not a colour. Write it as \"#rrggbb\", in quotes.");
    }
    String digits = name.replace("#", "");
    int rgb =
        Integer.parseInt(digits.length() == 3 ? digits.replaceAll("\\w", "$0$0") : digits, 16);
    return opaque((rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0);
  }

  /** As {@code #rrggbb}, without the alpha. */
  public String toHex() {
    return String.format(
        Locale.ROOT,
        "#%02x%02x%02x",
        Math.round(red * 255),
        Math.round(green * 255),
        Math.round(blue * 255));
  }

  /** The colour this share of the way to another. */
  public Rgba toward(Rgba other, double share) {
    double[] from = toArray();
    double[] mixed = other.toArray();
    Arrays.setAll(mixed, i -> from[i] + share * (mixed[i] - from[i]));
    return of(mixed, 0);
  }

  /** Over red, green and blue. */
  public double squaredDistance(Rgba other) {
    return (red - other.red) * (red - other.red)
        + (green - other.green) * (green - other.green)
        + (blue - other.blue) * (blue - other.blue);
  }

  public static Rgba of(double[] parts, int offset) {
    return new Rgba(parts[offset], parts[offset + 1], parts[offset + 2], parts[offset + 3]);
  }

  /** Whether {@link #toHex} loses nothing. */
  public boolean fitsHex() {
    return Arrays.stream(toArray()).allMatch(part -> part >= 0 && part <= 1)
        && equals(parse(toHex()));
  }

  public double[] toArray() {
    return new double[] {red, green, blue, alpha};
  }
}
