package flamesweep.internal.flame.flam3;

import flamesweep.internal.common.Quoted;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.Rgba;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The ways in which a flame spells out its palette. */
public final class Palettes {
  private static final int COLORS_A_LINE = 8;
  private static final double MOST_LEVEL = 1e6;
  private static final double LEAST_ALPHA = 1 / 2550.0;

  private Palettes() {}

  /** The colours that a flame or a layer holds, if it holds any. */
  static Optional<List<Rgba>> read(Element owner) {
    NavigableMap<Integer, Rgba> given = new TreeMap<>();
    for (Element child : owner.children) {
      switch (child.name) {
        case "color" ->
            given.put(
                (int) child.within("index", child.numbers("index", 1)[0], 0, Palette.SIZE - 1),
                color(child));
        case "colors" -> place(hex(child, child.word("data"), "xrgb"), given);
        case "palette" -> place(hex(child, child.text.toString(), format(child)), given);
        default -> {}
      }
    }
    return given.isEmpty() ? Optional.empty() : Optional.of(filled(given));
  }

  /** A whole palette from some of its colours, by slot. */
  public static List<Rgba> filled(NavigableMap<Integer, Rgba> given) {
    return IntStream.range(0, Palette.SIZE).mapToObj(slot -> between(given, slot)).toList();
  }

  /** The elements that hold these colours: exactly, where one list of opaque bytes would not. */
  static List<Element> writeExactly(List<Rgba> colors) {
    if (colors.stream().allMatch(Rgba::fitsHex)) {
      return List.of(write(colors));
    }
    return IntStream.range(0, colors.size())
        .mapToObj(slot -> write(colors.get(slot), new Element("color").set("index", slot)))
        .toList();
  }

  private static Element write(Rgba color, Element element) {
    // The reader multiplies by alpha, so a colour that shines with none needs a trace of it.
    double alpha = Math.max(color.alpha(), LEAST_ALPHA);
    double[] parts = color.toArray();
    Arrays.setAll(parts, i -> 255 * (i < 3 ? parts[i] / alpha : alpha));
    return Math.abs(alpha - 1) < 1e-9
        ? element.setRounded("rgb", Arrays.copyOf(parts, 3))
        : element.setRounded("rgba", parts);
  }

  static Element write(List<Rgba> colors) {
    Element palette = new Element("palette").set("count", colors.size()).set("format", "RGB");
    for (int i = 0; i < colors.size(); i++) {
      palette.text.append(i % COLORS_A_LINE == 0 ? "\n" : "");
      palette.text.append(colors.get(i).toHex().substring(1).toUpperCase(Locale.ROOT));
    }
    return palette;
  }

  private static String format(Element palette) {
    String format = palette.has("format") ? palette.word("format") : "rgb";
    if (!format.matches("rgba?")) {
      throw palette.mistake("format", Quoted.of(format) + " is neither RGB nor RGBA.");
    }
    return format;
  }

  /** flam3 multiplies this spelling's colour by its alpha, and no other spelling's. */
  private static Rgba color(Element color) {
    String key = color.has("rgba") ? "rgba" : "rgb";
    double[] parts =
        Arrays.stream(color.numbers(key, key.length()))
            .map(part -> color.within(key, part, 0, MOST_LEVEL) / 255)
            .toArray();
    double alpha = parts.length == 4 ? parts[3] : color.number("a", 255, 0, MOST_LEVEL) / 255;
    return new Rgba(alpha * parts[0], alpha * parts[1], alpha * parts[2], alpha);
  }

  /** Reads colours whose bytes stand in the order of the letters of {@code layout}. */
  static List<Rgba> hex(Element element, String text, String layout) {
    String digits = Element.SPACES.matcher(text).replaceAll("");
    if (!digits.chars().allMatch(HexFormat::isHexDigit)
        || digits.length() % (2 * layout.length()) != 0) {
      throw element.mistake("Each colour needs " + 2 * layout.length() + " hexadecimal digits.");
    }
    byte[] bytes = HexFormat.of().parseHex(digits);
    int count = bytes.length / layout.length();
    if (element.number("count", count) != count) {
      throw element.mistake(
          "count", "It is " + element.word("count") + ", but " + count + " colours follow.");
    }
    int kept = Math.min(count, Palette.SIZE);
    return IntStream.range(0, kept)
        .mapToObj(
            i -> {
              int at = (int) ((long) i * count / kept) * layout.length() + layout.indexOf('r');
              return new Rgba(
                  level(bytes[at]),
                  level(bytes[at + 1]),
                  level(bytes[at + 2]),
                  layout.endsWith("a") ? level(bytes[at + 3]) : 1);
            })
        .toList();
  }

  private static double level(byte value) {
    return Byte.toUnsignedInt(value) / 255.0;
  }

  private static void place(List<Rgba> colors, Map<Integer, Rgba> given) {
    for (int i = 0; i < colors.size(); i++) {
      given.put(i, colors.get(i));
    }
  }

  /** A colour that is left out lies between its neighbours, round the palette's ends. */
  private static Rgba between(NavigableMap<Integer, Rgba> given, int slot) {
    Map.Entry<Integer, Rgba> low =
        Objects.requireNonNullElse(given.floorEntry(slot), given.lastEntry());
    Map.Entry<Integer, Rgba> high =
        Objects.requireNonNullElse(given.ceilingEntry(slot), given.firstEntry());
    int span = Math.floorMod(high.getKey() - low.getKey(), Palette.SIZE);
    double share = span == 0 ? 0 : Math.floorMod(slot - low.getKey(), Palette.SIZE) / (double) span;
    return low.getValue().toward(high.getValue(), share);
  }
}
