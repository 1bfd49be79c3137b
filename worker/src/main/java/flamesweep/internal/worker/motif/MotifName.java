package flamesweep.internal.worker.motif;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.common.Suggestions;
import flamesweep.internal.flame.motif.BuiltInMotif;
import java.util.List;
import java.util.stream.Stream;

/** The values of the {@code motif} setting. */
public final class MotifName {
  public static final String NONE = "none";
  public static final String ANY = "any";

  private MotifName() {}

  /** A file's name has a dot or a slash, and no other value has. */
  public static boolean namesFile(String value) {
    return value.contains(".") || value.contains("/");
  }

  static void check(String value) {
    List<String> words =
        Stream.concat(Stream.of(NONE, ANY), BuiltInMotif.words().stream()).toList();
    if (!namesFile(value) && words.stream().noneMatch(value::equalsIgnoreCase)) {
      throw new InputException(
          Quoted.of(value)
              + " is neither a motif nor a flame file. 'flamesweep motifs' lists the built-in ones."
              + Suggestions.didYouMean(value, words));
    }
  }
}
