package flamesweep.internal.common;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses JSON that a person may have edited, and names the usual slips where it cannot. */
final class JsonText {
  static final int MAX_DEPTH = 20;
  static final int MAX_TOKENS = 4_000_000;

  private static final Pattern STRING_OR_DIGIT_GROUPING =
      Pattern.compile("(\"(?:[^\"\\\\]++|\\\\.)*+\"?)|(?<=[0-9])_(?=[0-9])");
  private static final Pattern DIGIT_GROUPING = Pattern.compile("[0-9]_[0-9]");
  private static final Pattern DECIMAL_COMMA = Pattern.compile(":\\s*+(-?[0-9]++,[0-9]+)");
  private static final ObjectMapper JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
                  .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
                  .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
                  .enable(JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(MAX_DEPTH)
                          .maxTokenCount(MAX_TOKENS)
                          .build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private JsonText() {}

  /** {@code what} starts each message, as in "The flame file". */
  static JsonNode parse(String text, String what) {
    if (text.isBlank()) {
      throw new InputException(what + " is empty.");
    }
    if ("{[/".indexOf(text.stripLeading().charAt(0)) < 0) {
      throw new InputException(what + " is not JSON: it does not start with '{'.");
    }
    try {
      return JSON.readTree(
          DIGIT_GROUPING.matcher(text).find()
              ? STRING_OR_DIGIT_GROUPING.matcher(text).replaceAll("$1")
              : text);
    } catch (StreamConstraintsException e) {
      throw new InputException(
          what
              + " passes the limit of "
              + MAX_DEPTH
              + " levels or "
              + MAX_TOKENS
              + " values, or has a number or name that is too long.",
          e);
    } catch (JsonEOFException e) {
      throw new InputException(what + " is cut off, or a bracket or quote in it is not closed.", e);
    } catch (JsonProcessingException e) {
      JsonLocation where = e.getLocation();
      int line = where == null ? 1 : Math.max(1, where.getLineNr());
      String source = text.lines().skip(line - 1L).findFirst().orElse("");
      throw new InputException(
          what + " is not valid JSON at line " + line + ": " + cause(source, e), e);
    }
  }

  private static String cause(String line, JsonProcessingException failure) {
    String message = failure.getOriginalMessage();
    Matcher comma = DECIMAL_COMMA.matcher(line);
    if (message.startsWith("Duplicate field")) {
      return message.replace("Duplicate field", "The key") + " is given twice. Keep one.";
    }
    if (line.chars().anyMatch(c -> "“”„‘’".indexOf(c) >= 0)) {
      return "Curly quotes are not quotes in JSON. Type straight ones (\").";
    }
    if (comma.find()) {
      return Numbers.commaAdvice(comma.group(1));
    }
    return message.startsWith("Trailing token")
        ? "More follows the closing brace. Remove it."
        : message.replaceAll("\\p{Cc}", " ").replaceFirst(": (enable|maybe) .*| \\(for .*", "")
            + ".";
  }
}
