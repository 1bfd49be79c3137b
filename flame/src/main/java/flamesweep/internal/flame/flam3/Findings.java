package flamesweep.internal.flame.flam3;

import flamesweep.internal.common.InputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What a flame asks for and does not get. It is all gathered, to be told at once. */
final class Findings {
  private static final int MOST_LISTED = 20;

  private final Set<String> unsupported = new LinkedHashSet<>();
  private final Set<String> minor = new LinkedHashSet<>();

  /** Leaving it out changes the picture. */
  void unsupported(String what) {
    unsupported.add(what);
  }

  boolean hasUnsupported() {
    return !unsupported.isEmpty();
  }

  String listUnsupported() {
    return listed(unsupported, "; ");
  }

  /** Leaving it out changes little or nothing. */
  void minor(String what) {
    minor.add(what);
  }

  /**
   * What the user should be told.
   *
   * @throws InputException if something is unsupported and is not to be ignored
   */
  List<String> notes(boolean ignoreUnsupported) {
    List<String> notes = new ArrayList<>();
    if (!unsupported.isEmpty()) {
      if (!ignoreUnsupported) {
        throw new InputException(
            "Not supported: "
                + listUnsupported()
                + ". Give 'render' or 'export' --ignore-unsupported to use the rest.");
      }
      notes.add("Left out, since not supported: " + listUnsupported() + ".");
    }
    if (!minor.isEmpty()) {
      notes.add("Warning: not applied: " + listed(minor, ", ") + ".");
    }
    return notes;
  }

  static String listed(Collection<String> items, String separator) {
    return items.stream().limit(MOST_LISTED).collect(Collectors.joining(separator))
        + (items.size() > MOST_LISTED
            ? separator + "and " + (items.size() - MOST_LISTED) + " more"
            : "");
  }
}
