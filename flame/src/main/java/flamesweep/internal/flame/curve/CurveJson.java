package flamesweep.internal.flame.curve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import flamesweep.internal.common.InputException;
import flamesweep.internal.common.JsonValue;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.flame.Rgba;
import java.util.Collections;
import java.util.List;

/** Reads and writes the curve file. */
public final class CurveJson {
  public static final String MODEL = "curve";
  public static final int FORMAT = 1;

  private static final double FURTHEST = 1e6;

  private CurveJson() {}

  public static String write(Curve curve) {
    return tree(curve).toString();
  }

  /** With the count of its crossings, which is for queries and is never read back. */
  public static String writeCounted(Curve curve) {
    return tree(curve).put("crossings", Crossings.of(curve)).toString();
  }

  private static ObjectNode tree(Curve curve) {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("model", MODEL)
            .put("format", FORMAT)
            .put("aspect", curve.aspect());
    add(root.putArray("background"), curve.background());
    add(root.putArray("ink"), curve.ink());
    add(root.putArray("from"), curve.from());
    add(root.putArray("to"), curve.to());
    ArrayNode points = root.putArray("points");
    curve.base().points().forEach(point -> add(points.addArray(), point));
    curve.base().flips().stream().map(Flip::word).forEach(root.putArray("flips")::add);
    return root.put("depth", curve.depth())
        .put("sigma", curve.sigma())
        .put("levels", curve.levels());
  }

  private static void add(ArrayNode list, Rgba color) {
    list.add(color.red()).add(color.green()).add(color.blue());
  }

  private static void add(ArrayNode list, Point point) {
    list.add(point.x()).add(point.y());
  }

  /**
   * Whether a JSON file says that it holds a curve.
   *
   * @throws InputException if it is not a JSON object
   */
  public static boolean isCurve(String json) {
    return isCurve(JsonValue.parse(json, "The flame file"));
  }

  private static boolean isCurve(JsonValue root) {
    return root.find("model").filter(model -> model.text().equalsIgnoreCase(MODEL)).isPresent();
  }

  /**
   * Reads a curve file's text.
   *
   * @throws InputException if it is not a curve
   */
  public static Curve read(String json) {
    JsonValue root = JsonValue.parse(json, "The curve file");
    if (!isCurve(root)) {
      throw new InputException(
          "A curve is needed here, and the file does not say \"model\": \"curve\".");
    }
    int format = root.find("format").map(value -> value.whole(1, Integer.MAX_VALUE)).orElse(1);
    if (format > FORMAT) {
      throw new InputException(
          "The curve file has format "
              + format
              + ", and this flamesweep reads up to format "
              + FORMAT
              + ". Upgrade flamesweep.");
    }
    root.rejectMisspelt(
        List.of(
            "aspect",
            "background",
            "ink",
            "from",
            "to",
            "points",
            "flips",
            "depth",
            "sigma",
            "levels"));
    Point from = point(root.get("from"));
    Point to = point(root.get("to"));
    if (from.distanceTo(to) == 0) {
      throw root.get("to").mistake("It is the same as 'from'. Give two different ends.");
    }
    return new Curve(
        root.get("aspect").number(aspect -> aspect >= 1e-6 && aspect <= 1e6, "from 1e-6 to 1e6"),
        color(root.get("background")),
        color(root.get("ink")),
        from,
        to,
        base(root),
        root.get("depth").whole(1, Curve.MAX_DEPTH),
        root.get("sigma")
            .number(
                sigma -> sigma >= Curve.MIN_SIGMA && sigma <= Curve.MAX_SIGMA, "from 1e-9 to 100"),
        root.find("levels").map(levels -> levels.whole(0, Curve.MAX_LEVELS)).orElse(0));
  }

  private static BaseShape base(JsonValue root) {
    List<Point> points =
        root.get("points").items(BaseShape.MAX_POINTS).stream().map(CurveJson::point).toList();
    int pieces = points.size() + 1;
    List<Flip> flips =
        root.find("flips")
            .map(
                list -> list.items(BaseShape.MAX_POINTS + 1).stream().map(CurveJson::flip).toList())
            .orElse(Collections.nCopies(pieces, Flip.PLAIN));
    if (flips.size() != pieces) {
      throw root.get("flips")
          .mistake(
              "Give " + pieces + ": one for each piece, which is one more than there are points.");
    }
    return new BaseShape(points, flips);
  }

  private static Flip flip(JsonValue word) {
    return Flip.named(word.text())
        .orElseThrow(
            () ->
                word.mistake(
                    Quoted.of(word.text())
                        + " is not one of "
                        + String.join(", ", Flip.words())
                        + "."));
  }

  private static Point point(JsonValue list) {
    double[] xy = numbers(list, 2, -FURTHEST, FURTHEST, "from -1e6 to 1e6");
    return new Point(xy[0], xy[1]);
  }

  private static Rgba color(JsonValue list) {
    double[] rgb = numbers(list, 3, 0, 1, "from 0 to 1");
    return Rgba.opaque(rgb[0], rgb[1], rgb[2]);
  }

  private static double[] numbers(JsonValue list, int count, double min, double max, String range) {
    return list.tuple(count).stream()
        .mapToDouble(item -> item.number(value -> value >= min && value <= max, range))
        .toArray();
  }
}
