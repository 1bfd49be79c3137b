package flamesweep.internal.common;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes lengths of time such as {@code 60s} and {@code 1h30m}. */
public final class Durations {
  private static final Duration LONGEST = Duration.ofDays(365);
  private static final Pattern PART =
      Pattern.compile("\\G\\s*([-+]?[0-9.][0-9._,]*(?:e[-+]?[0-9]+)?)\\s*([a-z]+)");

  private Durations() {}

  /** Returns a positive length of time, or throws an {@link InputException}. */
  public static Duration parse(String text) {
    String lower = text.strip().toLowerCase(Locale.ROOT);
    Matcher part = PART.matcher(lower);
    double seconds = 0;
    int end = 0;
    while (part.find()) {
      seconds += Numbers.real(part.group(1)) * unitSeconds(part.group(2), text);
      end = part.end();
    }
    if (end == 0 || end < lower.length()) {
      throw notATime(text);
    }
    if (!(seconds >= 1e-3 && seconds <= LONGEST.toSeconds())) {
      throw new InputException(Quoted.of(text) + " must be more than zero and at most 365d.");
    }
    return ofSeconds(seconds);
  }

  /** To the millisecond. */
  public static Duration ofSeconds(double seconds) {
    return Duration.ofMillis(Math.round(seconds * 1000));
  }

  /** Rounded for reading, as in {@code 0.4s}, {@code 45s}, {@code 2m05s} or {@code 3h20m}. */
  public static String show(Duration time) {
    if (time.compareTo(Duration.ofMillis(950)) < 0) {
      return String.format(Locale.ROOT, "%.1fs", time.toMillis() / 1e3);
    }
    long seconds = time.plusMillis(500).toSeconds();
    if (seconds < 60) {
      return seconds + "s";
    }
    return seconds < 3600
        ? String.format(Locale.ROOT, "%dm%02ds", seconds / 60, seconds % 60)
        : String.format(Locale.ROOT, "%dh%02dm", seconds / 3600, seconds / 60 % 60);
  }

  private static double unitSeconds(String unit, String text) {
    return switch (unit) {
      case "ms" -> 1e-3;
      case "s", "sec", "secs", "second", "seconds" -> 1;
      case "m", "min", "mins", "minute", "minutes" -> 60;
      case "h", "hr", "hrs", "hour", "hours" -> 3600;
      case "d", "day", "days" -> 86_400;
      default -> throw notATime(text);
    };
  }

  private static InputException notATime(String text) {
    return new InputException(
        Quoted.of(text)
            + " is not a length of time. Write it with a unit, as in 60s, 10m or 1h30m.");
  }

  /** What {@link #parse} reads back to the millisecond. */
  public static String exact(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + "s";
  }
}
