package flamesweep.internal.common;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads numbers as people write them: {@code 1e6}, {@code 1_000_000} and {@code 200.0}. */
public final class Numbers {
  private static final int MAX_LENGTH = 400;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?([0-9][0-9_]*(\\.[0-9_]*)?|\\.[0-9][0-9_]*)([eE][-+]?[0-9]{1,4})?");
  private static final Pattern WITH_COMMA = Pattern.compile("[-+]?[0-9][0-9.]*,[0-9][0-9,.eE+-]*");

  private Numbers() {}

  /** Returns a finite number, or throws an {@link InputException}. */
  public static double real(String text) {
    double value = exact(text).doubleValue();
    if (Double.isInfinite(value)) {
      throw new InputException(Quoted.of(text) + " is too large.");
    }
    return value;
  }

  /** Returns a whole number, or throws an {@link InputException}. */
  public static long whole(String text) {
    BigDecimal value = exact(text).stripTrailingZeros();
    if (value.scale() > 0) {
      throw new InputException(Quoted.of(text) + " is not a whole number.");
    }
    try {
      return value.longValueExact();
    } catch (ArithmeticException e) {
      throw new InputException(Quoted.of(text) + " is too large.", e);
    }
  }

  /** A short spelling that reads back as the same number, such as 0.02, 400 or 1e10. */
  public static String show(Number number) {
    BigDecimal value = new BigDecimal(number.toString()).stripTrailingZeros();
    boolean plain = value.scale() > -6 && value.precision() - value.scale() > -4;
    return plain ? value.toPlainString() : value.unscaledValue() + "e" + -value.scale();
  }

  private static BigDecimal exact(String text) {
    // Word processors put a true minus sign and no-break spaces in what is copied from them.
    String number = text.replace('\u2212', '-').replace('\u00a0', ' ').strip();
    if (number.length() <= MAX_LENGTH && NUMBER.matcher(number).matches()) {
      return new BigDecimal(number.replace("_", ""));
    }
    if (number.length() <= MAX_LENGTH && WITH_COMMA.matcher(number).matches()) {
      throw new InputException(commaAdvice(number));
    }
    throw new InputException(
        Quoted.of(text) + " is not a number. Write one like 200, 0.02 or 1e6.");
  }

  /** What to tell someone who wrote this number with a comma in it. */
  public static String commaAdvice(String number) {
    return Quoted.of(number)
        + " has a comma in it. Write a decimal point (0.02), not a decimal comma, and thousands"
        + " as 1000 or 1_000.";
  }
}
