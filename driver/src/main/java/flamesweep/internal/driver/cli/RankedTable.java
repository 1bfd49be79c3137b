package flamesweep.internal.driver.cli;

import static flamesweep.internal.driver.cli.TextTable.NONE;
import static flamesweep.internal.driver.cli.TextTable.oneLine;

import flamesweep.internal.common.InputException;
import flamesweep.internal.driver.cli.TextTable.Field;
import flamesweep.internal.store.Notes;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.table.Column;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import flamesweep.internal.store.table.TrialTable;
import flamesweep.internal.worker.trial.Model;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Trials as a table for a terminal: their scores, their seeds, and the parameters that are swept.
 */
final class RankedTable {
  private RankedTable() {}

  static void print(
      SweepFolder sweep,
      List<TrialRow> rows,
      Map<Long, Notes.Note> notes,
      PrintWriter out,
      PrintWriter err) {
    TrialTable table = sweep.trials().table();
    Optional<Set<String>> swept = sweptIfReadable(sweep, err);
    List<Column> parameters =
        table.varyingParameters().stream()
            .filter(
                column ->
                    column.name().equals(Model.SEED)
                        || swept.isEmpty()
                        || swept.get().contains(column.name()))
            .toList();
    TextTable.print(fields(table, parameters, rows, notes), rows, out);
  }

  private static Optional<Set<String>> sweptIfReadable(SweepFolder sweep, PrintWriter err) {
    try {
      return PlannedParameters.swept(sweep);
    } catch (InputException e) {
      err.println("warning: " + e.getMessage());
      return Optional.empty();
    }
  }

  private static List<Field<TrialRow>> fields(
      TrialTable table, List<Column> parameters, List<TrialRow> rows, Map<Long, Notes.Note> notes) {
    List<Field<TrialRow>> fields = new ArrayList<>();
    fields.add(
        new Field<>(
            "rank",
            true,
            row -> row.isRanked() ? Integer.toString(table.rank(row).orElseThrow()) : NONE));
    fields.add(field(Column.TRIAL));
    fields.add(
        new Field<>(
            "state",
            false,
            row ->
                row.state().text()
                    + (row.state() == TrialState.PRUNED ? " at rung " + row.rung() : "")));
    fields.add(field(Column.LOSS));
    if (rows.stream().anyMatch(row -> row.psnr() != null)) {
      fields.add(fixed(Column.PSNR, 2));
      fields.add(fixed(Column.SSIM, 3));
    }
    parameters.forEach(column -> fields.add(field(column)));
    fields.add(fixed(Column.SECONDS, 1));
    if (rows.stream().anyMatch(row -> notes.containsKey(row.id()))) {
      fields.add(
          new Field<>("note", false, row -> note(notes.getOrDefault(row.id(), Notes.Note.NONE))));
    }
    if (rows.stream().anyMatch(row -> row.error() != null)) {
      fields.add(new Field<>("error", false, row -> oneLine(Objects.toString(row.error(), ""))));
    }
    return fields;
  }

  private static Field<TrialRow> field(Column column) {
    boolean numeric = column.kind() == Column.Kind.WHOLE || column.kind() == Column.Kind.REAL;
    return new Field<>(
        oneLine(column.name()),
        numeric,
        row ->
            column.equals(Column.LOSS) && row.loss() != null
                ? new BigDecimal(row.loss(), TextTable.DIGITS).toPlainString()
                : TextTable.cell(row.get(column.name())));
  }

  private static Field<TrialRow> fixed(Column column, int decimals) {
    return new Field<>(
        column.name(),
        true,
        row ->
            row.get(column.name()) instanceof Double real && Double.isFinite(real)
                ? BigDecimal.valueOf(real)
                    .setScale(decimals, RoundingMode.HALF_EVEN)
                    .toPlainString()
                : NONE);
  }

  private static String note(Notes.Note note) {
    return oneLine((note.starred() ? "* " : "") + note.text());
  }
}
