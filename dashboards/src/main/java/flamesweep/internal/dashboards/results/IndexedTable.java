package flamesweep.internal.dashboards.results;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.store.table.Column;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import flamesweep.internal.store.table.TrialTable;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Model;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The table at one moment, laid out for filtering and sorting. A row's place is its index in the
 * ranking.
 */
public final class IndexedTable {
  /** These are shown in ways of their own, or hold lists. */
  private static final Set<Column> NOT_LISTED =
      Set.of(Column.TRIAL, Column.PARENTS, Column.RUNG_LOSSES, Column.ERROR);

  private final TrialTable table;
  private final boolean hasStartFlame;
  private final Set<String> freshOnly;
  private final Map<String, ColumnValues> values = new HashMap<>();
  private final Map<String, ColumnInfo> columns = new LinkedHashMap<>();
  private final Map<String, Long> counts = new LinkedHashMap<>();

  IndexedTable(TrialTable table, Model model, boolean hasStartFlame, Predicate<String> swept) {
    this.hasStartFlame = hasStartFlame;
    this.freshOnly = model.freshOnlySettings();
    this.table = table;
    List<TrialRow> rows = table.rows();
    Map<String, String> descriptions =
        model.settings().stream().collect(Collectors.toMap(Setting::name, Setting::description));
    ColumnValues ids =
        ColumnValues.of(Column.TRIAL.name(), rows.stream().map(TrialRow::id).toArray());
    values.put(ids.name(), ids);
    // Rows lie in memory about in the order of their ids, and are read much faster in it.
    int[] byId = ids.sorted(places().toArray(), false);
    @Nullable Object[] cells = new @Nullable Object[rows.size()];
    List<Column> varying = table.varyingParameters();
    for (Column column : table.columns()) {
      if (!NOT_LISTED.contains(column)) {
        // A value that all trials share must not seem to vary because some do not use it.
        boolean blankUnused = varying.contains(column);
        for (int place : byId) {
          TrialRow row = rows.get(place);
          cells[place] = blankUnused ? value(row, column.name()) : row.get(column.name());
        }
        ColumnValues read = ColumnValues.of(column.name(), cells);
        values.put(column.name(), read);
        columns.put(
            column.name(),
            ColumnInfo.of(
                read,
                table.parameters().contains(column),
                swept.test(column.name()),
                descriptions.getOrDefault(column.name(), "")));
      }
    }
    for (TrialState state : TrialState.values()) {
      counts.put(state.text(), rows.stream().filter(row -> row.state() == state).count());
    }
  }

  public TrialTable table() {
    return table;
  }

  public List<ColumnInfo> columns() {
    return List.copyOf(columns.values());
  }

  /** Absent also for a setting that had no effect, since the trial started from another flame. */
  @Nullable Object value(TrialRow row, String column) {
    boolean unused = freshOnly.contains(column) && (hasStartFlame || !row.parents().isEmpty());
    return unused ? null : row.get(column);
  }

  /** By state. */
  Map<String, Long> counts() {
    return counts;
  }

  IntStream places() {
    return IntStream.range(0, table.rows().size());
  }

  TrialRow row(int place) {
    return table.rows().get(place);
  }

  ColumnValues values(String column) {
    ColumnValues found = values.get(column);
    if (found != null) {
      return found;
    }
    // A bookmark may name a parameter before the first row has brought its column.
    if (table.rows().isEmpty()) {
      return ColumnValues.of(column, new Object[0]);
    }
    throw new InputException(
        "This sweep has no column "
            + Quoted.of(column)
            + ". Its columns are "
            + String.join(", ", columns.keySet())
            + ".");
  }
}
