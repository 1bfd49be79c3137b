package flamesweep.internal.common;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * A part of a user's JSON file. Keys match in any letter case, and what is missing or wrong throws
 * an {@link InputException} that says where.
 */
public final class JsonValue {
  /** Kernels compute in floats. */
  private static final double LARGEST = Float.MAX_VALUE;

  private final JsonNode node;
  private final String what;
  private final String path;

  private JsonValue(JsonNode node, String what, String path) {
    this.node = node;
    this.what = what;
    this.path = path;
  }

  /** {@code what} starts each message, as in "The flame file". */
  public static JsonValue parse(String text, String what) {
    return new JsonValue(JsonText.parse(text, what), what, "");
  }

  /** Under lower-case keys, in the file's order, without those that are null. */
  public Map<String, JsonValue> fields() {
    if (!node.isObject()) {
      throw mistake("It must be an object in { }.");
    }
    Map<String, JsonValue> fields = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      String key = field.getKey().strip().toLowerCase(Locale.ROOT);
      JsonValue value =
          new JsonValue(field.getValue(), what, path.isEmpty() ? key : path + "." + key);
      if (!field.getValue().isNull() && fields.put(key, value) != null) {
        throw mistake("The key " + Quoted.of(key) + " is given twice. Keep one.");
      }
    }
    return fields;
  }

  /**
   * Lets unknown keys pass, since later versions may add some, but not those that look misspelt.
   */
  public void rejectMisspelt(List<String> known) {
    Set<String> given = fields().keySet();
    List<String> absent = known.stream().filter(key -> !given.contains(key)).toList();
    for (String key : given) {
      String advice = known.contains(key) ? "" : Suggestions.didYouMean(key, absent);
      if (!advice.isEmpty()) {
        throw mistake("There is no key " + Quoted.of(key) + "." + advice);
      }
    }
  }

  public Optional<JsonValue> find(String key) {
    return Optional.ofNullable(fields().get(key));
  }

  public JsonValue get(String key) {
    return find(key).orElseThrow(() -> mistake("'" + key + "' is missing."));
  }

  /** The items of a list of one to {@code limit}. */
  public List<JsonValue> items(int limit) {
    if (!node.isArray() || node.isEmpty()) {
      throw mistake(
          node.isArray() ? "The list is empty. Give at least one." : "It must be a list in [ ].");
    }
    if (node.size() > limit) {
      throw mistake("There are " + node.size() + ", and the limit is " + limit + ".");
    }
    return IntStream.range(0, node.size())
        .mapToObj(i -> new JsonValue(node.get(i), what, path + "[" + i + "]"))
        .toList();
  }

  /** The items of a list of exactly {@code count} numbers. */
  public List<JsonValue> tuple(int count) {
    if (!node.isArray() || node.size() != count) {
      throw mistake(
          "It must be a list of "
              + count
              + " numbers."
              + (node.size() > count ? " A decimal comma splits a number in two: write 0.5." : ""));
    }
    return items(count);
  }

  public String text() {
    if (!node.isValueNode()) {
      throw mistake("It must be one value.");
    }
    return node.asText();
  }

  public boolean isList() {
    return node.isArray();
  }

  public boolean flag() {
    String word = text().strip().toLowerCase(Locale.ROOT);
    if (!word.equals("true") && !word.equals("false")) {
      throw mistake("It must be true or false, not " + Quoted.of(text()) + ".");
    }
    return word.equals("true");
  }

  /** How a file spells a constant. */
  public static String wordFor(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** The constant that {@link #wordFor} spells so, in any letter case. */
  public <E extends Enum<E>> E word(Class<E> type) {
    List<E> all = List.of(type.getEnumConstants());
    List<String> words = all.stream().map(JsonValue::wordFor).toList();
    int index = words.indexOf(text().strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw mistake(
          "It must be one of " + String.join(", ", words) + ", not " + Quoted.of(text()) + ".");
    }
    return all.get(index);
  }

  /** Both ends are included. */
  public double between(double min, double max) {
    return number(
        value -> value >= min && value <= max,
        "from " + Numbers.show(min) + " to " + Numbers.show(max));
  }

  public double atLeast(double min) {
    return number(value -> value >= min, Numbers.show(min) + " or more");
  }

  /** Any number that fits a float, in quotes or not. */
  public double number() {
    String spelt = node.isNumber() ? "" : text();
    double value;
    try {
      value = node.isNumber() ? node.asDouble() : Numbers.real(spelt);
    } catch (InputException e) {
      throw mistake(String.valueOf(e.getMessage()));
    }
    if (Math.abs(value) > LARGEST) {
      throw mistake("The number is too large.");
    }
    return value;
  }

  /** {@code requirement} completes "It must be". */
  public double number(DoublePredicate isValid, String requirement) {
    double value = number();
    if (!isValid.test(value)) {
      throw mistake("It must be " + requirement + ", not " + Numbers.show(value) + ".");
    }
    return value;
  }

  public int whole(int min, int max) {
    return (int)
        number(
            value -> value >= min && value <= max && value == Math.rint(value),
            "a whole number from " + min + " to " + max);
  }

  /** With all its 64 bits, which a double would round. */
  public long longWhole() {
    if (!node.isIntegralNumber() || !node.canConvertToLong()) {
      throw mistake("It must be a whole number.");
    }
    return node.asLong();
  }

  public InputException mistake(String message) {
    return new InputException(
        what
            + " has a mistake"
            + (path.isEmpty() ? "" : " at " + Quoted.of(path))
            + ": "
            + message);
  }
}
