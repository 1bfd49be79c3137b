package flamesweep.internal.store.table;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.common.Suggestions;
import flamesweep.internal.worker.motif.MotifName;
import flamesweep.internal.worker.motif.MotifSettings;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells a table's kinds of trial apart: by their motif, and by the parameters of {@code
 * search.per}.
 */
public record TrialKinds(List<String> per) {
  private static final String MOTIF = MotifSettings.MOTIF.name();

  /** A row with no such column is painted. */
  public static String motif(TrialRow row) {
    String motif = row.get(MOTIF) instanceof String text ? text : MotifName.NONE;
    return MotifName.namesFile(motif) ? motif : motif.toLowerCase(Locale.ROOT);
  }

  /**
   * The rows of one motif, in their order. A file may be named without its folder and extension.
   *
   * @throws InputException if there are rows, and none has it
   */
  public static List<TrialRow> withMotif(List<TrialRow> rows, String name) {
    List<String> motifs = rows.stream().map(TrialKinds::motif).distinct().toList();
    String wanted =
        motifs.stream()
            .filter(name::equals)
            .findFirst()
            .or(() -> motifs.stream().filter(name::equalsIgnoreCase).findFirst())
            .or(() -> motifs.stream().filter(motif -> isShortFor(name, motif)).findFirst())
            .orElse(null);
    if (wanted == null && !rows.isEmpty()) {
      throw new InputException(
          "The sweep has no trial with the motif "
              + Quoted.of(name)
              + ". It has "
              + String.join(", ", motifs)
              + "."
              + Suggestions.didYouMean(name, motifs));
    }
    return rows.stream().filter(row -> motif(row).equals(wanted)).toList();
  }

  private static boolean isShortFor(String name, String motif) {
    String file = motif.substring(motif.lastIndexOf('/') + 1);
    return name.equals(file) || name.equals(file.replaceFirst("\\.[^.]*$", ""));
  }

  /** Equal for the rows of one kind. */
  public Map<String, Object> of(TrialRow row) {
    Map<String, Object> kind = new LinkedHashMap<>();
    for (String name : per) {
      Object value = row.get(name);
      if (value != null) {
        kind.put(name, value);
      }
    }
    kind.put(MOTIF, motif(row));
    return kind;
  }

  /** The first ranked row of each kind. */
  public List<TrialRow> leaders(List<TrialRow> rows) {
    Set<Map<String, Object>> seen = new HashSet<>();
    return rows.stream().filter(row -> row.isRanked() && seen.add(of(row))).toList();
  }

  /** The {@link #leaders}, and then the other rows. */
  public List<TrialRow> leadersFirst(List<TrialRow> rows) {
    Set<TrialRow> leaders = new LinkedHashSet<>(leaders(rows));
    return Stream.concat(leaders.stream(), rows.stream().filter(row -> !leaders.contains(row)))
        .toList();
  }
}
