package flamesweep.internal.flame.flam3;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An XML element of a flame file. Its own name and its attributes' names are in lower case. */
final class Element {
  /** No number that matters is larger, and products of a few such still fit a float. */
  static final double HUGE = 1e12;

  static final Pattern SPACES = Pattern.compile("[\\s\\u00a0]+");
  private static final int MAX_NUMBERS = 10_000;

  final String name;
  final SequencedMap<String, String> attributes = new LinkedHashMap<>();
  final List<Element> children = new ArrayList<>();
  final StringBuilder text = new StringBuilder();

  /** Attributes' names as the file spells them, where that is not in lower case. */
  private final Map<String, String> spellings = new LinkedHashMap<>();

  private final int line;

  /** One that is to be written. */
  Element(String name) {
    this(name, 0);
  }

  Element(String name, int line) {
    this.name = name.toLowerCase(Locale.ROOT);
    this.line = line;
  }

  Element set(String spelling, String value) {
    String key = spelling.toLowerCase(Locale.ROOT);
    if (attributes.put(key, value) != null) {
      throw mistake(key, "It is given twice. Remove one.");
    }
    if (!key.equals(spelling)) {
      spellings.put(key, spelling);
    }
    return this;
  }

  Element set(String key, double... numbers) {
    return set(
        key, Arrays.stream(numbers).mapToObj(Numbers::show).collect(Collectors.joining(" ")));
  }

  /** To more digits than the floats that draw a flame hold. */
  Element setRounded(String key, double... numbers) {
    return set(
        key,
        Arrays.stream(numbers)
            .map(number -> new BigDecimal(number, new MathContext(9)).doubleValue())
            .toArray());
  }

  String spelling(String key) {
    return spellings.getOrDefault(key, key);
  }

  List<Element> children(String named) {
    return children.stream().filter(child -> child.name.equals(named)).toList();
  }

  boolean has(String key) {
    return attributes.containsKey(key);
  }

  /** In lower case; empty where it is absent. */
  String word(String key) {
    return attributes.getOrDefault(key, "").strip().toLowerCase(Locale.ROOT);
  }

  /** Whichever of these comes last, since flam3 lets a later spelling override an earlier one. */
  Optional<String> lastOf(String... keys) {
    return attributes.sequencedKeySet().reversed().stream()
        .filter(List.of(keys)::contains)
        .findFirst();
  }

  double number(String key, double absent) {
    return has(key) ? numbers(key, 1)[0] : absent;
  }

  double number(String key, double absent, double least, double most) {
    return within(key, number(key, absent), least, most);
  }

  double within(String key, double value, double least, double most) {
    if (value < least || value > most) {
      String upTo = most == HUGE ? " or more" : " to " + Numbers.show(most);
      throw mistake(
          key, "It must be " + Numbers.show(least) + upTo + ", not " + Numbers.show(value) + ".");
    }
    return value;
  }

  double[] numbers(String key, int count) {
    double[] numbers = numbers(key);
    if (numbers.length != count) {
      String wanted = count == 1 ? "one number" : count + " numbers with spaces between";
      throw mistake(key, "It needs " + wanted + ", and has " + numbers.length + ".");
    }
    return numbers;
  }

  /** None where it is absent. */
  double[] numbers(String key) {
    double[] numbers;
    try {
      numbers =
          SPACES
              .splitAsStream(attributes.getOrDefault(key, ""))
              .filter(word -> !word.isEmpty())
              .limit(MAX_NUMBERS + 1)
              .mapToDouble(Numbers::real)
              .toArray();
    } catch (InputException e) {
      throw mistake(key, String.valueOf(e.getMessage()));
    }
    if (numbers.length > MAX_NUMBERS) {
      throw mistake(key, "It has more than " + MAX_NUMBERS + " numbers, which is the limit.");
    }
    if (Arrays.stream(numbers).anyMatch(number -> Math.abs(number) > HUGE)) {
      throw mistake(key, "Its numbers must be no larger than " + Numbers.show(HUGE) + ".");
    }
    return numbers;
  }

  /** Whether the attribute is absent, empty, or this word or number. */
  boolean isAbsentOr(String key, String neutral) {
    String word = word(key);
    try {
      return word.isEmpty() || word.equals(neutral) || Numbers.real(word) == Numbers.real(neutral);
    } catch (InputException notNumbers) {
      return false;
    }
  }

  InputException mistake(String problem) {
    return new InputException("Line " + line + ", <" + name + ">: " + problem);
  }

  InputException mistake(String key, String problem) {
    return new InputException("Line " + line + ", " + key + " of <" + name + ">: " + problem);
  }

  String toXml() {
    StringBuilder xml = new StringBuilder();
    write(xml, "");
    return xml.toString();
  }

  private void write(StringBuilder xml, String indent) {
    xml.append(indent).append('<').append(name);
    attributes.forEach(
        (key, value) ->
            xml.append(' ').append(spelling(key)).append("=\"").append(escaped(value)).append('"'));
    String content = text.toString().strip();
    if (children.isEmpty() && content.isEmpty()) {
      xml.append("/>\n");
      return;
    }
    xml.append(">\n");
    content.lines().forEach(row -> xml.append(indent + "  " + escaped(row.strip()) + "\n"));
    children.forEach(child -> child.write(xml, indent + "  "));
    xml.append(indent).append("</").append(name).append(">\n");
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
