package flamesweep.internal.common;

/** Quotes a user's text in a message. */
public final class Quoted {
  private static final int MAX_LENGTH = 80;

  private Quoted() {}

  /**
   * The text in single quotes: on one line, cut if long, and with nothing that drives a terminal.
   */
  public static String of(String text) {
    String shown = text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
  }
}
