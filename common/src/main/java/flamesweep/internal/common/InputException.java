package flamesweep.internal.common;

/** A user's mistake. The message names the cause and the fix, and is shown with no stack trace. */
public class InputException extends RuntimeException {
  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
