package flamesweep.internal.dashboards.results;

import flamesweep.internal.store.table.Column;
import flamesweep.internal.worker.trial.Model;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the page needs to offer a filter, an axis or a heading for a column.
 *
 * @param varies whether any two trials differ in it
 * @param swept whether the spec varies it; other parameters may still differ, by following from
 *     those
 * @param charted whether it is a parameter that can explain a loss
 * @param choices present where it holds text, or only a few numbers
 * @param range present for numbers
 */
public record ColumnInfo(
    String name,
    String description,
    boolean parameter,
    boolean varies,
    boolean swept,
    boolean charted,
    @Nullable List<String> choices,
    @Nullable Range range) {
  /** The least and the greatest value, and whether a logarithmic axis suits those between. */
  public record Range(double min, double max, boolean log) {}

  static ColumnInfo of(ColumnValues values, boolean parameter, boolean inSpec, String description) {
    boolean measured =
        !parameter && values.isNumeric() && !values.name().equals(Column.RUNG.name());
    List<String> choices = measured ? null : values.choices();
    // A seed that differs in every trial explains nothing, so it gets no axis.
    boolean noise = values.name().equals(Model.SEED) && choices == null;
    boolean swept = parameter && inSpec && values.varies();
    return new ColumnInfo(
        values.name(),
        description,
        parameter,
        values.varies(),
        swept,
        swept && !noise,
        choices,
        values.range());
  }
}
