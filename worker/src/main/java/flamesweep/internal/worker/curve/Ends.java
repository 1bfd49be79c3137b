package flamesweep.internal.worker.curve;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Numbers;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.common.Suggestions;
import flamesweep.internal.flame.curve.Point;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The {@code ends} setting: where a curve is pinned in the frame. */
record Ends(Point from, Point to) {
  private static final List<String> WORDS = List.of("bottom", "middle", "diagonal");
  private static final double FURTHEST = 10;

  static void check(String text) {
    of(text, new Point(-1, -1), new Point(1, 1));
  }

  /** The words are places on the box with these corners. */
  static Ends of(String text, Point topLeft, Point bottomRight) {
    Point bottomLeft = new Point(topLeft.x(), bottomRight.y());
    Point topRight = new Point(bottomRight.x(), topLeft.y());
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "bottom" -> new Ends(bottomLeft, bottomRight);
      case "middle" -> new Ends(topLeft.toward(bottomLeft, 0.5), topRight.toward(bottomRight, 0.5));
      case "diagonal" -> new Ends(bottomLeft, topRight);
      default -> ofNumbers(text);
    };
  }

  private static Ends ofNumbers(String text) {
    String[] parts = text.strip().split(",?\\s+", -1);
    if (parts.length != 4) {
      throw new InputException(
          Quoted.of(text)
              + " does not name two ends. Use "
              + String.join(", ", WORDS)
              + ", or four numbers as in '-0.8 0.5 0.8 0.5'."
              + Suggestions.didYouMean(text, WORDS));
    }
    double[] xy = Stream.of(parts).mapToDouble(Numbers::real).toArray();
    Ends ends = new Ends(new Point(xy[0], xy[1]), new Point(xy[2], xy[3]));
    if (Arrays.stream(xy).anyMatch(number -> Math.abs(number) > FURTHEST)) {
      throw new InputException(
          "The ends "
              + Quoted.of(text)
              + " are far outside the frame, whose longer side runs from -1 to 1.");
    }
    if (ends.from.distanceTo(ends.to) == 0) {
      throw new InputException("The ends " + Quoted.of(text) + " are one point. Give two.");
    }
    return ends;
  }
}
