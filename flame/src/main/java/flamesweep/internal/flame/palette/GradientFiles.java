package flamesweep.internal.flame.palette;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.flam3.Flam3Files;
import flamesweep.internal.flame.flam3.Palettes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the gradient files of Ultra Fractal, Apophysis and Fractint, and flames' palettes. */
final class GradientFiles {
  /** The places on an Ultra Fractal gradient, which is a circle. */
  private static final int PLACES = 400;

  private static final Pattern TITLES_AND_COMMENTS = Pattern.compile("\"[^\"\r\n]*+\"|;.*+");
  private static final Pattern SECTION = Pattern.compile("(?i)\\bgradient\\s*+:");
  private static final Pattern SECTION_END = Pattern.compile("[:}]");
  private static final Pattern SETTING =
      Pattern.compile("(?i)\\b(index|color)\\s*+=\\s*+([^\\s}]*+)");
  private static final Pattern MAP_LINE =
      Pattern.compile("(\\d{1,3})[\\s,]++(\\d{1,3})[\\s,]++(\\d{1,3})(?![\\d.])");

  enum Kind {
    GRADIENT,
    MAP,
    FLAME
  }

  private GradientFiles() {}

  static Optional<Kind> kindOf(String fileName) {
    String name = fileName.strip().toLowerCase(Locale.ROOT);
    return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
      case ".ugr", ".gradient" -> Optional.of(Kind.GRADIENT);
      case ".map" -> Optional.of(Kind.MAP);
      case ".flame", ".flam3", ".json" -> Optional.of(Kind.FLAME);
      default -> Optional.empty();
    };
  }

  static List<Rgba> read(String fileName, String text) {
    String body = text.startsWith("\ufeff") ? text.substring(1) : text;
    Kind kind =
        kindOf(fileName)
            .orElseThrow(
                () ->
                    new InputException(
                        "Its name must end in .ugr, .gradient, .map, .flame, .flam3 or .json."));
    return switch (kind) {
      case GRADIENT -> gradient(body);
      case MAP -> map(body);
      case FLAME -> flame(body).stream().map(GradientFiles::opaque).toList();
    };
  }

  private static List<Rgba> gradient(String text) {
    String bare = TITLES_AND_COMMENTS.matcher(text).replaceAll(" ");
    Matcher section = SECTION.matcher(bare);
    if (!section.find()) {
      throw new InputException("There is no 'gradient:' in it.");
    }
    Matcher end = SECTION_END.matcher(bare);
    if (!end.find(section.end())) {
      throw new InputException("Its first gradient has no closing '}', so it is cut short.");
    }
    Matcher setting = SETTING.matcher(bare).region(section.end(), end.start());
    NavigableMap<Integer, Rgba> given = new TreeMap<>();
    while (setting.find()) {
      int place = Math.floorMod(whole(setting, "index"), PLACES);
      if (!setting.find()) {
        throw new InputException("Its first gradient's last index has no color.");
      }
      int bgr = (int) whole(setting, "color");
      given.put(
          Math.round(place * (Palette.SIZE - 1f) / (PLACES - 1)),
          ofBytes(bgr & 255, bgr >> 8 & 255, bgr >> 16 & 255));
    }
    if (given.isEmpty()) {
      throw new InputException("Its first gradient has no colours.");
    }
    return Palettes.filled(given);
  }

  private static long whole(Matcher setting, String key) {
    if (!setting.group(1).equalsIgnoreCase(key) || !setting.group(2).matches("-?\\d{1,10}")) {
      throw new InputException(
          "Its first gradient has "
              + Quoted.of(setting.group())
              + " where '"
              + key
              + "=' and a whole number belong.");
    }
    return Long.parseLong(setting.group(2));
  }

  /** A line has red, green and blue from 0 to 255, and then any remark. */
  private static List<Rgba> map(String text) {
    List<Rgba> colors = new ArrayList<>();
    int number = 0;
    for (String line : (Iterable<String>) text.lines().map(String::strip)::iterator) {
      number++;
      // DOS ended its files with the character 26.
      if (line.isEmpty() || ";#\u001a".indexOf(line.charAt(0)) >= 0) {
        continue;
      }
      Matcher match = MAP_LINE.matcher(line);
      int[] parts =
          IntStream.rangeClosed(1, match.lookingAt() ? 3 : 0)
              .map(group -> Integer.parseInt(match.group(group)))
              // Some published maps round up to 256.
              .filter(part -> part <= 256)
              .map(part -> Math.min(part, 255))
              .toArray();
      if (parts.length < 3) {
        throw new InputException(
            "Line " + number + " needs three numbers from 0 to 255, and is " + Quoted.of(line) + ".");
      }
      colors.add(ofBytes(parts[0], parts[1], parts[2]));
    }
    if (colors.isEmpty()) {
      throw new InputException("It has no colours.");
    }
    int kept = Math.clamp(colors.size(), 2, Palette.SIZE);
    return IntStream.range(0, kept)
        .mapToObj(stop -> colors.get((int) (stop * (colors.size() - 1L) / (kept - 1))))
        .toList();
  }

  private static List<Rgba> flame(String text) {
    if (Flam3Files.accepts(text)) {
      return Flam3Files.palette(text);
    }
    return FlameJson.read(text).layers().stream()
        .map(Layer::coloring)
        .filter(Palette.class::isInstance)
        .map(coloring -> ((Palette) coloring).colors())
        .findFirst()
        .orElseThrow(
            () -> new InputException("Its flame has no palette: each generator has a colour."));
  }

  /** Undoes a palette's multiplication by alpha, and keeps the hue of a colour beyond white. */
  private static Rgba opaque(Rgba color) {
    double most =
        Math.max(Math.max(color.red(), color.green()), Math.max(color.blue(), color.alpha()));
    return most == 0
        ? Rgba.BLACK
        : Rgba.opaque(color.red() / most, color.green() / most, color.blue() / most);
  }

  private static Rgba ofBytes(int red, int green, int blue) {
    return Rgba.opaque(red / 255.0, green / 255.0, blue / 255.0);
  }
}
