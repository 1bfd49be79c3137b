package flamesweep.internal.flame;

import java.util.List;
import java.util.SplittableRandom;

/** JSON after a few slips of the hand. */
public final class DamagedJson {
  private static final List<String> SPLINTERS =
      List.of(
          "[", "]", "{", "}", ":", ",", "\"", "\\", "/*", "null", "true", "[]", "{}", "-", "1e999",
          "1e-999", "_", "NaN", "“", "\u0001", "");

  private DamagedJson() {}

  public static String of(String clean, long seed, int edits) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder(clean);
    for (int i = 0; i < edits; i++) {
      int from = random.nextInt(text.length());
      text.replace(from, from + random.nextInt(5), SPLINTERS.get(random.nextInt(SPLINTERS.size())));
    }
    return text.toString();
  }
}
