package flamesweep.internal.dashboards.results;

import flamesweep.internal.dashboards.http.HttpException;
import flamesweep.internal.store.Notes;
import flamesweep.internal.store.table.TrialRow;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A sweep's rows, stars and notes at one moment. */
public record Snapshot(IndexedTable index, Map<Long, Notes.Note> notes) {
  /** The greatest whole number that a browser holds exactly. */
  private static final long MAX_SAFE = (1L << 53) - 1;

  /**
   * One row, as the page shows it.
   *
   * @param values by column
   */
  public record Trial(
      long id,
      @Nullable Integer rank,
      String state,
      @Nullable Double loss,
      @Nullable String error,
      Map<String, Object> values,
      boolean starred,
      String note) {}

  public TrialRow row(long id) {
    return index
        .table()
        .find(id)
        .orElseThrow(() -> HttpException.notFound("This sweep has no trial " + id + "."));
  }

  public Notes.Note note(TrialRow row) {
    return notes.getOrDefault(row.id(), Notes.Note.NONE);
  }

  public Trial trial(TrialRow row) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (ColumnInfo column : index.columns()) {
      Object value = index.value(row, column.name());
      if (value != null) {
        values.put(
            column.name(),
            value instanceof Long whole && (whole > MAX_SAFE || whole < -MAX_SAFE)
                ? whole.toString()
                : value);
      }
    }
    OptionalInt rank = index.table().rank(row);
    Notes.Note note = note(row);
    return new Trial(
        row.id(),
        rank.isPresent() ? rank.getAsInt() : null,
        row.state().text(),
        row.loss(),
        row.error(),
        values,
        note.starred(),
        note.text());
  }

  Trial trialAt(int place) {
    return trial(index.row(place));
  }
}
