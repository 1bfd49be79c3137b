package flamesweep.internal.driver.cli;

import java.util.ArrayList;
import flamesweep.internal.common.InputException;
import java.util.List;
import java.util.Locale;
import flamesweep.internal.common.Numbers;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.flame.Size;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What {@code --size} says: the longer side or both, as in {@code 2400}, {@code 1200x800}, {@code
 * 60cm} or {@code 24x36in}.
 *
 * @param text as it was typed
 * @param sides in inches if it is on paper, and else in pixels
 */
record SizeOption(String text, List<Double> sides, boolean onPaper) {
  private static final Pattern SIDE = Pattern.compile("(.*?)(mm|cm|inches|inch|in|\"|px|)");

  /** The pixels for a picture whose width / height is {@code aspect}, unless both are given. */
  Size resolve(double aspect, double dpi) {
    int[] pixels = sides.stream().mapToInt(side -> pixels(side, dpi)).toArray();
    return pixels.length == 1
        ? Size.withLongerSide(pixels[0], aspect)
        : new Size(pixels[0], pixels[1]);
  }

  private int pixels(double side, double dpi) {
    long pixels = Math.round(onPaper ? side * dpi : side);
    if (onPaper && (pixels < 1 || pixels > RenderSettings.MAX_SIDE)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s at %s dpi has a side of %,d pixels, and a side takes from 1 to %,d. Change the size or --dpi.",
              Quoted.of(text),
              Numbers.show(dpi),
              pixels,
              RenderSettings.MAX_SIDE));
    }
    return (int) pixels;
  }

  static SizeOption parse(String text) {
    // The x of "px" does not part the sides.
    String[] parts = text.toLowerCase(Locale.ROOT).split("(?<!p)[x×]", -1);
    List<Double> sides = new ArrayList<>();
    String unit = "";
    boolean onPaper = false;
    for (String part : List.of(parts).reversed()) {
      Matcher side = SIDE.matcher(part.strip());
      if (parts.length > 2 || !side.matches()) {
        throw notASize(text);
      }
      unit = side.group(2).isEmpty() ? unit : side.group(2);
      boolean isLength = !unit.isEmpty() && !unit.equals("px");
      double length = isLength ? inches(side.group(1), unit, text) : whole(side.group(1), text);
      if (length <= 0 || (!sides.isEmpty() && isLength != onPaper)) {
        throw notASize(text);
      }
      onPaper = isLength;
      sides.addFirst(length);
    }
    return new SizeOption(text.strip(), List.copyOf(sides), onPaper);
  }

  private static double inches(String number, String unit, String text) {
    double unitsInAnInch =
        switch (unit) {
          case "mm" -> 25.4;
          case "cm" -> 2.54;
          default -> 1;
        };
    try {
      return Numbers.real(number) / unitsInAnInch;
    } catch (InputException e) {
      throw number.contains(",") ? e : notASize(text);
    }
  }

  private static int whole(String number, String text) {
    try {
      return Converters.smallWhole(number.strip());
    } catch (InputException e) {
      throw notASize(text);
    }
  }

  private static InputException notASize(String text) {
    return new InputException(
        Quoted.of(text)
            + " is not a size. Write the longer side in pixels (2400), or both (1200x800),"
            + " or a print's in cm, mm or in (60x90cm).");
  }
}
