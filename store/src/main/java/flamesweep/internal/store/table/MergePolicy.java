package flamesweep.internal.store.table;

import flamesweep.internal.store.files.Storage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses files to merge: those of about one size, once there are enough of them. So a row is
 * rewritten at most four times, and there is one file for each few thousand rows, plus a few dozen.
 */
final class MergePolicy {
  private static final int FAN_IN = 8;
  private static final int FULL_ROWS = 2000;

  /** Files of fewer rows are so quick to merge that a finished run leaves only one. */
  private static final int SMALL_ROWS = FAN_IN * FAN_IN;

  /** A file of the table. Only those with the same columns are merged. */
  record Mergeable(Storage.Entry file, int rows, List<Column> columns) {}

  private record Tier(int level, List<Column> columns) {}

  private MergePolicy() {}

  /** Empty where nothing is worth merging. */
  static List<Mergeable> next(Collection<Mergeable> files) {
    Map<Tier, List<Mergeable>> tiers = new HashMap<>();
    for (Mergeable file : files) {
      if (file.rows() < FULL_ROWS) {
        List<Mergeable> tier =
            tiers.computeIfAbsent(
                new Tier(level(file.rows()), file.columns()), _ -> new ArrayList<>());
        tier.add(file);
        if (tier.size() >= FAN_IN || tier.stream().mapToInt(Mergeable::rows).sum() >= FULL_ROWS) {
          return tier;
        }
      }
    }
    return List.of();
  }

  static List<Mergeable> leftovers(Collection<Mergeable> files, List<Column> columns) {
    List<Mergeable> small =
        files.stream()
            .filter(file -> file.rows() < SMALL_ROWS && file.columns().equals(columns))
            .toList();
    return small.size() > 1 ? small : List.of();
  }

  private static int level(int rows) {
    return rows < FAN_IN ? 0 : 1 + level(rows / FAN_IN);
  }
}
