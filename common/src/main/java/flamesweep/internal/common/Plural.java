package flamesweep.internal.common;

/** Counts in messages. */
public final class Plural {
  private Plural() {}

  /** Such as "1 trial" or "2 trials". */
  public static String of(long count, String noun) {
    return of(count, noun, noun + "s");
  }

  /** Such as "1 trial has" or "2 trials have". */
  public static String of(long count, String one, String many) {
    return count + " " + (count == 1 ? one : many);
  }
}
