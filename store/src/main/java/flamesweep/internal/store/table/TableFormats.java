package flamesweep.internal.store.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import flamesweep.internal.store.files.JsonFile;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rows as CSV or JSON: {@code rank}, then every light column, with numbers in full. */
public final class TableFormats {
  private static final String RANK = "rank";

  /** A spreadsheet runs a cell that starts with one of these. */
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private TableFormats() {}

  /** An array of objects, one a line. Leaves {@code out} open. */
  public static void writeJson(TrialTable table, List<TrialRow> rows, Writer out)
      throws IOException {
    List<Column> columns = table.columns();
    JsonFile.writeArray(rows.stream().map(row -> fields(table, columns, row)), out);
  }

  private static Map<String, @Nullable Object> fields(
      TrialTable table, List<Column> columns, TrialRow row) {
    Map<String, @Nullable Object> fields = LinkedHashMap.newLinkedHashMap(1 + columns.size());
    fields.put(RANK, rank(table, row));
    columns.forEach(column -> fields.put(column.name(), row.get(column.name())));
    return fields;
  }

  /** A header line, then a line for each row. Leaves {@code out} open. */
  public static void writeCsv(TrialTable table, List<TrialRow> rows, Writer out)
      throws IOException {
    writeCsv(table, rows, Map.of(), out);
  }

  /** With further columns at the end, such as the user's notes. */
  public static void writeCsv(
      TrialTable table,
      List<TrialRow> rows,
      Map<String, Function<TrialRow, Object>> more,
      Writer out)
      throws IOException {
    List<Column> columns = table.columns();
    StringBuilder line = new StringBuilder(RANK);
    columns.forEach(column -> line.append(',').append(csv(column.name())));
    more.keySet().forEach(name -> line.append(',').append(csv(name)));
    out.append(line.append('\n'));
    for (TrialRow row : rows) {
      line.setLength(0);
      line.append(csv(rank(table, row)));
      columns.forEach(column -> line.append(',').append(csv(row.get(column.name()))));
      more.values().forEach(value -> line.append(',').append(csv(value.apply(row))));
      out.append(line.append('\n'));
    }
    out.flush();
  }

  private static String csv(@Nullable Object value) {
    return switch (value) {
      case null -> "";
      case String text -> csvText(text);
      case Double real -> NumberOutput.toString(real, true);
      case List<?> items -> items.stream().map(String::valueOf).collect(Collectors.joining(" "));
      default -> value.toString();
    };
  }

  private static String csvText(String text) {
    String safe = startsFormula(text) || startsFormula(text.stripLeading()) ? "'" + text : text;
    for (int i = 0; i < safe.length(); i++) {
      // Some locales' spreadsheets split at a semicolon, which would start a new cell.
      if (",;\"\t\r\n".indexOf(safe.charAt(i)) >= 0) {
        return '"' + safe.replace("\"", "\"\"") + '"';
      }
    }
    return safe;
  }

  private static boolean startsFormula(String text) {
    return !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
  }

  private static @Nullable Integer rank(TrialTable table, TrialRow row) {
    OptionalInt rank = table.rank(row);
    return rank.isPresent() ? Integer.valueOf(rank.getAsInt()) : null;
  }
}
