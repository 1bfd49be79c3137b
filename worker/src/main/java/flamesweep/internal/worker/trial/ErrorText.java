package flamesweep.internal.worker.trial;

import flamesweep.internal.common.InputException;
import java.util.regex.Pattern;

/** Makes the one plain line that a row's {@code error} holds. The log has the rest. */
public final class ErrorText {
  private static final int MAX_LENGTH = 500;
  private static final int MAX_READ = 20_000;
  private static final int MAX_CAUSES = 20;
  private static final Pattern COLOR_CODE = Pattern.compile("\\e\\[[0-9;]*[A-Za-z]");

  /** Libraries paste traces into messages, as lines or as a list. */
  private static final Pattern STACK_FRAME =
      Pattern.compile(
          "(\\bat |\\[)?(?<![\\w$./@<>-])[\\w$./@<>-]++"
              + "\\((\\w+\\.(java|scala)(:\\d+)?|Native Method|Unknown Source)\\)[,\\]]?"
              + "|\\.\\.\\. \\d+ more");

  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Cc}\\p{Zl}\\p{Zp}]+");

  private ErrorText() {}

  /** The message, after the root cause where the message does not tell it. */
  public static String of(Throwable failure) {
    if (failure instanceof InputException) {
      return oneLine(String.valueOf(failure.getMessage()));
    }
    Throwable root = failure;
    for (int depth = 0; depth < MAX_CAUSES && root.getCause() != null; depth++) {
      root = root.getCause();
    }
    String outer = describe(failure);
    String inner = describe(root);
    return oneLine(outer.contains(inner) ? outer : inner + " (in " + outer + ")");
  }

  /** With no colour codes, stack frames or line breaks, and of a bounded length. */
  public static String oneLine(String text) {
    String plain =
        COLOR_CODE.matcher(text.substring(0, Math.min(text.length(), MAX_READ))).replaceAll("");
    String line = SPACE.matcher(STACK_FRAME.matcher(plain).replaceAll("")).replaceAll(" ").strip();
    return line.codePointCount(0, line.length()) <= MAX_LENGTH
        ? line
        : line.substring(0, line.offsetByCodePoints(0, MAX_LENGTH - 1)) + "…";
  }

  private static String describe(Throwable failure) {
    String message = failure.getMessage();
    return oneLine(failure.getClass().getSimpleName() + (message == null ? "" : ": " + message));
  }
}
